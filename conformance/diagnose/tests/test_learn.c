/* Learning models of drivers whose faults are known. */
#include <string.h>

#include "conformance/d3d9/d3d9.h"
#include "conformance/diagnose/learn/learn.h"
#include "conformance/diagnose/model/formulas.h"
#include "conformance/diagnose/model/predict.h"
#include "conformance/diagnose/search/edits.h"
#include "conformance/gl/gl.h"
#include "conformance/judge/batch.h"
#include "ref/tests/run_suite.h"

/* A driver that is a model. */
struct imitation {
    struct surveyor base;
    struct survey survey;
    struct arena arena;
    bool only_sequences;
};

static struct model hidden, learnt;

static double pick(struct glitmus_real bounds, bool arbitrary, double right)
{
    const double farther = right - bounds.low > bounds.high - right ? bounds.low : bounds.high;
    return arbitrary && bounds.high - bounds.low > JUDGE_TOO_WIDE ? farther : bounds.value;
}

static bool imitate(struct surveyor *self, const struct survey_question *questions, size_t count,
                    struct survey_answer *answers, struct error *error)
{
    struct imitation *imitation = (struct imitation *)self;
    const struct survey *survey = &imitation->survey;
    struct test_case test = {0};
    struct sample_list samples = {0}, right = {0};
    struct model_lighter lighter;
    bool going = true;
    model_lighter_init(&lighter, &hidden, ~(deviation_set)0);
    for (size_t i = 0; going && i < count; i++) {
        answers[i] = (struct survey_answer){0};
        if (imitation->only_sequences && survey_is_probe(survey, questions[i].index)) {
            continue;
        }
        going = survey_case(survey, questions[i], &test, error) &&
                predict_samples(&test, survey->capabilities,
                                &(struct lighter){.light = lighter_plain}, &right, error) &&
                predict_samples(&test, survey->capabilities, &lighter.base, &samples, error);
        struct observation *observations =
            arena_alloc(&imitation->arena, (samples.count + 1) * sizeof *observations);
        for (size_t k = 0; k < samples.count * RGBA && samples.count == right.count; k++) {
            observations[k / RGBA].drawn = true;
            observations[k / RGBA].values[k % RGBA] =
                pick(samples.samples[k / RGBA].expected[k % RGBA], hidden.deviations[0].arbitrary,
                     right.samples[k / RGBA].expected[k % RGBA].value);
        }
        answers[i] =
            (struct survey_answer){samples.count == right.count ? samples.count : 0, observations};
    }
    call_list_free(&test.calls);
    free(samples.samples);
    free(right.samples);
    return going;
}

static void learn_hidden(const struct api *api, bool only_sequences)
{
    struct imitation imitation = {.base = {imitate}, .only_sequences = only_sequences};
    struct capabilities capabilities = *api->ideal;
    struct error error;
    capabilities.max_lights = 8;
    model_index(&hidden);
    memset(&learnt, 0, sizeof learnt);
    ck_assert_msg(survey_init(&imitation.survey, api, &capabilities, &error) &&
                      learn_model(&imitation.survey, &imitation.base, &learnt, &error),
                  "%s", error.message);
    survey_free(&imitation.survey);
    arena_free(&imitation.arena);
}

static void hide(const char *text)
{
    struct deviation *deviation = &hidden.deviations[hidden.count++];
    *deviation = (struct deviation){.kind = DEVIATION_FORMULA};
    ck_assert_msg(deviation_read(&(struct notation_reader){.at = text}, deviation), "%s", text);
}

