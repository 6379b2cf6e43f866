/* Locates a fault by the overlap between wrong readings and those that depend on each variable. */
#include "conformance/diagnose/learn/locate.h"

#include <stdio.h>
#include <stdlib.h>

#include "conformance/diagnose/trial/push.h"

enum { LEAST_FOR_A_THRESHOLD = 8 };

/* A narrower claim must fit clearly better. */
static const double worth_of_a_scope = 0.93, worth_of_a_threshold = 0.75, worth_of_a_shift = 0.97,
                    worth_of_an_input = 0.95, worth_of_a_later_step = 0.97;
/* A formula that is only nearly right is likelier than one more fault. */
static const double worth_of_a_formula = 1.3;
/* And a fault that needs some circumstances is likely to be in the term that they are about. */
static const double worth_of_its_own_term = 1.12;

/* The readings that depend on the candidate in a channel that is wrong. */
static column_set wrongly_dependent(struct effect effect)
{
    return effect.changed & (effect.fixed | effect.missed);
}

struct overlap {
    int wrong, dependent;
    int partly; /* wrong, but right in another channel that depends on it */
};

struct suspect {
    enum variable variable;
    enum push push;
    bool scoped;
    struct scope scope;
    deviation_set formula; /* in place of a push: the readings that this one changes */
    struct overlap overlap;
    double worth, fit;
};

/* Ochiai's coefficient, but for the number of wrong readings, which all suspects share. */
static void weigh(struct suspect suspect, struct suspect *best)
{
    const struct overlap overlap = suspect.overlap;
    /* The shininess is only picked from a material, and the whole highlight depends on it. */
    const bool is_parameter =
        variable_is_input(suspect.variable) || suspect.variable == VARIABLE_S_RM;
    suspect.fit =
        overlap.wrong ? overlap.wrong / sqrt(overlap.dependent + 0.5 * overlap.partly) : 0;
    suspect.fit *=
        (suspect.push == PUSH_BEND ? 1 : worth_of_a_shift) * (is_parameter ? worth_of_an_input : 1);
    suspect.fit *= suspect.worth;
    /* An earlier step has no head start over a later one that covers clearly more. */
    const bool follows =
        suspect.variable > best->variable && overlap.wrong < 1.05 * best->overlap.wrong;
    if (suspect.fit * (follows ? worth_of_a_later_step : 1) > best->fit) {
        *best = suspect;
    }
}

static bool begin_push(struct trial *trial, const struct suspect *suspect, enum push push)
{
    if (!make_push(suspect->variable, push, trial->candidate)) {
        return false;
    }
    if (suspect->formula) {
        trial_begin_without(trial, suspect->formula);
    } else {
        trial_begin(trial);
    }
    return true;
}

/* Lists the unclaimed readings that depend on the suspect, the wrong ones first. */
static void find_dependents(struct trial *trial, struct suspect *suspect, struct reading **found)
{
    const struct readings *readings = trial->readings;
    struct overlap *overlap = &suspect->overlap;
    const bool pushes = begin_push(trial, suspect, suspect->push);
    for (size_t i = 0; pushes && i < readings->block_count; i++) {
        const struct effect effect = trial_effect(trial, &readings->blocks[i]);
        for (column_set rest = effect.changed; rest; rest &= rest - 1) {
            struct reading *reading = readings->blocks[i].readings[__builtin_ctz(rest)];
            if (!reading->unclaimed) {
                continue;
            }
            found[overlap->dependent++] = reading;
            if (reading->wrong && wrongly_dependent(effect) & rest & -rest) {
                found[overlap->dependent - 1] = found[overlap->wrong];
                found[overlap->wrong++] = reading;
                overlap->partly += (effect.spoilt & rest & -rest) != 0;
            }
        }
    }
}

/* Confines the suspect to the side of a feature that holds all its wrong readings. */
static void weigh_within(struct suspect suspect, struct reading *const *found, struct suspect *best)
{
    const struct overlap whole = suspect.overlap;
    struct scope *scope = &suspect.scope;
    const double sign = scope->below ? 1 : -1;
    double inside = -INFINITY, outside = INFINITY;
    for (int i = 0; i < whole.dependent; i++) {
        const double value = sign * reading_features(found[i])[scope->feature];
        inside = i < whole.wrong && value > inside ? value : inside;
        outside = value > inside && value < outside ? value : outside;
        suspect.overlap.dependent -= value > inside;
    }
    if (!isfinite(inside) || !isfinite(outside)) {
        return;
    }
    scope->inside = sign * inside;
    scope->outside = sign * outside;
    suspect.scoped = true;
    suspect.worth *= feature_is_switch(scope->feature) ? worth_of_a_scope : worth_of_a_threshold;
    const bool own_term = feature_term(scope->feature) == variable_infos[suspect.variable].term;
    suspect.worth *=
        own_term && 2 * suspect.overlap.dependent < whole.dependent ? worth_of_its_own_term : 1;
    /* The survey has few shapes, so a switch of another term can single some out by chance. */
    if (own_term || !feature_is_switch(scope->feature) ||
        3 * whole.wrong >= 2 * suspect.overlap.dependent) {
        weigh(suspect, best);
    }
}

