/* Counts the samples in which each term plays a part, and the largest error among them. */
#ifndef RUN_TALLY_H
#define RUN_TALLY_H

#include "conformance/calls/api.h"
#include "conformance/judge/judge.h"

/* The reference's lighter, which also notes each vertex's terms. Start from tally_lighter(). */
struct tally_lighter {
    struct lighter base;
    uint32_t *terms; /* for each vertex so far, bit T: term T plays a part */
    size_t count, capacity;
    bool failed;
};

struct tally_lighter tally_lighter(void);

/* Adds the samples of a case whose vertices are terms[0] onwards. Returns whether any is wrong. */
bool tally_outcome(const struct outcome *outcome, const uint32_t *terms, size_t vertex_count,
                   struct sample_totals *totals);

/* Adds the error of a failing case to the term that caused it. */
void tally_failure(const struct outcome *outcome, enum term cause, struct sample_totals *totals);

#endif
