/* The planner on random cases. It needs no Wine. */
#include <check.h>
#include <stdlib.h>

#include "conformance/calls/lighter.h"
#include "conformance/d3d9/d3d9.h"
#include "conformance/d3d9/machine/device.h"
#include "ref/tests/run_suite.h"

enum { CASES = 600, SEED = 9 };

static struct test_case test = {.api = &d3d9_api}, probe = {.api = &d3d9_api};

static struct sample_list plan_with(const struct test_case *planned, struct lighter *lighter)
{
    struct sample_list samples = {0};
    struct plan plan = {.capabilities = d3d9_api.ideal, .lighter = lighter, .samples = &samples};
    struct error error;
    if (!d3d9_api.plan(planned, &plan, &error) || plan.skipped[0]) {
        ck_abort_msg("not planned: %s", plan.skipped[0] ? plan.skipped : error.message);
    }
    return samples;
}

static void generate(bool wide, size_t index)
{
    call_list_clear(&test.calls);
    (wide ? d3d9_api.generate_wide : d3d9_api.generate)(SEED, index * 101, d3d9_api.ideal,
                                                        &test.calls);
}

static void assert_probe_shows(const struct glitmus_real expected[4])
{
    const struct sample_list samples = plan_with(&probe, &(struct lighter){.light = lighter_plain});
    const struct sample *first = &samples.samples[0];
    for (int i = 0; i < 4; i++) {
        if (first->kind != SAMPLE_VERTEX || first->expected[i].value < expected[i].low ||
            first->expected[i].value > expected[i].high) {
            ck_abort_msg("%g, not %g", first->expected[i].value, expected[i].value);
        }
    }
    free(samples.samples);
    call_list_clear(&probe.calls);
}

static void release(void)
{
    call_list_free(&test.calls);
    call_list_free(&probe.calls);
}

START_TEST(random_cases_are_valid_and_mostly_defined)
{
    size_t total = 0, defined = 0;
    for (size_t i = 0; i < CASES; i++) {
        generate(_i, i);
        const struct sample_list samples =
            plan_with(&test, &(struct lighter){.light = lighter_plain});
        for (size_t k = 0; k < samples.count; k++) {
            defined += !samples.samples[k].undefined;
        }
        total += samples.count;
        free(samples.samples);
    }
    ck_assert_uint_gt(total, CASES);
    ck_assert_uint_gt(defined, total * 98 / 100);
}
END_TEST

static void restate_and_compare(struct lighter *self, const struct lit_vertex *lit,
                                struct glitmus_colors *out)
{
    struct glitmus_real sum[4];
    lighter_plain(self, lit, out);
    glitmus_color_sum(out, true, sum);
    if (out->undefined) {
        return;
    }
    d3d9_api.restate(lit, d3d9_api.ideal, &probe.calls);
    assert_probe_shows(sum);
    /* D3D9_ROUTE_VIEW opens the cones, and so it changes the colour. */
    for (size_t route = D3D9_ROUTE_VIEW_SPOT; route < d3d9_api.route_count; route++) {
        if (d3d9_api.retrace(&test, d3d9_api.ideal, lit->number, route, &probe.calls)) {
            assert_probe_shows(sum);
        }
    }
}

START_TEST(a_restated_vertex_keeps_its_colour)
{
    for (size_t i = 0; i < CASES; i++) {
        generate(_i, i);
        free(plan_with(&test, &(struct lighter){.light = restate_and_compare}).samples);
    }
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, 300);
    tcase_add_checked_fixture(tests, NULL, release);
    tcase_add_loop_test(tests, random_cases_are_valid_and_mostly_defined, 0, 2);
    tcase_add_loop_test(tests, a_restated_vertex_keeps_its_colour, 0, 2);
    Suite *suite = suite_create("d3d9");
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
