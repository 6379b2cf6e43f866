#include <string.h>

#include "conformance/baseline/baseline_entry.h"
#include "conformance/diagnose/cause.h"
#include "conformance/diagnose/consolidate.h"
#include "conformance/diagnose/panel.h"
#include "conformance/judge/judge.h"
#include "conformance/util/random.h"
#include "ref/tests/run_suite.h"

static struct sample grey_sample(double value, double margin)
{
    struct sample sample = {.kind = SAMPLE_VERTEX, .count = RGBA};
    for (int c = 0; c < RGBA; c++) {
        sample.expected[c] = real_around(value, margin);
    }
    return sample;
}

static struct observation seen(double rgb, double alpha)
{
    return (struct observation){{rgb, rgb, rgb, alpha}, true};
}

START_TEST(only_a_drawn_value_within_its_bounds_passes)
{
    struct sample sample = grey_sample(0.5, 0.125);
    struct observation observation = seen(0.625, 0.375);
    ck_assert(judge_sample(&sample, &observation));
    observation.drawn = false;
    ck_assert(!judge_sample(&sample, &observation));
    observation = seen(0.5, 0.626);
    ck_assert(!judge_sample(&sample, &observation));
    observation = seen(NAN, 0.5);
    ck_assert(!judge_sample(&sample, &observation));
    sample.undefined = "a division by zero";
    ck_assert(judge_sample(&sample, &observation));
}
END_TEST

START_TEST(the_worst_sample_is_a_colour_before_an_alpha)
{
    const struct sample samples[] = {grey_sample(0.5, 1e-4), grey_sample(0.5, 1e-4),
                                     grey_sample(0.5, 1e-4), grey_sample(0.5, 1e-4)};
    const struct observation observations[] = {seen(0.5, 0.5), seen(0.5, 1), seen(0.501, 0.5),
                                               seen(0.6, 0.5)};
    const struct outcome outcome = {.samples = samples, .observations = observations, .count = 4};
    ck_assert_uint_eq(judge_worst(&outcome), 3);
    const struct sample known[] = {samples[0], samples[1], samples[2], grey_sample(0.55, 0.06)};
    ck_assert_uint_eq(judge_worst_beyond(&outcome, known), 2);
}
END_TEST

/* The far rig of a driver's bug report: the light is 2 away, straight ahead of the vertex. */
static const struct {
    enum term term;
    const char *name;
    double k[3], colour;
} worked_formulas[] = {
    {TERM_ATT, "unit-distance", {0, 0, 1}, 0.25},
    {TERM_ATT, "constant-quadratic-swapped", {2, 0, 0}, 0.25 / 8},
    {TERM_ATT, "only-constant-inverted", {1, 0.5, 0}, 0.25 * 2},
    {TERM_ATT, "squared-distance", {0, 1, 0}, 0.25 / 4},
    {TERM_ATT, "faint-light-dropped", {1001, 0, 0}, 0},
    {TERM_ATT, "faint-light-dropped", {999, 0, 0}, 0.25 / 999},
    {TERM_LIGHT_VECTOR, "positional-not-normalised", {1, 0, 0}, 0.25 * 2},
    {TERM_DIFFUSE, "plus-one", {2, 0, 0}, 0.25},
};

START_TEST(formulas_give_the_values_worked_by_hand)
{
    const struct formula_use use = {
        formula_find(worked_formulas[_i].term, worked_formulas[_i].name), (enum path)ANY_PATH};
    struct probe probe;
    struct glitmus_real color[RGBA];
    probe_init(&probe, GLITMUS_MODEL_GL, 8);
    probe_paint(&probe, (struct part){0, GLITMUS_DIFFUSE}, 0.25);
    light_place(&probe.setup.lights[0], (struct vector){0, 0, 1}, 1);
    vector_store(vector_load(worked_formulas[_i].k), probe.setup.lights[0].attenuation);
    ck_assert(formula_predict(&use, 1, &probe, color));
    ck_assert_double_eq_tol(color[0].value, worked_formulas[_i].colour, 1e-12);
}
END_TEST

START_TEST(each_formula_has_a_name_of_its_own_that_fits_an_id)
{
    for (const struct formula *formula = formula_next(NULL); formula;
         formula = formula_next(formula)) {
        ck_assert_ptr_eq(formula_find(formula->term, formula->name), formula);
        ck_assert_uint_eq(strspn(formula->name, "abcdefghijklmnopqrstuvwxyz0123456789-"),
                          strlen(formula->name));
    }
}
END_TEST

static bool shows_on_panel(const struct formula *formula, struct outline outline)
{
    const struct formula_use use = {formula, (enum path)ANY_PATH};
    for (unsigned i = 0; i < STRICT_PROBES; i++) {
        struct probe probe;
        struct glitmus_real right[RGBA], wrong[RGBA];
        outline_probe(outline, i, &probe);
        const bool defined =
            formula_predict(&use, 0, &probe, right) && formula_predict(&use, 1, &probe, wrong);
        for (int c = 0; defined && c < RGBA; c++) {
            if (wrong[c].value < right[c].low || wrong[c].value > right[c].high) {
                return true;
            }
        }
    }
    return false;
}

