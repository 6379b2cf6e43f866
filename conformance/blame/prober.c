#include "conformance/blame/prober.h"

#include <stdlib.h>

void prober_init(struct prober *prober, struct driver *driver, const struct formula_set *known)
{
    *prober = (struct prober){.batch = {.driver = driver}, .known = known};
}

void prober_free(struct prober *prober)
{
    batch_free(&prober->batch);
    call_list_free(&prober->test.calls);
    free(prober->predicted.samples);
    free(prober->questions);
}

const struct capabilities *prober_capabilities(const struct prober *prober)
{
    return &prober->batch.driver->identity.capabilities;
}

static void start_case(struct test_case *test, const struct driver *driver, bool rgba8)
{
    test->api = driver->type->api;
    test->options = (struct case_options){.rgba8 = rgba8};
    test->stated_count = 0;
    call_list_clear(&test->calls);
}

void probe_to_case(const struct probe *probe, const struct driver *driver, struct test_case *test)
{
    const struct lit_vertex lit = probe_as_lit(probe);
    start_case(test, driver, probe->rgba8);
    test->api->restate(&lit, &driver->identity.capabilities, &test->calls);
}

static bool predict_known(struct prober *prober, size_t index, struct answer *answer)
{
    if (!prober->known || prober->known->count == 0) {
        return true;
    }
    struct formula_lighter lighter = formula_lighter(prober->known->uses, prober->known->count);
    if (!predict_samples(&prober->test, prober_capabilities(prober), &lighter.base,
                         &prober->predicted, &prober->error)) {
        return false;
    }
    answer->known = prober->predicted.samples[index];
    for (int c = 0; c < answer->sample.count; c++) {
        answer->has_known |= answer->known.expected[c].value != answer->sample.expected[c].value;
    }
    return true;
}

static bool pose(struct prober *prober, struct answer *answer)
{
    struct lighter lighter = reference_lighter();
    struct slot slot;
    prober->test.options.fresh = prober->fresh;
    if (prober->test.calls.failed ||
        !ARRAY_RESERVE(prober->questions, prober->question_capacity, prober->question_count + 1)) {
        return error_no_memory(&prober->error);
    }
    if (!batch_add(&prober->batch, &prober->test, &lighter, &slot, &prober->error)) {
        return false;
    }
    for (size_t i = 0; i < slot.count; i++) {
        const struct sample *sample = &prober->batch.samples.samples[slot.first + i];
        if (sample->kind == SAMPLE_VERTEX) {
            answer->sample = *sample;
            prober->questions[prober->question_count++] = (struct question){answer, slot.first + i};
            return predict_known(prober, i, answer);
        }
    }
    return true;
}

static void ask_case(struct prober *prober, struct answer *answer)
{
    *answer = (struct answer){.sample = {.undefined = "the driver cannot draw this probe"}};
    prober->failed = prober->failed || !pose(prober, answer);
}

void prober_ask(struct prober *prober, const struct probe *probe, struct answer *answer)
{
    probe_to_case(probe, prober->batch.driver, &prober->test);
    ask_case(prober, answer);
}

bool prober_retrace(struct prober *prober, const struct test_case *test, uint32_t vertex,
                    size_t route, struct answer *answer)
{
    start_case(&prober->test, prober->batch.driver, test->options.rgba8);
    if (!test->api->retrace(test, prober_capabilities(prober), vertex, route,
                            &prober->test.calls)) {
        return false;
    }
    ask_case(prober, answer);
    return true;
}

bool prober_flush(struct prober *prober, struct error *error)
{
    prober->failed = prober->failed || !batch_run(&prober->batch, &prober->error);
    if (prober->failed) {
        *error = prober->error;
        return false;
    }
    for (size_t i = 0; i < prober->question_count; i++) {
        const struct question *question = &prober->questions[i];
        question->answer->observation = prober->batch.observations[question->sample];
    }
    prober->question_count = 0;
    batch_clear(&prober->batch);
    return true;
}
