/* Plans cases into one script, and replays it. */
#include "conformance/judge/batch.h"

#include <stdlib.h>
#include <string.h>

bool batch_add(struct batch *batch, const struct test_case *test, struct lighter *lighter,
               struct slot *slot, struct error *error)
{
    struct plan plan = {.capabilities = &batch->driver->identity.capabilities,
                        .lighter = lighter,
                        .samples = &batch->samples,
                        .script = &batch->script};
    slot->first = batch->samples.count;
    if (!test->api->plan(test, &plan, error)) {
        return false;
    }
    slot->count = batch->samples.count - slot->first;
    slot->routes = plan.routes;
    memcpy(slot->skipped, plan.skipped, sizeof slot->skipped);
    return batch->script.failed ? error_no_memory(error) : true;
}

bool batch_run(struct batch *batch, struct error *error)
{
    const size_t count = batch->samples.count;
    if (!ARRAY_RESERVE(batch->observations, batch->observation_capacity, count + 1)) {
        return error_no_memory(error);
    }
    return batch->script.count == 0 ||
           batch->driver->type->replay(batch->driver, &batch->script, batch->observations, count,
                                       error);
}

struct outcome batch_outcome(const struct batch *batch, const struct test_case *test,
                             const struct slot *slot)
{
    return (struct outcome){.test = test,
                            .samples = slot->count ? batch->samples.samples + slot->first : NULL,
                            .observations = batch->observations + slot->first,
                            .count = slot->count,
                            .routes = slot->routes};
}

bool batch_run_one(struct batch *batch, const struct test_case *test, struct outcome *outcome,
                   struct error *error)
{
    struct lighter lighter = {.light = lighter_plain};
    struct slot slot;
    batch_clear(batch);
    if (!batch_add(batch, test, &lighter, &slot, error) || !batch_run(batch, error)) {
        return false;
    }
    *outcome = batch_outcome(batch, test, &slot);
    return true;
}

bool predict_samples(const struct test_case *test, const struct capabilities *capabilities,
                     struct lighter *lighter, struct sample_list *samples, struct error *error)
{
    struct plan plan = {.capabilities = capabilities, .lighter = lighter, .samples = samples};
    samples->count = 0;
    return test->api->plan(test, &plan, error);
}

void batch_clear(struct batch *batch)
{
    call_list_clear(&batch->script);
    batch->samples.count = 0;
}

void batch_free(struct batch *batch)
{
    call_list_free(&batch->script);
    free(batch->samples.samples);
    free(batch->observations);
    *batch = (struct batch){.driver = batch->driver};
}
