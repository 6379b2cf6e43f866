/* The equation as data, and the listed formulas. */
#include <string.h>

#include "conformance/diagnose/model/compare_text.h"
#include "conformance/diagnose/model/evaluate.h"
#include "conformance/diagnose/model/formulas.h"
#include "conformance/diagnose/survey/survey_probes.h"
#include "ref/tests/run_suite.h"

static struct model model;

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

static struct evaluation evaluate_probe(const struct probe *probe)
{
    const struct lit_vertex lit = probe_as_lit(probe);
    struct evaluation evaluation = {.model = &model, .use = model.formulas, .lit = &lit};
    evaluate_vertex(&evaluation);
    evaluation.lit = NULL;
    return evaluation;
}

START_TEST(formulas_give_the_values_worked_by_hand)
{
    struct probe probe;
    model.count = 1;
    ck_assert(formula_find(worked_formulas[_i].term, worked_formulas[_i].name, model.deviations));
    model_index(&model);
    probe_init(&probe, GLITMUS_MODEL_GL, 8);
    probe_paint(&probe, (struct part){0, GLITMUS_DIFFUSE}, 0.25);
    light_place(&probe.setup.lights[0], (struct vector){0, 0, 1}, 1);
    vector_store(vector_load(worked_formulas[_i].k), probe.setup.lights[0].attenuation);
    ck_assert_double_eq_tol(evaluate_probe(&probe).colors[0][0], worked_formulas[_i].colour, 1e-12);
}
END_TEST

START_TEST(with_no_deviation_the_model_is_within_the_references_bounds)
{
    const enum glitmus_model api = (enum glitmus_model)_i;
    uint32_t defined = 0;
    model.count = 0;
    model_index(&model);
    for (uint32_t i = 0; i < survey_probe_count(api); i++) {
        struct probe probe;
        struct glitmus_trace trace;
        survey_probe(api, i, false, &probe);
        probe_trace(&probe, &trace);
        const struct evaluation evaluation = evaluate_probe(&probe);
        bool inside = true;
        for (int c = 0; !trace.colors.undefined && c < LANES; c++) {
            inside = inside &&
                     real_may_be(real_round(trace.colors.primary[c], 1), evaluation.colors[0][c]) &&
                     (c == 3 || real_may_be(real_round(trace.colors.secondary[c], 1),
                                            evaluation.colors[1][c]));
        }
        if (!inside) {
            ck_abort_msg("probe %u", i);
        }
        defined += !trace.colors.undefined;
    }
    ck_assert_uint_gt(defined, survey_probe_count(api) * 95 / 100);
}
END_TEST

START_TEST(the_equation_fits_its_registers)
{
    const struct equation *equation = specified_equation((enum glitmus_model)_i);
    ck_assert_int_le(equation->number_count, MOST_NUMBERS);
    ck_assert_int_le(equation->starts[VARIABLE_COUNT], MOST_STEPS);
    for (int i = 0; i < equation->starts[VARIABLE_COUNT]; i++) {
        ck_assert_int_lt(equation->steps[i].out, REGISTER_COUNT);
    }
}
END_TEST

/* Lights 0 and 5 are enabled. */
static const struct {
    const char *deviation;
    uint64_t lights;
} light_switches[] = {
    {"on = on && rank < 1", 0x01},          {"on = on || light == 2", 0x25},
    {"enabled = light < 2", 0x03},          {"on = light > 5 ? 1 : on", 0xe1},
    {"on = light > 4 ? enabled : 0", 0x20}, {"on = !on && light > 3", 0xd0},
};

START_TEST(a_deviation_can_switch_any_light)
{
    struct probe probe;
    model.count = 1;
    model.deviations[0] = (struct deviation){.kind = DEVIATION_FORMULA};
    ck_assert(deviation_read(&(struct notation_reader){.at = light_switches[_i].deviation},
                             model.deviations));
    model_index(&model);
    probe_init(&probe, GLITMUS_MODEL_GL, 8);
    probe.setup.lights[5].enabled = true;
    ck_assert_uint_eq(evaluate_probe(&probe).lights, light_switches[_i].lights);
}
END_TEST