/* None of these is on the list. */
static const struct {
    const char *fault;
    enum term term;
    const char *title;
} slips[] = {
    {"toward = positional ? P - V.yxz : position", TERM_LIGHT_VECTOR,
     "The vector to the light has V.yxz in place of V"},
    {"scene_ambient.b = a_cm.g * a_cs.b", TERM_SCENE_AMBIENT,
     "Blue of the scene's ambient product uses green of the material's ambient colour in place of "
     "blue"},
    {"spot_exponent = spot_exponent[0]", TERM_SPOT,
     "spot uses the spot exponent from light 0 in place of the light's own"},
    {"specular = reach * f_i * highlight * a_cm * s_cli", TERM_SPECULAR,
     "The specular product uses the material's ambient colour in place of the material's specular "
     "colour"},
    {"k1 = k1 * 1.25", TERM_ATT, "The divisor of att has k1 * d * 1.25 in place of k1 * d"},
    {"diffuse = light == 5 ? 0 : diffuse", TERM_DIFFUSE, "for light 5"},
    {"gloss = f_i ? specular : gloss_before", TERM_LIGHT_SUM, "lacks the highlights so far"},
    {"secondary = separate ? gloss : sum", TERM_COLOR_SUM, "uses the sum over the lights"},
    {"viewer = local_viewer ? (0, 0, -1) : viewer", TERM_HALFWAY, "-(0, 0, 1)"},
    {"secondary_out = secondary_out * 0.9", TERM_COLOR_SUM, "0.9"},
    {"alpha_out = clamp ? min(max(alpha, 0), 2) : alpha", TERM_CLAMP, "2"},
    {"f_i = n_dot_l > 0.005", TERM_F_I, "0.005"},
    {"specular = -specular", TERM_SPECULAR, "specular"},
};

START_TEST(a_slip_that_is_on_no_list_is_put_in_words)
{
    hidden.count = 0;
    hide(slips[_i].fault);
    learn_hidden(&gl_api, false);
    ck_assert_uint_eq(learnt.count, 1);
    ck_assert_int_eq(learnt.deviations[0].term, slips[_i].term);
    ck_assert_msg(strstr(learnt.deviations[0].title, slips[_i].title), "%s",
                  learnt.deviations[0].title);
}
END_TEST

START_TEST(several_slips_at_once_are_each_found)
{
    hidden.count = 0;
    for (size_t i = 0; i < 5; i++) {
        hide(slips[i].fault);
    }
    learn_hidden(&gl_api, false);
    ck_assert_uint_eq(learnt.count, 5);
    ck_assert_uint_eq(learnt.unknowns, 0);
    unsigned terms = 0;
    for (size_t i = 0; i < 5; i++) {
        terms ^= 1U << slips[i].term ^ 1U << learnt.deviations[i].term;
    }
    ck_assert_uint_eq(terms, 0);
}
END_TEST

struct fault {
    const char *formula;
    enum term term;
};

static const struct fault sets[][6] = {
    /* Most colours have three of these in them, and two of them always come together. */
    {{"V = V * 2", TERM_LIGHT_VECTOR},
     {"divisor = k0 + k0 * d + k2 * d * d", TERM_ATT},
     {"base = emission * scene_ambient", TERM_SCENE_AMBIENT},
     {"diffuse = reach * lambert * (back ? front_diffuse : back_diffuse) * d_cli", TERM_DIFFUSE},
     {"h_sum = L + viewer.xzy", TERM_HALFWAY}},
    /* The second shows only with clamping off and rescaling on, which no fixed probe has. */
    {{"primary_out = clamp ? 1 : primary", TERM_CLAMP}, {"f = f * 2", TERM_NORMAL}},
    /* The light that a probe sets up is not the one that shines. */
    {{"on = enabled[paired]", TERM_LIGHT_SUM},
     {"cosine = -cosine", TERM_SPOT},
     {"k2 = k1", TERM_ATT}},
    /* Each branch of one formula has a fault, and the first is listed. */
    {{"viewer = local_viewer ? viewer : -viewer", TERM_HALFWAY},
     {"viewer = local_viewer ? viewer.x : viewer", TERM_HALFWAY}},
    /* Three listed formulas together do what the first does. */
    {{"back = 1", TERM_TWO_SIDE},
     {"eye = (vertex.x, vertex.y, vertex.z, eye.w)", TERM_LIGHT_VECTOR},
     {"ambient.g = reach * a_cm.b * a_cli.g", TERM_AMBIENT}},
};

START_TEST(faults_that_hide_or_imitate_each_other_are_told_apart)
{
    unsigned planted = 0, found = 0;
    hidden.count = 0;
    for (const struct fault *fault = sets[_i]; fault->formula; fault++) {
        hide(fault->formula);
        planted |= 1U << fault->term;
    }
    learn_hidden(&gl_api, false);
    for (size_t i = 0; i < learnt.count; i++) {
        found |= 1U << learnt.deviations[i].term;
    }
    ck_assert_uint_eq(learnt.count, hidden.count);
    ck_assert_uint_eq(learnt.unknowns, 0);
    ck_assert_uint_eq(found, planted);
}
END_TEST

