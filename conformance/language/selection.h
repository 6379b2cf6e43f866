/* Some of the cases of many families, numbered from 0. */
#ifndef LANGUAGE_SELECTION_H
#define LANGUAGE_SELECTION_H

#include "conformance/language/expand/cases.h"
#include "conformance/language/suite.h"

/* Neighbouring cases of one family. */
struct run {
    const struct family *family;
    uint32_t first, count;
    size_t start; /* the number of its first case in the selection */
};

/* All zero is empty. */
struct selected {
    struct case_source source;
    struct machine *machine;
    struct run *runs;
    size_t run_count, capacity;
};

bool selected_make(struct selected *selected, const struct selection *selection,
                   struct family *families, const struct words *words, struct error *error);

/* The next family whose name begins `name`, after the one of `*length` characters, or NULL. */
struct family *family_that_begins(const struct words *words, const char *name, size_t *length);

#endif
