/* The stages of learning one path, and what it takes over from drawing. */
#include "conformance/diagnose/learn/path.h"

#include <stdlib.h>

#include "conformance/diagnose/learn/doubles.h"
#include "conformance/diagnose/learn/peel.h"
#include "conformance/diagnose/learn/settle.h"
#include "conformance/diagnose/trial/weigh.h"

/* What was found when drawing is the first guess for another path, the unknown faults too. */
static void inherit(struct learner *learner)
{
    struct model *model = learner->model;
    learner->listed_only = model->unknowns & model->on_path[PATH_DRAW];
    for (deviation_set rest = model->on_path[PATH_DRAW]; rest; rest &= rest - 1) {
        model->deviations[set_first(rest)].paths |= learner->path_bit;
    }
    model_index(model);
    readings_update(learner->readings);
    readings_weigh(&learner->trial);
    for (size_t i = model->count; learner->readings->wrong_count > 0 && i-- > 0;) {
        if ((readings_formulas(learner->readings) & ~model->inexact) >> i & 1) {
            const struct score support = learner_support(learner, i);
            learner_withdraw(learner, support.fixed <= support.broken ? DEVIATION_BIT(i) : 0);
        }
    }
}

/* A deviation that was found when drawing holds here too, unless a reading says otherwise. */
static void inherit_uncontradicted(struct learner *learner)
{
    struct model *model = learner->model;
    for (deviation_set rest =
             model->formulas & model->on_path[PATH_DRAW] & ~readings_formulas(learner->readings);
         rest; rest &= rest - 1) {
        *learner->trial.candidate = model->deviations[set_first(rest)];
        trial_begin(&learner->trial);
        model->deviations[set_first(rest)].paths |=
            trial_score(&learner->trial).broken ? 0 : learner->path_bit;
    }
    model_index(model);
}

/* Where another path's unknown fault spoils readings, one that is new here may be that one. */
static void drop_special_cases(struct learner *learner)
{
    const struct model *model = learner->model;
    const bool spoilt = 10 * learner->readings->wrong_count > learner->readings->count;
    deviation_set doubtful = 0;
    unsigned unknown_terms = 0;
    for (deviation_set rest = model->unknowns; rest; rest &= rest - 1) {
        unknown_terms |= 1U << model->deviations[set_first(rest)].term;
    }
    for (deviation_set rest = readings_formulas(learner->readings) & ~model->on_path[PATH_DRAW];
         rest; rest &= rest - 1) {
        const struct score support = learner_support(learner, set_first(rest));
        const bool has_unknown = unknown_terms >> model->deviations[set_first(rest)].term & 1;
        doubtful |= spoilt || has_unknown || support.fixed < 8 || !score_is_clean(&support)
                        ? rest & -rest
                        : 0;
    }
    learner_withdraw(learner, doubtful);
}

static bool learn(struct learner *learner, const struct survey *survey, struct surveyor *surveyor,
                  struct error *error)
{
    const bool draws = learner->readings->path == PATH_DRAW;
    inherit(learner);
    if (draws && learner->readings->wrong_count > 0 && !learner->model->leaks) {
        follow_ups_begin(&learner->follow_ups, &learner->trial);
    }
    if (!peel_faults(learner, survey, surveyor, error)) {
        return false;
    }
    if (learner->listed_only) {
        drop_special_cases(learner);
    } else {
        learner->readings->failed |= !settle_unknowns(learner);
    }
    if (draws) {
        admit_doubles(learner);
    }
    inherit_uncontradicted(learner);
    return !learner->readings->failed || error_no_memory(error);
}

bool learn_path(struct readings *readings, const struct survey *survey, struct surveyor *surveyor,
                struct error *error)
{
    struct learner *learner = calloc(1, sizeof *learner);
    if (!learner) {
        return error_no_memory(error);
    }
    learner->readings = readings;
    learner->model = readings->model;
    learner->output_error = survey->capabilities->output_error;
    learner->path_bit = 1U << readings->path;
    const bool learnt = trial_init(&learner->trial, readings)
                            ? learn(learner, survey, surveyor, error)
                            : error_no_memory(error);
    follow_ups_free(&learner->follow_ups);
    trial_free(&learner->trial);
    free(learner);
    return learnt;
}
