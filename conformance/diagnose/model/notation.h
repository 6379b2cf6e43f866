/* Expressions and assignments as text. What is written reads back the same. */
#ifndef DIAGNOSE_MODEL_NOTATION_H
#define DIAGNOSE_MODEL_NOTATION_H

#include "conformance/diagnose/model/expression.h"

enum { ALL_LANES = -1, NOTATION_SIZE = 1024 };

/* It follows the specification's own formula for the variable, whose result it may read. */
struct assignment {
    enum variable target;
    int lane; /* or ALL_LANES */
    struct formula_tree expression;
};

/* Text that is cut short when it is full. All zero is empty. */
struct notation {
    size_t length;
    char text[NOTATION_SIZE];
};

void notation_printf(struct notation *notation, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* For people, `either` shows its first operand alone and `about` its value. */
enum notation_style { NOTATION_EXACT, NOTATION_FOR_PEOPLE };

void notation_write(struct notation *notation, const struct formula_tree *expression, int root,
                    enum notation_style style);
void notation_write_assignment(struct notation *notation, const struct assignment *assignment,
                               enum notation_style style);

/* Reads text, and moves `at` past it. After a failure, `at` is the place and `problem` the cause.
 */
struct notation_reader {
    const char *at;
    const char *problem;
    int depth;
};

/* The formula may read what is ready when `target` is assigned. */
bool notation_read(struct notation_reader *reader, enum variable target, struct formula_tree *out);
bool notation_read_assignment(struct notation_reader *reader, struct assignment *out);
/* Moves past the word or sign if it comes next. */
bool notation_accept(struct notation_reader *reader, const char *token);

#endif
