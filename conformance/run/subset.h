/* Some of a source's cases, in any order. */
#ifndef RUN_SUBSET_H
#define RUN_SUBSET_H

#include "conformance/calls/case.h"

struct subset {
    struct case_source source;
    const struct case_source *whole;
    size_t *indices;
    size_t capacity;
};

void subset_init(struct subset *subset, const struct case_source *whole);
void subset_free(struct subset *subset);

bool subset_add(struct subset *subset, size_t index, struct error *error);

/* Adds the cases whose whole name matches one of the globs. */
bool subset_add_matches(struct subset *subset, const char *const *globs, size_t glob_count,
                        struct error *error);

#endif