static void examine(struct trial *trial, struct suspect suspect, struct reading **found,
                    struct suspect *best)
{
    find_dependents(trial, &suspect, found);
    suspect.worth = suspect.formula ? worth_of_a_formula : 1;
    weigh(suspect, best);
    /* Not even a perfect scope would make it the best. */
    if (suspect.overlap.wrong == 0 ||
        sqrt(suspect.overlap.wrong) * worth_of_a_formula < best->fit) {
        return;
    }
    for (feature_set rest = features_ready_for(suspect.variable); rest; rest &= rest - 1) {
        suspect.scope.feature = __builtin_ctzll(rest);
        const bool parts = feature_is_switch(suspect.scope.feature) ||
                           suspect.overlap.wrong >= LEAST_FOR_A_THRESHOLD;
        for (int below = 0; parts && below < 2; below++) {
            suspect.scope.below = below;
            weigh_within(suspect, found, best);
        }
    }
}

/* A wrong value can lie in any direction. A colour that is added, though, would cover them all. */
static void close_readings(struct trial *trial, const struct suspect *suspect)
{
    const struct readings *readings = trial->readings;
    const bool is_color = variable_infos[suspect->variable].kind == KIND_COLOR;
    for (enum push push = 0; push < PUSH_COUNT; push++) {
        const bool pushes =
            (!is_color || push == suspect->push) && begin_push(trial, suspect, push);
        for (size_t i = 0; pushes && i < readings->block_count; i++) {
            const struct effect effect = trial_effect(trial, &readings->blocks[i]);
            for (column_set rest = effect.changed; rest; rest &= rest - 1) {
                struct reading *reading = readings->blocks[i].readings[__builtin_ctz(rest)];
                const bool inside =
                    !suspect->scoped || scope_holds(&suspect->scope, reading_features(reading));
                const bool covered = !reading->wrong || wrongly_dependent(effect) & rest & -rest;
                reading->unclaimed &= !(inside && covered);
            }
        }
    }
}

bool locate_fault(struct trial *trial, struct location_found *found)
{
    struct suspect best = {0};
    struct reading **dependents = calloc(trial->readings->count + 1, sizeof(struct reading *));
    if (!dependents) {
        trial->readings->failed = true;
        return false;
    }
    for (enum variable variable = 0; variable < VARIABLE_COUNT; variable++) {
        const enum variable_kind kind = variable_infos[variable].kind;
        /* Of the inputs, only those that nothing else stands for. */
        const bool telling = !variable_is_input(variable) || variable_is_light_parameter(variable);
        for (enum push push = 0; telling && kind != KIND_FACT_VECTOR && push < PUSH_COUNT; push++) {
            examine(trial, (struct suspect){.variable = variable, .push = push}, dependents, &best);
        }
    }
    const struct model *model = trial->readings->model;
    for (deviation_set rest = readings_formulas(trial->readings) & ~model->inexact; rest;
         rest &= rest - 1) {
        const enum variable variable = model->deviations[set_first(rest)].assignments[0].target;
        examine(trial, (struct suspect){.variable = variable, .formula = rest & -rest}, dependents,
                &best);
    }
    free(dependents);
    if (best.fit == 0) {
        return false;
    }
    close_readings(trial, &best);
    struct deviation *deviation = &found->deviation;
    struct notation title = {0};
    make_push(best.variable, best.push, deviation);
    deviation->term =
        best.formula ? model->deviations[set_first(best.formula)].term : deviation->term;
    notation_printf(&title, "Colours that depend on %s are wrong",
                    variable_infos[best.variable].words);
    if (best.scoped) {
        scope_confine(&best.scope, &deviation->assignments[0]);
        scope_describe(&best.scope, &title);
    }
    snprintf(deviation->title, sizeof deviation->title,
             "%.400s (%d of %d probes), and no formula fits", title.text, best.overlap.wrong,
             best.overlap.dependent);
    deviation->paths = 1U << trial->readings->path;
    found->wrong = best.overlap.wrong;
    found->dependent = best.overlap.dependent;
    return true;
}
