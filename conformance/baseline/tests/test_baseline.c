/* Reading baselines. */
#include <string.h>

#include "conformance/baseline/baseline_entry.h"
#include "ref/tests/run_suite.h"

static struct baseline *parse(const char *text, struct error *error)
{
    return baseline_parse("known", text, strlen(text), error);
}

static const struct baseline_target any_driver = {"Renderer", "1.0"};

START_TEST(an_entry_can_be_for_some_drivers_only)
{
    struct error error;
    struct baseline *baseline = parse("glitmus baseline 1\n"
                                      "[att.capped]\nonly = Other*\nreason = A\n"
                                      "[crash]\nreason = B\ncase = a\n  only = *, 2.*\n"
                                      "[att]\nonly = Render*, 1.0\nreason = C\ncase = b 1 0.5\n",
                                      &error);
    ck_assert_msg(baseline, "%s", error.message);
    ck_assert(!baseline_lists_accident(baseline, any_driver, "a", VERDICT_CRASH));
    ck_assert(baseline_lists_accident(baseline, (struct baseline_target){"X", "2.1"}, "a",
                                      VERDICT_CRASH));
    struct baseline *narrow = baseline_narrow(baseline, any_driver, &error);
    ck_assert_uint_eq(baseline->model.count, 1);
    ck_assert_uint_eq(narrow->model.count, 0);
    ck_assert_ptr_null(baseline_find_case(narrow, "a"));
    ck_assert_str_eq(narrow->entries[baseline_find_case(narrow, "b")->entry].reason, "C");
    baseline_free(narrow);
    baseline_free(baseline);
}
END_TEST

START_TEST(a_baseline_of_format_1_reads_whole)
{
    struct error error;
    struct baseline *baseline = parse("\xEF\xBB\xBF# A comment\r\nglitmus baseline 1\r\n\r\n"
                                      "[att.capped.feedback]\r\nreason = One,\r\n  two.\r\n"
                                      "[state.queries]\r\nreason=Rounding\r\ncase = b 2 0.5\r\n"
                                      "[crash]\r\nreason = Always\r\ncase = b\r\ncase = a",
                                      &error);
    ck_assert_msg(baseline, "%s", error.message);
    ck_assert_uint_eq(baseline->entry_count, 3);
    ck_assert_str_eq(baseline->entries[0].reason, "One, two.");
    ck_assert_uint_eq(baseline->model.count, 1);
    ck_assert_str_eq(baseline->model.deviations[0].name, "capped");
    ck_assert_uint_eq(baseline->model.deviations[0].paths, 1U << PATH_FEEDBACK);
    ck_assert_uint_eq(baseline_find_case(baseline, "b")->fingerprint.wrong, 2);
    ck_assert(baseline_lists_accident(baseline, any_driver, "a", VERDICT_CRASH));
    ck_assert(baseline_lists_accident(baseline, any_driver, "b", VERDICT_CRASH));
    ck_assert(!baseline_lists_accident(baseline, any_driver, "a", VERDICT_TIMEOUT));
    ck_assert(!baseline_lists_accident(baseline, any_driver, "c", VERDICT_CRASH));
    baseline_free(baseline);
}
END_TEST

#define HEADER "glitmus baseline 1\n"
#define ENTRY "glitmus baseline 2\n[att.x]\nreason = x\n"

static const struct {
    const char *text, *message;
} bad_baselines[] = {
    {"", "known:1:1: a baseline starts with"},
    {"glitmus baseline 3\n", "known:1:1: this baseline has format 3"},
    {ENTRY "model = attenuation = 1\n", "known:4:9: expected one of the equation's variables"},
    {ENTRY "model = att = spot\n", "has no value yet at this step"},
    {ENTRY "model = att = (1 + 2\n", "known:4:21: expected ')'"},
    {ENTRY "model = att = min(att)\n", "another number of arguments"},
    {ENTRY "model = att = k0[99]\n", "there is no such light"},
    {ENTRY "model = att = 1 on paper\n", "expected paths"},
    {ENTRY "model = att.x = 1\n", "one component of a vector"},
    {HEADER "[att.x]\nmodel = att = 1\n", "known:3:1: expected [finding-id]"},
    {HEADER "[attenuation.capped]\n", "known:2:2: 'attenuation' is not a term"},
    {HEADER "[att.capped.rasterpos]\n", "known:2:13: 'rasterpos' is not a path"},
    {HEADER "[att.capped\n", "known:2:12: expected a finding's id"},
    {HEADER "[att.capped]\n", "known:2:1: [att.capped] needs a line 'reason"},
    {HEADER "[att]\nreason = All of it\n", "known:2:1: [att] names no known wrong formula"},
    {HEADER "[att]\nreason = x\ncase = a\n", "known:4:9: expected 'case = NAME WRONG"},
    {HEADER "[att]\nreason = x\ncase = a 1 nan\n", "expected 'case = NAME WRONG"},
    {HEADER "reason = x\n", "known:2:1: expected [finding-id]"},
    {HEADER "[att.capped]\nreason = x\nmore\n", "indent a reason's further lines"},
};

START_TEST(a_bad_baseline_is_refused_with_place_and_cause)
{
    struct error error;
    ck_assert_ptr_null(parse(bad_baselines[_i].text, &error));
    ck_assert_msg(strstr(error.message, bad_baselines[_i].message), "%s", error.message);
}
END_TEST

START_TEST(format_2_states_a_formula_and_its_title)
{
    struct error error;
    struct baseline *baseline =
        parse(ENTRY "title = Halved\nmodel = att = att / 2; L.x = -L.y on draw feedback\n", &error);
    ck_assert_msg(baseline, "%s", error.message);
    const struct deviation *deviation = &baseline->model.deviations[0];
    ck_assert_str_eq(deviation->title, "Halved");
    ck_assert_int_eq(deviation->assignment_count, 2);
    ck_assert_int_eq(deviation->assignments[1].target, VARIABLE_L);
    ck_assert_int_eq(deviation->assignments[1].lane, 0);
    ck_assert_uint_eq(deviation->paths, 1U << PATH_DRAW | 1U << PATH_FEEDBACK);
    baseline_free(baseline);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("baseline");
    TCase *tests = tcase_create("baseline");
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, an_entry_can_be_for_some_drivers_only);
    tcase_add_test(tests, a_baseline_of_format_1_reads_whole);
    tcase_add_loop_test(tests, a_bad_baseline_is_refused_with_place_and_cause, 0,
                        COUNT_OF(bad_baselines));
    tcase_add_test(tests, format_2_states_a_formula_and_its_title);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