/* Each listed formula beside others, early and late, on probes with any number of lights. */
START_TEST(leaving_a_deviation_out_is_as_if_the_model_lacked_it)
{
    static struct evaluation whole, without, afresh;
    for (size_t i = 0; i < formula_count; i++) {
        model.count = 3;
        for (size_t k = 0; k < model.count; k++) {
            formula_get((i + k * 53) % formula_count, &model.deviations[k]);
        }
        model_index(&model);
        for (size_t k = i % 97; model.formulas & 1 && k < survey_probe_count(GLITMUS_MODEL_GL);
             k += 97) {
            struct probe probe;
            survey_probe(GLITMUS_MODEL_GL, (uint32_t)k, false, &probe);
            const struct lit_vertex lit = probe_as_lit(&probe);
            whole = afresh =
                (struct evaluation){.model = &model, .use = model.formulas, .lit = &lit};
            afresh.use &= ~DEVIATION_BIT(0);
            evaluate_vertex(&whole);
            evaluate_vertex(&afresh);
            evaluate_without(&whole, 0, &without);
            for (int c = 0; c < 2 * LANES; c++) {
                const double a = without.colors[c / LANES][c % LANES],
                             b = afresh.colors[c / LANES][c % LANES];
                if (a != b && !(isnan(a) && isnan(b))) {
                    ck_abort_msg("%s, probe %zu: %g, not %g", model.deviations[0].name, k, a, b);
                }
            }
        }
    }
}
END_TEST

START_TEST(each_formula_has_its_own_name_and_reads_back_as_it_is_written)
{
    static struct deviation deviation, again;
    for (size_t i = 0; i < formula_count; i++) {
        struct notation first = {0}, second = {0};
        formula_get(i, &deviation);
        ck_assert(formula_find(deviation.term, deviation.name, &again));
        ck_assert_str_eq(again.title, deviation.title);
        ck_assert_uint_eq(strspn(deviation.name, "abcdefghijklmnopqrstuvwxyz0123456789-"),
                          strlen(deviation.name));
        if (deviation.kind == DEVIATION_FORMULA) {
            deviation_write(&deviation, &first);
            ck_assert_msg(deviation_read(&(struct notation_reader){.at = first.text}, &again), "%s",
                          first.text);
            deviation_write(&again, &second);
            ck_assert_str_eq(first.text, second.text);
        }
    }
}
END_TEST

static bool shows_in_survey(enum glitmus_model api)
{
    for (uint32_t i = 0, shown = 0; i < survey_probe_count(api); i++) {
        struct probe probe;
        struct glitmus_trace trace;
        survey_probe(api, i, false, &probe);
        const struct evaluation evaluation = evaluate_probe(&probe);
        bool departs = false;
        if (evaluation.active) {
            probe_trace(&probe, &trace);
        }
        for (int c = 0; evaluation.active && !trace.colors.undefined && c < LANES; c++) {
            departs =
                departs ||
                !real_may_be(real_round(trace.colors.primary[c], 1), evaluation.colors[0][c]) ||
                (c < 3 &&
                 !real_may_be(real_round(trace.colors.secondary[c], 1), evaluation.colors[1][c]));
        }
        if (departs && probe.path == PATH_DRAW && ++shown == 2) {
            return true;
        }
    }
    return false;
}

/* A formula that no probe tells from the right one can never be the diagnosis. */
START_TEST(each_formula_shows_in_the_survey)
{
    for (size_t i = 0; i < formula_count; i++) {
        model.count = 1;
        formula_get(i, model.deviations);
        model_index(&model);
        ck_assert_msg(model.quirks || shows_in_survey(GLITMUS_MODEL_GL) ||
                          shows_in_survey(GLITMUS_MODEL_D3D9),
                      "%s", model.deviations[0].name);
    }
}
END_TEST

