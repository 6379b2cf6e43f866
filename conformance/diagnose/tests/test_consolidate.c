/* The last step of a run. */
#include <string.h>

#include "conformance/diagnose/attribute/cause.h"
#include "conformance/diagnose/attribute/consolidate.h"
#include "ref/tests/run_suite.h"

static void add_case(struct results *results, struct finding finding)
{
    finding.cases = finding.involved = 1;
    finding.title = finding.title ? finding.title : finding.id;
    ck_assert(ARRAY_RESERVE(results->cases, results->case_capacity, results->case_count + 1));
    results->cases[results->case_count] =
        (struct case_result){.name = finding.id,
                             .index = (uint32_t)results->case_count,
                             .finding = results_add_finding(results, &finding),
                             .verdict = VERDICT_FAIL};
    results->case_count++;
}

static struct finding sequence(const char *id, uint32_t routes)
{
    return (struct finding){
        .id = id, .term = TERM_STATE, .routes = routes, .features = FINDING_SEQUENCE};
}

START_TEST(findings_fold_into_those_that_explain_them)
{
    static const char *const hosts[] = {"state.a", "state.a", "state.a", "state.c",
                                        "att.x",   "att.x",   "att.x",   "spot"};
    struct results results = {0};
    struct error error;
    add_case(&results, sequence("state.a.b.c", 7));
    add_case(&results, sequence("state.a", 1));
    add_case(&results, sequence("state.a", 1));
    add_case(&results, sequence("state.c", 4));
    add_case(&results, (struct finding){.id = "att", .term = TERM_ATT, .tentative = true});
    add_case(&results, (struct finding){.id = "att.x", .term = TERM_ATT, .formula = "x"});
    add_case(&results, (struct finding){.id = "att.x", .term = TERM_ATT, .formula = "x"});
    add_case(&results, (struct finding){.id = "spot", .term = TERM_SPOT});
    ck_assert(results_consolidate(&results, &error));
    ck_assert_uint_eq(results.finding_count, 4);
    for (size_t i = 0; i < COUNT_OF(hosts); i++) {
        ck_assert_str_eq(results.findings[results.cases[i].finding].id, hosts[i]);
    }
    ck_assert_uint_eq(results.findings[0].cases, 3);
    results_free(&results);
}
END_TEST

START_TEST(three_parameters_of_one_call_are_one_finding_and_two_are_not)
{
    static const char *const ids[] = {"state.queries.glgetlight.a", "state.queries.glgetmaterial.a",
                                      "state.queries.glgetlight.b", "state.queries.glgetmaterial.b",
                                      "state.queries.glgetlight.c"};
    struct results results = {0};
    struct error error;
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        add_case(&results, (struct finding){.id = ids[i],
                                            .term = TERM_STATE,
                                            .title = "glGet(A) is wrong",
                                            .features = FINDING_OF_PARAMETER});
    }
    ck_assert(results_consolidate(&results, &error));
    ck_assert_uint_eq(results.finding_count, 3);
    ck_assert_str_eq(results.findings[0].id, "state.queries.glgetlight");
    ck_assert_str_eq(results.findings[0].title, "glGet is wrong, for A and 2 other parameters");
    results_free(&results);
}
END_TEST

START_TEST(a_rare_fault_of_plain_cases_does_not_take_in_one_of_arrays)
{
    struct results results = {0};
    struct error error;
    for (int i = 0; i < (_i ? 10 : 1); i++) {
        add_case(&results, sequence("state", 0));
    }
    add_case(&results, sequence("state.arrays", 1));
    ck_assert(results_consolidate(&results, &error));
    ck_assert_uint_eq(results.finding_count, _i ? 1 : 2);
    results_free(&results);
}
END_TEST

START_TEST(pictures_that_are_wrong_anyway_are_one_finding)
{
    struct results results = {0};
    struct error error;
    add_case(&results, (struct finding){
                           .id = "clamp.picture", .term = TERM_CLAMP, .features = FINDING_PICTURE});
    add_case(&results, (struct finding){.id = "shading.picture",
                                        .term = TERM_SHADING,
                                        .features = FINDING_PICTURE});
    ck_assert(results_consolidate(&results, &error));
    ck_assert_uint_eq(results.finding_count, 1);
    ck_assert_str_eq(results.findings[0].id, "shading.picture");
    results_free(&results);
}
END_TEST

static struct finding undrawn(const char *id, uint32_t routes, const char **condition)
{
    return (struct finding){.id = id,
                            .term = TERM_OUTPUT,
                            .routes = routes,
                            .features = FINDING_UNDRAWN,
                            .conditions = condition,
                            .condition_count = 1};
}

START_TEST(undrawn_primitives_are_one_finding_if_they_share_its_conditions)
{
    const char *polygons = "on polygons", *points = "on points and lines";
    struct results results = {0};
    struct error error;
    add_case(&results, undrawn("output.undrawn.arrays", 1, &polygons));
    add_case(&results, undrawn("output.undrawn.arrays.buffers", 3, _i ? &points : &polygons));
    ck_assert(results_consolidate(&results, &error));
    ck_assert_uint_eq(results.finding_count, _i ? 2 : 1);
    ck_assert_str_eq(results.findings[0].id, _i ? "output.undrawn.arrays" : "output.undrawn");
    results_free(&results);
}
END_TEST

