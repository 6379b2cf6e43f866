/* A family: the numbered cases that one `case` line expands to. */
#ifndef LANGUAGE_EXPAND_FAMILY_H
#define LANGUAGE_EXPAND_FAMILY_H

#include "conformance/language/expand/covering.h"
#include "conformance/language/expand/interpreter.h"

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

/* Orders the axes and checks the limits, once the routine is parsed. */
bool family_prepare(struct family *family, struct error *error);
/* Whether ".a.b" could begin the labels of one of its cases. */
bool family_has_labels(const struct family *family, const char *labels);
/* Sets `count`. The functions below need it. */
bool family_count(struct family *family, struct error *error);
void family_free(struct family *family);

void family_name(const struct family *family, size_t index, char name[CASE_NAME_SIZE]);
/* `labels` is what follows the family's name in a case's name: ".a.b", or "". */
bool family_find(const struct family *family, const char *labels, size_t *index);
bool family_expand(const struct family *family, size_t index, struct machine *machine,
                   struct test_case *out, struct error *error);

/* The name of the case that a whole file is. NULL when memory runs out. */
char *family_name_for_file(struct arena *arena, const char *path);

#endif