/* Without a highlight, n.L is all that the normal is used for. */
START_TEST(a_fault_that_cannot_be_told_from_another_names_both)
{
    hidden.count = 0;
    hide("n_dot_l = dot(n.zyx, L)");
    learn_hidden(&gl_api, false);
    ck_assert_ptr_null(strstr(learnt.deviations[0].title, "Or else"));
    hide("specular = 0");
    learn_hidden(&gl_api, false);
    ck_assert_uint_eq(learnt.count, 2);
    const char *title = learnt.deviations[learnt.deviations[0].term == TERM_SPECULAR].title;
    ck_assert_msg(strstr(title, "Or else") && strstr(title, "n.L") && strstr(title, "he normal"),
                  "%s", title);
}
END_TEST

/* One edit, P = place / eye.w, gets most of their colours right too. */
START_TEST(two_listed_faults_do_not_give_way_to_an_edit_that_imitates_them)
{
    hidden.count = 2;
    ck_assert(formula_find(TERM_LIGHT_VECTOR, "light-w-ignored", &hidden.deviations[0]));
    ck_assert(formula_find(TERM_LIGHT_VECTOR, "vertex-w-ignored", &hidden.deviations[1]));
    hide("alpha = lights == 8 && n.x > 0.8 ? 0.5 : alpha");
    learn_hidden(&gl_api, false);
    ck_assert_uint_lt(model_find(&learnt, &hidden.deviations[0]), learnt.count);
    ck_assert_uint_lt(model_find(&learnt, &hidden.deviations[1]), learnt.count);
}
END_TEST

/* "No emission", "no scene ambient" and "no lights" together predict black too. */
START_TEST(a_black_picture_is_not_blamed_on_each_product)
{
    hidden.count = 0;
    hide("primary_out = clamp ? min(max(-primary, 0), 1) : primary");
    hide("ambient = reach * (a_cm + a_cli)");
    hide("att = position.w != 0 ? 1 / divisor : 0.5");
    learn_hidden(&gl_api, false);
    unsigned terms = 0;
    for (size_t i = 0; i < learnt.count; i++) {
        terms |= 1U << learnt.deviations[i].term;
    }
    ck_assert_uint_ne(terms & 1U << TERM_CLAMP, 0);
    ck_assert_uint_eq(
        terms & (1U << TERM_EMISSION | 1U << TERM_SCENE_AMBIENT | 1U << TERM_LIGHT_SUM), 0);
}
END_TEST

START_TEST(a_fault_without_a_formula_is_confined_by_a_threshold)
{
    hidden.count = 0;
    hide("f_i = min(lambert * lambert * 25, 1)");
    learn_hidden(&gl_api, false);
    ck_assert_uint_eq(learnt.count, 1);
    ck_assert_int_eq(learnt.deviations[0].term, TERM_F_I);
    ck_assert_msg(strstr(learnt.deviations[0].title, "where n.L is below about 0.2") ||
                      strstr(learnt.deviations[0].title, "where n.L is below about 0.19"),
                  "%s", learnt.deviations[0].title);
}
END_TEST

START_TEST(direct3d_is_learnt_alike)
{
    hidden.count = 0;
    hide("inner_edge = cos(inner_cutoff * 0.7)");
    hide("h_sum = L - viewer");
    learn_hidden(&d3d9_api, false);
    ck_assert_uint_eq(learnt.count, 2);
    ck_assert_uint_eq(learnt.unknowns, 0);
    ck_assert_uint_eq(1U << learnt.deviations[0].term | 1U << learnt.deviations[1].term,
                      1U << TERM_SPOT | 1U << TERM_HALFWAY);
}
END_TEST

