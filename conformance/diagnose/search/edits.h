/* The small changes by which a formula turns into a wrong one: what a programmer's slip does. */
#ifndef DIAGNOSE_SEARCH_EDITS_H
#define DIAGNOSE_SEARCH_EDITS_H

#include "conformance/diagnose/model/model.h"

struct edit {
    /* The formula before the edit, and after it the nodes that the edit brings in. */
    const struct formula_tree *nodes;
    int root, replaced, replacement;
    enum variable target;
    int lane;
    bool likely; /* a sign, an operator, a component, or a variable of the same kind */
    int cost;    /* of two that fit alike, the cheaper is the likelier and reads better */
};

struct edit_visitor {
    void (*visit)(struct edit_visitor *self, const struct edit *edit);
    bool fitted; /* wants the edits that have a number to fit, in place of the others */
    enum glitmus_model api;
    variable_set deviant; /* the specification's formulas for these do not hold */
};

/* Of the whole formula, or of one lane of it. */
void edits_visit(const struct formula_tree *formula, enum variable target, int lane,
                 struct edit_visitor *visitor);

/* False if the result is too long. */
bool edit_apply(const struct edit *edit, struct assignment *out);

/* `fitted` is the value of the edit's open number, if it has one. */
void edit_describe(const struct edit *edit, double fitted, struct notation *out);
enum term edit_term(const struct edit *edit);

#endif
