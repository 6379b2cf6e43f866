/* Folding and sorting findings, and what changed between two runs. */
#include <stdlib.h>

#include "conformance/results/changes.h"
#include "conformance/results/citation.h"
#include "conformance/results/status.h"
#include "conformance/results/tests/fixture.h"

static struct error error;

START_TEST(folding_ends_the_same_in_any_order)
{
    static const size_t orders[][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                       {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    const char *first[] = {"a", "b", "c"}, *second[] = {"c", "b", "d"}, *third[] = {"b", "c"};
    const struct finding parts[] = {
        {"x", .example = "cheap but tentative", .tentative = true, .example_cost = 1, .cases = 1,
         .features = 7, .conditions = first, .condition_count = 3, .path = "feedback"},
        {"x", .example = "best", .example_cost = 5, .example_index = 2, .cases = 10, .features = 6,
         .conditions = second, .condition_count = 3, .path = "feedback"},
        {"x", .example = "later", .example_cost = 5, .example_index = 9, .cases = 100,
         .features = 3, .conditions = third, .condition_count = 2},
    };
    struct results results = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        ck_assert_int_eq(results_add_finding(&results, &parts[orders[_i][i]]), 0);
    }
    const struct finding *folded = &results.findings[0];
    ck_assert_str_eq(folded->example, "best");
    ck_assert_ptr_ne(folded->example, parts[1].example);
    ck_assert(folded->cases == 111 && folded->features == 2 && !folded->tentative && !folded->path);
    ck_assert_uint_eq(folded->condition_count, 2);
    ck_assert_str_eq(folded->conditions[0], "c");
    ck_assert_str_eq(folded->conditions[1], "b");
    ck_assert_str_eq(second[2], "d");
    results_free(&results);
}
END_TEST

START_TEST(sorting_keeps_cases_with_their_findings)
{
    struct results results = fixture_run();
    const int32_t known = fixture_add_finding(&results, "same", TERM_ATT, true);
    fixture_add_finding(&results, "empty", TERM_ATT, false);
    const int32_t rare = fixture_add_finding(&results, "same", TERM_ATT, false);
    const int32_t common = fixture_add_finding(&results, "zed", TERM_SPOT, false);
    fixture_add_case(&results, "a", VERDICT_KNOWN, known);
    fixture_add_case(&results, "b", VERDICT_FAIL, rare);
    fixture_add_case(&results, "c", VERDICT_FAIL, common);
    fixture_add_case(&results, "d", VERDICT_FAIL, common);
    results.cases[0].index = 9;
    ck_assert(results_sort(&results, &error));
    ck_assert_uint_eq(results.finding_count, 3);
    ck_assert_str_eq(results.findings[0].id, "zed");
    ck_assert(!results.findings[1].known && results.findings[2].known);
    ck_assert_str_eq(results.cases[3].name, "a");
    ck_assert(results.cases[0].finding == 1 && results.cases[1].finding == 0 &&
              results.cases[3].finding == 2);
    struct summary summary;
    results_summarize(&results, &summary);
    ck_assert(summary.term_fail[TERM_ATT] == 1 && summary.term_known[TERM_ATT] == 1 &&
              summary.term_fail[TERM_SPOT] == 2);
    results_free(&results);
}
END_TEST

START_TEST(a_term_passes_only_on_confirmed_samples)
{
    struct results results = fixture_full();
    const int32_t follower = fixture_add_finding(&results, "alpha.one", TERM_ALPHA, false);
    results.findings[follower].involved = 1;
    ck_assert(results_sort(&results, &error));
    ck_assert_int_eq(term_status(&results, TERM_ALPHA), STATUS_FAIL);
    ck_assert_int_eq(term_status(&results, TERM_F_I), STATUS_KNOWN);
    ck_assert_int_eq(term_status(&results, TERM_DIFFUSE), STATUS_PASS);
    ck_assert_int_eq(term_status(&results, TERM_HALFWAY), STATUS_HIDDEN);
    ck_assert_int_eq(term_status(&results, TERM_CLAMP), STATUS_UNTESTED);
    ck_assert(finding_hides(&results, &results.findings[0], TERM_HALFWAY));
    ck_assert(!finding_hides(&results, &results.findings[0], TERM_DIFFUSE));
    ck_assert(!finding_hides(&results, &results.findings[1], TERM_HALFWAY));
    results_free(&results);
}
END_TEST

/* From the tables of contents of the two specifications. */
START_TEST(a_run_on_es_cites_es)
{
    struct results results = fixture_full();
    results.findings[1].section = "2.11.3 and 2.14.6, table 2.10";
    ck_assert(results_cite_es(&results, &error));
    ck_assert_str_eq(results.findings[0].section, "2.14.1, equation 2.4");
    results.driver.version = "OpenGL ES-CM 1.1 Example";
    ck_assert(results_cite_es(&results, &error) && results_cite_es(&results, &error));
    ck_assert_str_eq(results.driver.specification, "OpenGL ES 1.1");
    ck_assert_str_eq(results.findings[0].section, "2.12.1, equation 2.4");
    ck_assert_str_eq(results.findings[1].section, "2.10.3 and 2.12.5, table 2.8");
    const struct citation shading = term_citation(&results, TERM_SHADING);
    const struct citation color_sum = term_citation(&results, TERM_COLOR_SUM);
    ck_assert_str_eq(shading.text, "2.12.6 and 3.5.1");
    ck_assert_str_eq(color_sum.text, "3.9 of OpenGL 2.1");
    results_free(&results);
}
END_TEST

enum state { ABSENT, PASS, FAIL, FAIL_OTHER, KNOWN, SKIP, CRASH, KNOWN_CRASH, TIMEOUT };

#define UNCHANGED CHANGE_KIND_COUNT

static const struct {
    enum state before, after;
    enum change_kind kind;
} transitions[] = {
    {PASS, PASS, UNCHANGED},           {PASS, FAIL, CHANGE_REGRESSION},
    {PASS, KNOWN, CHANGE_REGRESSION},  {PASS, TIMEOUT, CHANGE_REGRESSION},
    {KNOWN, CRASH, CHANGE_REGRESSION}, {FAIL, KNOWN, UNCHANGED},
    {KNOWN, FAIL, UNCHANGED},          {CRASH, KNOWN_CRASH, UNCHANGED},
    {FAIL, PASS, CHANGE_FIX},          {KNOWN_CRASH, PASS, CHANGE_FIX},
    {FAIL, FAIL_OTHER, CHANGE_CAUSE},  {CRASH, FAIL, CHANGE_CAUSE},
    {FAIL, SKIP, CHANGE_SKIPPED},      {PASS, SKIP, CHANGE_SKIPPED},
    {FAIL, ABSENT, CHANGE_MISSING},    {SKIP, ABSENT, UNCHANGED},
    {SKIP, FAIL, CHANGE_NEW_FAILURE},  {ABSENT, CRASH, CHANGE_NEW_FAILURE},
    {ABSENT, PASS, CHANGE_NEW_PASS},
};

static void add_case_in_state(struct results *results, enum state state)
{
    static const enum verdict verdicts[] = {
        [PASS] = VERDICT_PASS,         [FAIL] = VERDICT_FAIL,       [FAIL_OTHER] = VERDICT_FAIL,
        [KNOWN] = VERDICT_KNOWN,       [SKIP] = VERDICT_SKIP,       [CRASH] = VERDICT_CRASH,
        [KNOWN_CRASH] = VERDICT_KNOWN, [TIMEOUT] = VERDICT_TIMEOUT,
    };
    int32_t finding = NO_FINDING;
    if (state == FAIL || state == FAIL_OTHER || state == KNOWN) {
        finding = fixture_add_finding(results, state == FAIL_OTHER ? "other" : "one", TERM_ATT,
                                      state == KNOWN);
    }
    if (state != ABSENT) {
        fixture_add_case(results, "middle", verdicts[state], finding);
    }
}

START_TEST(each_transition_has_its_kind)
{
    struct results before = fixture_run(), after = fixture_run();
    fixture_add_case(&before, "a", VERDICT_PASS, NO_FINDING);
    fixture_add_case(&before, "z", VERDICT_PASS, NO_FINDING);
    add_case_in_state(&before, transitions[_i].before);
    add_case_in_state(&after, transitions[_i].after);
    fixture_add_case(&after, "z", VERDICT_PASS, NO_FINDING);
    fixture_add_case(&after, "a", VERDICT_PASS, NO_FINDING);
    struct changes changes;
    ck_assert(changes_find(&before, &after, &changes, &error));
    ck_assert_uint_eq(changes.count, transitions[_i].kind != UNCHANGED);
    if (changes.count) {
        ck_assert_int_eq(changes.list[0].kind, transitions[_i].kind);
        ck_assert_str_eq(changes.list[0].example->name, "middle");
    }
    free(changes.list);
    results_free(&before);
    results_free(&after);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("results");
    tcase_add_loop_test(tests, folding_ends_the_same_in_any_order, 0, 6);
    tcase_add_test(tests, sorting_keeps_cases_with_their_findings);
    tcase_add_test(tests, a_term_passes_only_on_confirmed_samples);
    tcase_add_test(tests, a_run_on_es_cites_es);
    tcase_add_loop_test(tests, each_transition_has_its_kind, 0, COUNT_OF(transitions));
    return fixture_run_tests("results", tests);
}
