/* Batches probes. */
#include "conformance/diagnose/probe/prober.h"

#include <stdlib.h>

void prober_free(struct prober *prober)
{
    batch_free(&prober->batch);
    call_list_free(&prober->test.calls);
    free(prober->questions);
}

static bool pose(struct prober *prober, struct answer *answer)
{
    struct lighter lighter = {.light = lighter_plain};
    struct slot slot;
    if (prober->test.calls.failed ||
        !ARRAY_RESERVE(prober->questions, prober->question_capacity, prober->question_count + 1)) {
        return error_no_memory(&prober->error);
    }
    if (!batch_add(&prober->batch, &prober->test, &lighter, &slot, &prober->error)) {
        return false;
    }
    for (size_t i = slot.first; i < slot.first + slot.count; i++) {
        if (prober->batch.samples.samples[i].kind == SAMPLE_VERTEX) {
            prober->questions[prober->question_count++] = (struct question){answer, i};
            break;
        }
    }
    return true;
}

void prober_ask(struct prober *prober, const struct probe *probe, struct answer *answer)
{
    const struct driver *driver = prober->batch.driver;
    probe_to_case(probe, driver->type->api, &driver->identity.capabilities, &prober->test);
    *answer = (struct answer){.sample = {.undefined = "the driver cannot draw this probe"}};
    prober->failed = prober->failed || !pose(prober, answer);
}

bool prober_flush(struct prober *prober, struct error *error)
{
    const struct batch *batch = &prober->batch;
    const bool flushed = !prober->failed && batch_run(&prober->batch, &prober->error);
    for (size_t i = 0; flushed && i < prober->question_count; i++) {
        const size_t sample = prober->questions[i].sample;
        *prober->questions[i].answer =
            (struct answer){batch->samples.samples[sample], batch->observations[sample]};
    }
    if (!flushed) {
        *error = prober->error;
    }
    prober->failed = false;
    prober->question_count = 0;
    batch_clear(&prober->batch);
    return flushed;
}