START_TEST(what_no_formula_fits_is_located_and_not_guessed)
{
    hidden.count = 0;
    hide("h = (h.x * h.z + 0.1, abs(h.y) * 0.7, sqrt(abs(h.z)) - 0.2 * h.x)");
    learn_hidden(&gl_api, false);
    ck_assert_msg(learnt.count == 1, "%s; %s", learnt.deviations[0].title,
                  learnt.deviations[1].title);
    ck_assert_int_eq(learnt.deviations[0].kind, DEVIATION_UNKNOWN);
    /* The same probes depend on h and on n.h. */
    const enum variable located = learnt.deviations[0].assignments[0].target;
    ck_assert_msg(located >= VARIABLE_H_SUM && located <= VARIABLE_N_DOT_H, "%s",
                  learnt.deviations[0].title);
}
END_TEST

START_TEST(a_right_driver_has_no_deviation)
{
    hidden.count = 0;
    learn_hidden(_i ? &d3d9_api : &gl_api, false);
    ck_assert_uint_eq(learnt.count, 0);
}
END_TEST

struct edit_check {
    struct edit_visitor base;
    int count;
    struct notation unreadable;
};

static void read_back(struct edit_visitor *self, const struct edit *edit)
{
    static struct deviation written = {.assignment_count = 1, .paths = ALL_PATHS}, read;
    struct edit_check *check = (struct edit_check *)self;
    struct notation text = {0};
    if (edit_apply(edit, &written.assignments[0])) {
        deviation_write(&written, &text);
        check->count++;
        if (!deviation_read(&(struct notation_reader){.at = text.text}, &read)) {
            check->unreadable = text;
        }
    }
}

/* Else a run could write a baseline that the next one refuses. */
START_TEST(every_edit_can_be_read_back)
{
    struct edit_check check = {
        .base = {read_back, .api = _i ? GLITMUS_MODEL_D3D9 : GLITMUS_MODEL_GL}};
    for (enum variable variable = 0; variable < VARIABLE_COUNT; variable++) {
        const enum variable_kind kind = variable_infos[variable].kind;
        for (int lane = ALL_LANES; kind != KIND_FACT && kind != KIND_FACT_VECTOR && lane < 1;
             lane++) {
            edits_visit(specified_formula(check.base.api, variable), variable, lane, &check.base);
        }
    }
    ck_assert_int_gt(check.count, 10000);
    ck_assert_str_eq(check.unreadable.text, "");
}
END_TEST

static bool is_learnt(const struct api *api)
{
    learn_hidden(api, true);
    return learnt.count == 1 && learnt.deviations[0].quirks == hidden.deviations[0].quirks;
}

START_TEST(each_quirk_is_told_from_the_others_by_the_sequences)
{
    struct notation missed = {0};
    hidden.count = 1;
    for (size_t i = 0; i < formula_count; i++) {
        formula_get(i, hidden.deviations);
        if (hidden.deviations[0].kind == DEVIATION_QUIRK && !is_learnt(&gl_api) &&
            !is_learnt(&d3d9_api)) {
            notation_printf(&missed, "%s ", hidden.deviations[0].name);
        }
    }
    ck_assert_str_eq(missed.text, "");
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("learn");
    TCase *tests = tcase_create("learn");
    tcase_set_timeout(tests, 60);
    tcase_add_loop_test(tests, a_slip_that_is_on_no_list_is_put_in_words, 0, COUNT_OF(slips));
    tcase_add_test(tests, several_slips_at_once_are_each_found);
    tcase_add_loop_test(tests, faults_that_hide_or_imitate_each_other_are_told_apart, 0,
                        COUNT_OF(sets));
    tcase_add_test(tests, a_fault_that_cannot_be_told_from_another_names_both);
    tcase_add_test(tests, two_listed_faults_do_not_give_way_to_an_edit_that_imitates_them);
    tcase_add_test(tests, a_black_picture_is_not_blamed_on_each_product);
    tcase_add_test(tests, a_fault_without_a_formula_is_confined_by_a_threshold);
    tcase_add_test(tests, direct3d_is_learnt_alike);
    tcase_add_test(tests, what_no_formula_fits_is_located_and_not_guessed);
    tcase_add_loop_test(tests, a_right_driver_has_no_deviation, 0, 2);
    tcase_add_loop_test(tests, every_edit_can_be_read_back, 0, 2);
    tcase_add_test(tests, each_quirk_is_told_from_the_others_by_the_sequences);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
