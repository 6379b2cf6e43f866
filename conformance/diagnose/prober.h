/* Puts probes to a driver, many at a time. An error is kept until the next flush. */
#ifndef DIAGNOSE_PROBER_H
#define DIAGNOSE_PROBER_H

#include "conformance/diagnose/formula.h"
#include "conformance/judge/batch.h"

struct answer {
    struct sample sample;
    struct observation observation;
    /* What the driver's known deviations predict instead, where they change the colour. */
    struct sample known;
    bool has_known;
};

/* `known` may be NULL. */
void answer_set(struct answer *answer, const struct sample *sample,
                const struct observation *observation, const struct sample *known);

struct question {
    struct answer *answer;
    size_t first, count; /* its samples in the batch */
};

struct prober {
    struct batch batch;
    const struct formula_set *known; /* or NULL */
    bool fresh;                      /* a new context for each probe */
    struct test_case test;
    struct sample_list predicted;
    struct sample_list known_samples; /* beside the batch's, if there are known formulas */
    struct question *questions;
    size_t question_count, question_capacity;
    bool failed;
    struct error error;
};

void prober_init(struct prober *prober, struct driver *driver, const struct formula_set *known);
void prober_free(struct prober *prober);

const struct capabilities *prober_capabilities(const struct prober *prober);

/* Each answer is filled in by the next flush. One that the driver cannot give is undefined. */
void prober_ask(struct prober *prober, const struct probe *probe, struct answer *answer);
/*
 * Asks for api.retrace's calls, of which the first wrong vertex answers. False if the vertex does
 * not depend on the route.
 */
bool prober_retrace(struct prober *prober, const struct test_case *test, uint32_t vertex,
                    size_t route, struct answer *answer);
bool prober_flush(struct prober *prober, struct error *error);

/* Overwrites `test`, which is all zero or was filled before, with the calls that draw the probe. */
void probe_to_case(const struct probe *probe, const struct driver *driver, struct test_case *test);

#endif