static const struct {
    const char *text;
    double value;
} arithmetic[] = {
    {"7 - 2 - 1", 4},         {"2 + 3 * 4", 14},          {"12 / 2 / 3", 2},
    {"-2 * -3", 6},           {"1 < 2 == 1", 1},          {"0 && 1 || 1", 1},
    {"0 ? 1 : 0 ? 2 : 3", 3}, {"(1, 2, 3).zxy.x", 3},     {"!(2 <= 1)", 1},
    {"cos(60)", 0.5},         {"length((3, 4, 12))", 13}, {"dot4((1, 2, 3, 4), 2)", 20},
    {"pow(0, 0)", 1},         {"7 - (2 - 1)", 6},
};

START_TEST(the_notation_has_the_precedence_of_c)
{
    static struct formula_tree expression;
    static struct evaluation evaluation;
    struct notation text = {0};
    double value[LANES] = {0};
    ck_assert(notation_read(&(struct notation_reader){.at = arithmetic[_i].text}, VARIABLE_ATT,
                            &expression));
    evaluate_expression(&evaluation, &expression, value);
    ck_assert_double_eq_tol(value[0], arithmetic[_i].value, 1e-12);
    notation_write(&text, &expression, expression_root(&expression), NOTATION_EXACT);
    ck_assert_str_eq(text.text, arithmetic[_i].text);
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

static const struct {
    const char *deviation, *specified, *implemented;
} comparisons[] = {
    {"viewer = local_viewer ? viewer : -viewer",
     "viewer = local_viewer ? -V / V_length : (0, 0, 1)",
     "viewer = local_viewer ? -V / V_length : -(0, 0, 1)"},
    {"normalize = 0", "n_front = normalize ? n_scaled / n_length : n_scaled", "n_front = n_scaled"},
    {"cutoff = cutoff * 2; inner_cutoff = inner_cutoff * 2", "edge = cos(cutoff)",
     "edge = cos(cutoff * 2)"},
    {"k1 = 0; k2 = 1", "divisor = k0 + k1 * d + k2 * d * d", "divisor = k0 + 0 * d + 1 * d * d"},
    {"N0 = projective ? W0 : N0; N1 = projective ? W0 : N1; n_plane = projective ? n_eye : n_plane",
     "n_eye = (dot(N0, normal), dot(N1, normal), dot(N2, normal))",
     "n_eye = projective ? (dot(W0, normal), dot(W0, normal), dot(N2, normal)) : "
     "(dot(N0, normal), dot(N1, normal), dot(N2, normal))\n"
     "// W0 is row 0 of the whole inverse's transpose"},
};

START_TEST(a_deviation_is_shown_with_each_step_and_question_once)
{
    static struct deviation deviation;
    struct notation specified = {0}, implemented = {0};
    deviation = (struct deviation){.kind = DEVIATION_FORMULA};
    ck_assert(
        deviation_read(&(struct notation_reader){.at = comparisons[_i].deviation}, &deviation));
    deviation_compare_text(&deviation, GLITMUS_MODEL_GL, &specified, &implemented);
    ck_assert_str_eq(specified.text, comparisons[_i].specified);
    ck_assert_str_eq(implemented.text, comparisons[_i].implemented);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("model");
    TCase *tests = tcase_create("model");
    tcase_set_timeout(tests, 60);
    tcase_add_loop_test(tests, formulas_give_the_values_worked_by_hand, 0,
                        COUNT_OF(worked_formulas));
    tcase_add_loop_test(tests, with_no_deviation_the_model_is_within_the_references_bounds, 0, 2);
    tcase_add_loop_test(tests, the_equation_fits_its_registers, 0, 2);
    tcase_add_loop_test(tests, a_deviation_can_switch_any_light, 0, COUNT_OF(light_switches));
    tcase_add_test(tests, leaving_a_deviation_out_is_as_if_the_model_lacked_it);
    tcase_add_test(tests, each_formula_has_its_own_name_and_reads_back_as_it_is_written);
    tcase_add_test(tests, each_formula_shows_in_the_survey);
    tcase_add_loop_test(tests, the_notation_has_the_precedence_of_c, 0, COUNT_OF(arithmetic));
    tcase_add_loop_test(tests, a_normal_that_is_set_is_the_one_that_is_lit, 0, 8);
    tcase_add_loop_test(tests, a_deviation_is_shown_with_each_step_and_question_once, 0,
                        COUNT_OF(comparisons));
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
