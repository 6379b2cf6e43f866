/* The quick trials on blocks of readings, held against the plain evaluation. */
#include <stdlib.h>

#include "conformance/diagnose/model/formulas.h"
#include "conformance/diagnose/survey/survey_probes.h"
#include "conformance/diagnose/trial/trial.h"
#include "ref/tests/run_suite.h"

enum { STRIDE = 13, MOST_READINGS = 400 };

static struct model model;
static struct reading store[MOST_READINGS], *items[MOST_READINGS];
static struct readings readings;
static struct trial trial;

static void prepare(enum glitmus_model api)
{
    static const char *const faults[] = {"diffuse.g = diffuse.b", "k1 = k1[paired] + 0.25",
                                         "n_front = n_front.yxz; alpha = a_cm.a"};
    model.count = COUNT_OF(faults);
    for (size_t i = 0; i < model.count; i++) {
        ck_assert(deviation_read(&(struct notation_reader){.at = faults[i]}, &model.deviations[i]));
    }
    model_index(&model);
    readings = (struct readings){.model = &model, .api = api, .path = PATH_DRAW, .items = items};
    for (uint32_t i = 0; i < survey_probe_count(api); i += STRIDE) {
        struct reading *reading = items[readings.count] = &store[readings.count];
        readings.count++;
        *reading = (struct reading){.channels = LANES, .adds_secondary = true};
        survey_probe(api, i, false, &reading->probe);
        reading->lit = probe_as_lit(&reading->probe);
    }
    readings_update(&readings);
    ck_assert(trial_init(&trial, &readings));
}

static void finish(void)
{
    trial_free(&trial);
    readings_free(&readings);
}

/* Floats may fall on the other side of a step, or of a pole, in a reading or two. */
static void compare_with_evaluation(const char *what)
{
    size_t compared = 0, differing = 0;
    for (const struct block *block = readings.blocks;
         block < readings.blocks + readings.block_count; block++) {
        union row shown[LANES];
        const channel_set changed = trial_show(&trial, block, shown);
        for (int i = 0; i < block->count; i++) {
            struct evaluation evaluation = block->readings[i]->evaluation;
            double expected[LANES];
            evaluation.use &= ~trial.without;
            evaluation.extra = trial.has_candidate ? trial.candidate : NULL;
            evaluate_vertex(&evaluation);
            reading_show(block->readings[i], evaluation.colors[0], evaluation.colors[1], expected);
            bool differs = false;
            for (int c = 0; c < LANES; c++) {
                const double got =
                    (changed >> c & 1 ? &shown[c] : &block->channels[c].shown)->at[i];
                differs |= fabs(got - expected[c]) > 1e-3 * fmax(fabs(expected[c]), 1);
            }
            compared += !isnan(expected[0]);
            differing += differs;
        }
    }
    ck_assert_msg(compared > readings.count / 2 && differing <= 2, "%s: %zu of %zu differ", what,
                  differing, compared);
}

START_TEST(each_listed_formula_gives_the_colours_of_the_evaluation)
{
    prepare((enum glitmus_model)_i);
    for (size_t i = 0; i < formula_count; i++) {
        formula_get(i, trial.candidate);
        if (trial.candidate->kind == DEVIATION_FORMULA) {
            trial_begin(&trial);
            compare_with_evaluation(trial.candidate->name);
        }
    }
    finish();
}
END_TEST

START_TEST(any_deviations_can_be_left_out_or_replaced)
{
    prepare(GLITMUS_MODEL_GL);
    ck_assert(formula_find(TERM_ATT, "capped", trial.candidate));
    for (deviation_set without = 1; without <= model.formulas; without++) {
        trial_begin_without(&trial, without);
        compare_with_evaluation("left out");
        trial_begin_instead(&trial, without);
        compare_with_evaluation("replaced");
    }
    finish();
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("trial");
    TCase *tests = tcase_create("trial");
    tcase_set_timeout(tests, 60);
    tcase_add_loop_test(tests, each_listed_formula_gives_the_colours_of_the_evaluation, 0, 2);
    tcase_add_test(tests, any_deviations_can_be_left_out_or_replaced);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