START_TEST(among_many_faults_another_in_its_term_does_not_refute_a_formula)
{
    static const char *const ids[] = {"att.a", "att.b", "att.c", "att.d"};
    const size_t formulas = _i ? COUNT_OF(ids) : 1;
    struct results results = {0};
    struct error error;
    for (size_t i = 0; i < formulas; i++) {
        add_case(&results, (struct finding){.id = ids[i],
                                            .term = TERM_ATT,
                                            .formula = "x",
                                            .deviation = "att = 1",
                                            .features = FINDING_EQUATION});
    }
    add_case(&results,
             (struct finding){
                 .id = "att", .term = TERM_ATT, .tentative = true, .features = FINDING_EQUATION});
    ck_assert(results_consolidate(&results, &error));
    ck_assert_uint_eq(results.finding_count, _i ? formulas + 1 : 1);
    ck_assert_str_eq(results.findings[results.cases[0].finding].id,
                     _i ? "att.a" : "att.unexplained-a");
    results_free(&results);
}
END_TEST

START_TEST(a_wrong_equation_is_no_case_of_a_quirk)
{
    struct results results = {0};
    struct error error;
    add_case(&results,
             (struct finding){
                 .id = "spot.x", .term = TERM_SPOT, .formula = "x", .features = FINDING_QUIRK});
    add_case(&results,
             (struct finding){
                 .id = "spot", .term = TERM_SPOT, .tentative = true, .features = FINDING_EQUATION});
    ck_assert(results_consolidate(&results, &error));
    ck_assert_uint_eq(results.finding_count, 2);
    results_free(&results);
}
END_TEST

START_TEST(a_fault_that_one_step_cures_is_not_an_unexplained_one_of_another_term)
{
    struct results results = {0};
    struct error error;
    const char *condition = "with a spotlight";
    add_case(&results,
             (struct finding){.id = "halfway", .term = TERM_HALFWAY, .features = FINDING_EQUATION});
    add_case(&results, (struct finding){.id = "spot",
                                        .term = TERM_SPOT,
                                        .tentative = true,
                                        .features = FINDING_EQUATION,
                                        .conditions = &condition,
                                        .condition_count = (size_t)_i});
    ck_assert(results_consolidate(&results, &error));
    ck_assert_uint_eq(results.finding_count, _i ? 2 : 1);
    results_free(&results);
}
END_TEST

START_TEST(a_fault_that_needs_two_draws_does_not_take_in_one_that_needs_one)
{
    struct results results = {0};
    struct error error;
    struct finding host = sequence("state.redraw", 2), guest = sequence("state.stack.redraw", 3);
    host.features |= FINDING_OF_REDRAW;
    guest.features |= _i ? FINDING_OF_REDRAW : 0;
    add_case(&results, host);
    add_case(&results, guest);
    ck_assert(results_consolidate(&results, &error));
    ck_assert_uint_eq(results.finding_count, _i ? 1 : 2);
    results_free(&results);
}
END_TEST

static const struct {
    size_t contradicting, excepted, doubtful;
    uint64_t features;
    bool stands;
    const char *evidence;
} verdicts[] = {
    {0, 0, 0, 0, true, "explains 100 cases; no sample of 1,234 contradicts it"},
    {2, 0, 0, 0, true, "not the whole fault, for 2 passing samples differ from it"},
    {30, 0, 0, 0, false, "not the whole fault, for 30 passing samples"},
    {30, 30, 0, 0, true, "but not in 30 samples, such as those with lists"},
    {30, 0, 30, 0, true, "contradicts it, but for 30 beside a fault that has no formula"},
    {30, 0, 20, 0, false, "not the whole fault, for 10 passing samples"},
    {30, 0, 30, FINDING_BESIDE_UNKNOWN, false, "not the whole fault, for 30 passing samples"},
};

START_TEST(a_diagnosis_that_the_run_contradicts_is_withdrawn)
{
    struct results results = {.totals.compared = 1234};
    struct error error;
    struct finding finding = {.id = "att.x",
                              .term = TERM_ATT,
                              .title = "X",
                              .formula = "x",
                              .features = FINDING_EQUATION | verdicts[_i].features};
    for (int i = 0; i < 100; i++) {
        add_case(&results, finding);
    }
    finding.contradicting = verdicts[_i].contradicting;
    finding.excepted = verdicts[_i].excepted;
    finding.doubtful = verdicts[_i].doubtful;
    finding.exception = "with lists";
    results_add_finding(&results, &finding);
    ck_assert(results_consolidate(&results, &error));
    ck_assert_int_eq(results.findings[0].formula != NULL, verdicts[_i].stands);
    ck_assert_int_eq(strcmp(results.findings[0].title, "X") == 0, verdicts[_i].stands);
    ck_assert_msg(strstr(results.findings[0].evidence, verdicts[_i].evidence), "%s",
                  results.findings[0].evidence);
    results_free(&results);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("consolidate");
    TCase *tests = tcase_create("consolidate");
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, findings_fold_into_those_that_explain_them);
    tcase_add_test(tests, three_parameters_of_one_call_are_one_finding_and_two_are_not);
    tcase_add_loop_test(tests, a_diagnosis_that_the_run_contradicts_is_withdrawn, 0,
                        COUNT_OF(verdicts));
    tcase_add_loop_test(tests, undrawn_primitives_are_one_finding_if_they_share_its_conditions, 0,
                        2);
    tcase_add_loop_test(tests, among_many_faults_another_in_its_term_does_not_refute_a_formula, 0,
                        2);
    tcase_add_loop_test(tests, a_rare_fault_of_plain_cases_does_not_take_in_one_of_arrays, 0, 2);
    tcase_add_test(tests, pictures_that_are_wrong_anyway_are_one_finding);
    tcase_add_test(tests, a_wrong_equation_is_no_case_of_a_quirk);
    tcase_add_loop_test(tests, a_fault_that_needs_two_draws_does_not_take_in_one_that_needs_one, 0,
                        2);
    tcase_add_loop_test(
        tests, a_fault_that_one_step_cures_is_not_an_unexplained_one_of_another_term, 0, 2);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
