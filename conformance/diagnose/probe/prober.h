/* Puts probes to a driver, many at a time. An error is kept until the next flush. */
#ifndef DIAGNOSE_PROBE_PROBER_H
#define DIAGNOSE_PROBE_PROBER_H

#include "conformance/diagnose/probe/probe.h"
#include "conformance/judge/batch.h"

struct answer {
    struct sample sample;
    struct observation observation;
};

struct question {
    struct answer *answer;
    size_t sample; /* in the batch */
};

/* All zero but for batch.driver is ready. */
struct prober {
    struct batch batch;
    struct test_case test;
    struct question *questions;
    size_t question_count, question_capacity;
    bool failed;
    struct error error;
};

void prober_free(struct prober *prober);

/* Each answer is filled in by the next flush. One that the driver cannot give is undefined. */
void prober_ask(struct prober *prober, const struct probe *probe, struct answer *answer);
bool prober_flush(struct prober *prober, struct error *error);

#endif
