/* A family: one `case` line as parsed, which expands to numbered cases. */
#ifndef LANGUAGE_SYNTAX_FAMILY_H
#define LANGUAGE_SYNTAX_FAMILY_H

#include "conformance/language/syntax/tree.h"

#define CASE_LABEL_CHARACTERS "abcdefghijklmnopqrstuvwxyz0123456789_-"

struct family {
    const char *name, *comment;
    struct location location;
    enum level level;
    struct routine routine;
    struct call_list recorded; /* the calls of a trace, which has no routine body */
    struct family *next;
    size_t number; /* its place in the suite */

    /* The first `combined` axes come from the rows of a covering array. The others multiply. */
    size_t combined, product;
    uint32_t *rows;
    size_t count; /* 0 until family_count */
};

void family_free(struct family *family);

/* The name of the case that a whole file is. NULL when memory runs out. */
char *family_name_for_file(struct arena *arena, const char *path);

#endif
