/* The shipped OpenGL cases: that there are enough, that each says what it is for, and can judge. */
#include <stdlib.h>

#include "conformance/gl/gl.h"
#include "conformance/gl/tests/support.h"
#include "conformance/judge/judge.h"
#include "conformance/language/stated.h"
#include "conformance/language/suite.h"
#include "tools/catalog/apis.h"

static struct suite *cases;
static struct error error;

static const struct case_source *select_level(enum level level)
{
    cases = suite_new(all_apis);
    ck_assert_msg(suite_add_path(cases, SOURCE_DIR "/cases/gl", &error), "%s", error.message);
    return suite_select(cases, &(struct selection){.level = level}, &error);
}

START_TEST(each_level_has_its_size)
{
    static const size_t limits[][2] = {[LEVEL_QUICK] = {1000, 4000},
                                       [LEVEL_DEFAULT] = {12000, 20000},
                                       [LEVEL_FULL] = {60000, 200000}};
    const size_t count = select_level((enum level)_i)->count;
    ck_assert_msg(count >= limits[_i][0] && count <= limits[_i][1], "%zu cases", count);
    suite_free(cases);
}
END_TEST

static bool is_saturated(const struct sample *sample)
{
    bool saturated = true;
    for (int i = 0; i < 3; i++) {
        saturated &= sample->expected[i].value == 0 || sample->expected[i].value == 1;
    }
    return saturated;
}

START_TEST(nearly_every_colour_can_show_a_fault)
{
    const struct case_source *source = select_level(LEVEL_DEFAULT);
    struct lighter lighter = {.light = lighter_plain};
    struct sample_list samples = {0};
    struct test_case test = {0};
    size_t total = 0, blunt = 0;
    for (size_t i = 0; i < source->count; i++) {
        struct plan plan = {.capabilities = gl_api.ideal, .lighter = &lighter, .samples = &samples};
        samples.count = 0;
        if (!source->get(source, i, &test, &error) || !stated_values_check(&test, &error) ||
            !gl_api.plan(&test, &plan, &error)) {
            ck_abort_msg("%s", error.message);
        }
        if (!test.comment || plan.skipped[0]) {
            ck_abort_msg("%s has no comment, or no driver could run it", test.name);
        }
        for (size_t j = 0; j < samples.count; j++) {
            const struct sample *sample = &samples.samples[j];
            if (sample->kind == SAMPLE_VERTEX) {
                total++;
                blunt += sample->undefined || judge_width(sample) > JUDGE_TOO_WIDE ||
                         is_saturated(sample);
            }
        }
    }
    ck_assert_uint_ge(total, 100000);
    ck_assert_uint_lt(blunt, total / 200);
    call_list_free(&test.calls);
    free(samples.samples);
    suite_free(cases);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("shipped cases");
    tcase_set_timeout(tests, 300);
    tcase_add_loop_test(tests, each_level_has_its_size, LEVEL_QUICK, LEVEL_FULL + 1);
    tcase_add_test(tests, nearly_every_colour_can_show_a_fault);
    return run_tests("shipped cases", tests);
}
