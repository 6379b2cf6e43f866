/* Counts the samples in which each term plays a part, and the largest error among them. */
#ifndef RUN_TALLY_H
#define RUN_TALLY_H

#include "conformance/diagnose/attribute/account.h"
#include "conformance/diagnose/attribute/cause.h"

/* Bit T stands for term T. */
struct vertex_terms {
    uint32_t present; /* it plays a part */
    uint32_t dark;    /* the colour would hardly show it, so a pass says little */
};

/* The reference's lighter, which also notes each vertex's terms. Start from tally_lighter(). */
struct tally_lighter {
    struct lighter base;
    struct vertex_terms *terms; /* for each vertex so far */
    size_t count, capacity;
    bool failed;
};

struct tally_lighter tally_lighter(void);

/*
 * Adds the samples of a case whose vertices are terms[0] onwards. `account` is the case's, or NULL
 * if no model predicts its failures. Returns the terms that those failures hide.
 */
uint32_t tally_outcome(const struct outcome *outcome, const struct vertex_terms *terms,
                       size_t vertex_count, const struct account *account,
                       struct sample_totals *totals);

/* Adds the error of a failing case to the term that caused it. */
void tally_failure(const struct outcome *outcome, const struct cause *cause,
                   struct sample_totals *totals);

#endif