/* A formula that no probe tells from the right one can never be the diagnosis. */
START_TEST(each_formula_shows_on_some_panel)
{
    for (const struct formula *formula = formula_next(NULL); formula;
         formula = formula_next(formula)) {
        struct random random = {1};
        bool shows = formula->quirks;
        for (int i = 0; i < 200 && !shows; i++) {
            const struct outline outline = {i % 2 ? GLITMUS_MODEL_D3D9 : GLITMUS_MODEL_GL,
                                            PATH_DRAW, 8, (uint32_t)random_next(&random)};
            shows = shows_on_panel(formula, outline);
        }
        ck_assert_msg(shows, "%s", formula->name);
    }
}
END_TEST

START_TEST(a_normal_that_is_set_is_the_one_that_is_lit)
{
    const struct vector wanted = {0.48, -0.6, 0.64};
    const double matrix[16] = {2, 0.3, 0, 0, -0.4, 1, 0.2, 0, 0.1, 0, -3, 0, 1, 2, 3, 1};
    struct probe probe;
    struct glitmus_trace trace;
    probe_init(&probe, GLITMUS_MODEL_GL, 8);
    glitmus_transform_set(&probe.setup.transform, matrix, NULL);
    probe.setup.rescale_normal = _i & 1;
    probe.setup.normalize = _i & 2;
    probe.setup.two_side = _i & 4;
    probe.face = GLITMUS_BACK;
    probe_set_normal(&probe, wanted);
    probe_trace(&probe, &trace);
    ck_assert_double_lt(vector_length(vector_add(vector_of(trace.normal), -1, wanted)), 1e-12);
}
END_TEST

static struct baseline *parse(const char *text, struct error *error)
{
    return baseline_parse("known", text, strlen(text), error);
}

/* Format 1, as released. It must stay readable. */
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
    ck_assert_uint_eq(baseline->formulas.count, 1);
    ck_assert_uint_eq(narrow->formulas.count, 0);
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
    ck_assert_uint_eq(baseline->formulas.count, 1);
    ck_assert_str_eq(baseline->formulas.uses[0].formula->name, "capped");
    ck_assert_int_eq(baseline->formulas.uses[0].path, PATH_FEEDBACK);
    ck_assert_uint_eq(baseline_find_case(baseline, "b")->fingerprint.wrong, 2);
    ck_assert(baseline_lists_accident(baseline, any_driver, "a", VERDICT_CRASH));
    ck_assert(baseline_lists_accident(baseline, any_driver, "b", VERDICT_CRASH));
    ck_assert(!baseline_lists_accident(baseline, any_driver, "a", VERDICT_TIMEOUT));
    ck_assert(!baseline_lists_accident(baseline, any_driver, "c", VERDICT_CRASH));
    baseline_free(baseline);
}
END_TEST

#define HEADER "glitmus baseline 1\n"

static const struct {
    const char *text, *message;
} bad_baselines[] = {
    {"", "known:1:1: a baseline starts with"},
    {"glitmus baseline 2\n", "known:1:1: this baseline has format 2"},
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

static void add_case(struct results *results, struct finding finding)
{
    finding.cases = 1;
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
    return (struct finding){.id = id,
                            .term = TERM_STATE,
                            .routes = routes,
                            .features = CONDITION_BIT(CONDITION_SEQUENCE)};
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
    add_case(&results,
             (struct finding){
                 .id = "att.x.feedback", .term = TERM_ATT, .formula = "x", .path = "feedback"});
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

int main(void)
{
    Suite *suite = suite_create("blame");
    TCase *tests = tcase_create("blame");
    tcase_add_test(tests, only_a_drawn_value_within_its_bounds_passes);
    tcase_add_test(tests, the_worst_sample_is_a_colour_before_an_alpha);
    tcase_add_loop_test(tests, formulas_give_the_values_worked_by_hand, 0,
                        COUNT_OF(worked_formulas));
    tcase_add_test(tests, each_formula_has_a_name_of_its_own_that_fits_an_id);
    tcase_add_test(tests, each_formula_shows_on_some_panel);
    tcase_add_loop_test(tests, a_normal_that_is_set_is_the_one_that_is_lit, 0, 8);
    tcase_add_test(tests, a_baseline_of_format_1_reads_whole);
    tcase_add_test(tests, an_entry_can_be_for_some_drivers_only);
    tcase_add_loop_test(tests, a_bad_baseline_is_refused_with_place_and_cause, 0,
                        COUNT_OF(bad_baselines));
    tcase_add_test(tests, findings_fold_into_those_that_explain_them);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
