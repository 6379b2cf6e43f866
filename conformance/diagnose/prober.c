#include "conformance/diagnose/prober.h"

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
    free(prober->known_samples.samples);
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

static bool has_known_formulas(const struct prober *prober)
{
    return prober->known && prober->known->count > 0;
}

static bool predict_known(struct prober *prober)
{
    struct formula_lighter lighter = formula_lighter(prober->known->uses, prober->known->count);
    struct plan plan = {.capabilities = prober_capabilities(prober),
                        .lighter = &lighter.base,
                        .samples = &prober->known_samples};
    return prober->test.api->plan(&prober->test, &plan, &prober->error);
}

static bool pose(struct prober *prober, struct answer *answer)
{
    struct lighter lighter = {.light = lighter_plain};
    struct slot slot;
    prober->test.options.fresh = prober->fresh;
    if (prober->test.calls.failed ||
        !ARRAY_RESERVE(prober->questions, prober->question_capacity, prober->question_count + 1)) {
        return error_no_memory(&prober->error);
    }
    if (!batch_add(&prober->batch, &prober->test, &lighter, &slot, &prober->error)) {
        return false;
    }
    prober->questions[prober->question_count++] = (struct question){answer, slot.first, slot.count};
    return !has_known_formulas(prober) || predict_known(prober);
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

void answer_set(struct answer *answer, const struct sample *sample,
                const struct observation *observation, const struct sample *known)
{
    answer->sample = *sample;
    answer->observation = *observation;
    answer->known = known ? *known : *sample;
    answer->has_known = false;
    for (int c = 0; c < answer->sample.count; c++) {
        answer->has_known |= answer->known.expected[c].value != answer->sample.expected[c].value;
    }
}

static void answer_question(const struct prober *prober, const struct question *question)
{
    bool answered = false;
    for (size_t i = question->first; i < question->first + question->count; i++) {
        const struct sample *sample = &prober->batch.samples.samples[i];
        const bool wrong = !judge_sample(sample, &prober->batch.observations[i]);
        if (sample->kind == SAMPLE_VERTEX && (wrong || !answered)) {
            answer_set(question->answer, sample, &prober->batch.observations[i],
                       has_known_formulas(prober) ? &prober->known_samples.samples[i] : NULL);
            answered = true;
            if (wrong) {
                return;
            }
        }
    }
}

bool prober_flush(struct prober *prober, struct error *error)
{
    prober->failed = prober->failed || !batch_run(&prober->batch, &prober->error);
    const bool flushed = !prober->failed;
    for (size_t i = 0; flushed && i < prober->question_count; i++) {
        answer_question(prober, &prober->questions[i]);
    }
    if (!flushed) {
        *error = prober->error;
    }
    prober->failed = false;
    prober->question_count = 0;
    prober->known_samples.count = 0;
    batch_clear(&prober->batch);
    return flushed;
}
