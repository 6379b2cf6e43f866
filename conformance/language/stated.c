/* Checks a case's expect() statements against the reference. */
#include "conformance/language/stated.h"

#include <math.h>
#include <stdlib.h>

#include "conformance/calls/lighter.h"

static const struct sample *latest_vertex(const struct sample_list *samples, size_t call_count)
{
    const struct sample *latest = NULL;
    for (size_t i = 0; i < samples->count; i++) {
        const struct sample *sample = &samples->samples[i];
        if (sample->kind == SAMPLE_VERTEX && sample->call < call_count &&
            (!latest || sample->call >= latest->call)) {
            latest = sample;
        }
    }
    return latest;
}

static bool check(const struct test_case *test, const struct stated_value *stated,
                  const struct sample *sample, struct error *error)
{
    if (!sample) {
        return error_at(error, stated->location,
                        "no vertex is drawn before this expect (in case %s)", test->name);
    }
    if (sample->undefined) {
        return error_at(error, stated->location, "this colour is undefined: %s (in case %s)",
                        sample->undefined, test->name);
    }
    static const char *const channels[] = {"red", "green", "blue", "alpha"};
    for (int i = 0; i < stated->channel_count; i++) {
        if (!(fabs(sample->expected[i].value - stated->color[i]) <= stated->tolerance)) {
            return error_at(error, stated->location,
                            "expect says that %s is %.6g, but by %s it is %.6g (in case %s)",
                            channels[i], stated->color[i], test->api->specification,
                            sample->expected[i].value, test->name);
        }
    }
    return true;
}

static bool check_drawn(const struct test_case *test, const struct plan *plan, struct error *error)
{
    if (plan->skipped[0]) {
        return error_at(error, test->location, "this program cannot be judged: %s", plan->skipped);
    }
    return latest_vertex(plan->samples, test->calls.count) ||
           error_at(error, test->location,
                    "as far as it is followed, this program draws no vertex, so there is no colour "
                    "to compare; if it does draw, record it with 'glitmus capture -- PROGRAM'");
}

bool stated_values_check(const struct test_case *test, struct error *error)
{
    if (test->stated_count == 0 && !test->options.must_draw) {
        return true;
    }
    struct lighter lighter = {.light = lighter_plain};
    struct sample_list samples = {0};
    struct plan plan = {.capabilities = test->api->ideal, .lighter = &lighter, .samples = &samples};
    /* A scene's samples are pixels, so it is planned as a case of vertices. */
    struct test_case vertices = *test;
    vertices.options.scene_width = vertices.options.scene_height = 0;
    bool ok = test->api->plan(&vertices, &plan, error);
    ok = ok && (!test->options.must_draw || check_drawn(test, &plan, error));
    for (size_t i = 0; ok && !plan.skipped[0] && i < test->stated_count; i++) {
        const struct stated_value *stated = &test->stated[i];
        ok = check(test, stated, latest_vertex(&samples, stated->call_count), error);
    }
    free(samples.samples);
    return ok;
}
