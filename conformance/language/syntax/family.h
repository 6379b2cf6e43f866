/* A family: one `case` line as parsed, which expands to numbered cases. */
#ifndef LANGUAGE_SYNTAX_FAMILY_H
#define LANGUAGE_SYNTAX_FAMILY_H

#include "conformance/language/syntax/tree.h"

#define CASE_LABEL_CHARACTERS "abcdefghijklmnopqrstuvwxyz0123456789_-"

/* The cases of a trace, which has no routine body. */
struct recorded_calls {
    /* Appends the calls, and shares their data. */
    void (*get)(const struct recorded_calls *self, size_t index, struct call_list *calls);
    void (*free)(struct recorded_calls *self);
};

struct family {
    const char *name, *comment;
    struct location location;
    enum level level;
    struct routine routine;
    struct recorded_calls *recorded; /* or NULL */
    struct family *next;
    size_t number; /* its place in the suite */

    /* The first `combined` axes come from the rows of a covering array. The others multiply. */
    size_t combined, product;
    uint32_t *rows;
    size_t count; /* 0 until family_count */
};

void family_free(struct family *family);

/* Adds to an error in a pasted program what to do about it. `family` may be NULL. */
void family_advise(const struct family *family, struct error *error);

/* The name of the case that a whole file is. NULL when memory runs out. */
char *family_name_for_file(struct arena *arena, const char *path);

#endif
