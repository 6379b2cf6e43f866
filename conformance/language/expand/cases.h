/* Counts, names and makes the cases of a family. */
#ifndef LANGUAGE_EXPAND_CASES_H
#define LANGUAGE_EXPAND_CASES_H

#include "conformance/language/expand/interpreter.h"
#include "conformance/language/syntax/family.h"

/* Orders the axes and checks the limits, once the routine is parsed. */
bool family_prepare(struct family *family, struct error *error);
/* Whether ".a.b" could begin the labels of one of its cases. */
bool family_has_labels(const struct family *family, const char *labels);
/* Sets `count`. The functions below need it. */
bool family_count(struct family *family, struct error *error);

void family_name(const struct family *family, size_t index, char name[CASE_NAME_SIZE]);
/* `labels` is what follows the family's name in a case's name: ".a.b", or "". */
bool family_find(const struct family *family, const char *labels, size_t *index);
bool family_expand(const struct family *family, size_t index, struct machine *machine,
                   struct test_case *out, struct error *error);

#endif
