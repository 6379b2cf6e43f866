/* Failing cases wait here, so that many are blamed at once, and leave as findings. */
#ifndef RUN_DOCKET_H
#define RUN_DOCKET_H

#include "conformance/baseline/excuse.h"
#include "conformance/diagnose/blame.h"

enum { DOCKET_SIZE = 128 };

struct docket_item {
    struct test_case test;
    size_t result;                        /* its place in results.cases */
    const struct baseline_entry *listing; /* the baseline's, by name */
};

struct docket {
    const struct baseline *baseline; /* or NULL */
    struct blamer blamer;
    struct excuser excuser;
    struct arena scratch;
    /* A failure of this term, outside and inside the equation, also showed in a fresh context. */
    bool confirmed[TERM_COUNT][2];

    /* Set by the caller before adding. */
    struct results *results;
    bool without_probes;

    size_t count;
    struct docket_item items[DOCKET_SIZE];
    struct inquiry inquiries[DOCKET_SIZE];
};

void docket_init(struct docket *docket, struct driver *driver, const struct baseline *baseline);
void docket_free(struct docket *docket);

/* The case to fill in before docket_add. */
struct test_case *docket_next_case(struct docket *docket);

/* The outcome's samples must last until the next docket_flush. */
bool docket_add(struct docket *docket, const struct outcome *outcome, size_t result,
                struct error *error);

/* Gives each waiting case its verdict and its finding. */
bool docket_flush(struct docket *docket, struct error *error);

#endif
