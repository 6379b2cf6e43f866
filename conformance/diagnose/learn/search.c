/* Generates candidate deviations, and keeps the best. */
#include "conformance/diagnose/learn/search.h"

#include <limits.h>
#include <stdio.h>

#include "conformance/diagnose/learn/edits.h"
#include "conformance/diagnose/model/formulas.h"
#include "conformance/util/random.h"

/* The more freedom a candidate had, the more probes must bear it out. */
enum { LEAST_FOR_LISTED = 2, LEAST_FOR_EDIT = 4, MORE_FOR_A_NUMBER = 3, MORE_FOR_A_SCOPE = 3 };
enum { COST_OF_A_SCOPE = 20, KIN = 32 };

/* A rival with more freedom must fit clearly better, and not by a reading or two. */
static int percent_for(int cost)
{
    return cost >= COST_OF_A_SCOPE ? 86 : cost > 0 ? 96 : 100;
}

/* Counted in evaluations, so that the model is the same on every machine. */
bool search_may_go_on(const struct readings *readings)
{
    return readings->effort < (readings->path == PATH_DRAW ? 11000000 : 700000);
}

bool proposal_is_clean(const struct proposal *proposal)
{
    const struct score *score = &proposal->score;
    return proposal->merit > 0 &&
           CLEAN_HITS_FOR_A_MISS * (score->missed + score->broken) <= score->fixed;
}

/* The gain that a candidate needs to take the best one's place. */
static int gain_to_beat(const struct proposal *best, int cost)
{
    /* Of two listed formulas, the later must be better by more than chance. */
    const int merit = best->merit + (cost == 0 && best->deviation.listed ? best->merit / 40 : 0) +
                      (cost < best->cost ? 0 : 1);
    return (merit + percent_for(cost) - 1) / percent_for(cost);
}

static bool is_better(const struct trial *trial, int cost, int least_fixed, struct proposal *best)
{
    /* Among many faults, rivals that are no better early on are too many to try to the end. */
    const size_t wrong = trial->readings->wrong_count;
    const bool crowded =
        best->merit > 0 && best->score.early_gain > 60 && 5 * (size_t)best->score.gain < 4 * wrong;
    const struct score score =
        trial_score(trial, gain_to_beat(best, cost),
                    crowded ? best->score.early_gain + (cost >= best->cost) : INT_MIN);
    const int merit = score.gain * percent_for(cost);
    /* To allow anything explains nothing. */
    const int full_cost = cost + (score.opened > 0);
    if (merit <= 0 || score.fixed < least_fixed || merit < best->merit ||
        (merit == best->merit && full_cost >= best->cost)) {
        return false;
    }
    best->deviation = *trial->candidate;
    best->deviation.paths = 1U << trial->readings->path;
    best->score = score;
    best->merit = merit;
    best->cost = full_cost;
    return true;
}

void search_candidate(struct readings *readings, int cost, struct proposal *best)
{
    const struct trial trial = trial_begin(readings);
    is_better(&trial, cost, LEAST_FOR_LISTED, best);
    trial_end(&trial);
}

static bool is_adopted(const struct readings *readings)
{
    const struct model *model = readings->model;
    const struct deviation *candidate = trial_candidate(readings);
    for (deviation_set rest = model->on_path[readings->path]; rest; rest &= rest - 1) {
        const struct deviation *held = &model->deviations[set_first(rest)];
        if (held->term == candidate->term && strcmp(held->name, candidate->name) == 0) {
            return true;
        }
    }
    return false;
}

void search_list(struct readings *readings, struct proposal *best)
{
    for (size_t i = 0; i < formula_count; i++) {
        formula_get(i, trial_candidate(readings));

        if (trial_candidate(readings)->kind == DEVIATION_FORMULA && !is_adopted(readings)) {
            search_candidate(readings, 0, best);
        }
    }
}

struct searcher {
    struct edit_visitor visitor;
    struct trial trial;
    struct reading *target;
    bool scoped;
    const struct deviation
        *basis; /* whose formula is being edited, or NULL for the specification's */
    struct proposal *best;
    /* Readings like the target, on which nearly all false candidates fail. */
    struct reading *wrong[KIN], *right[KIN];
    size_t wrong_count, right_count;
};

static bool convinces_kin(const struct searcher *searcher)
{
    const int least = searcher->visitor.fitted ? 2 : 1;
    int fixed = 0, missed = 0, broken = 0;
    for (size_t i = 0; i < searcher->wrong_count && fixed < least && missed < KIN / 2; i++) {
        const struct effect effect = trial_effect(&searcher->trial, searcher->wrong[i]);
        fixed += effect.fixed != 0;
        missed += !effect.fixed && effect.missed;
    }
    for (size_t i = 0;
         fixed >= least && !searcher->scoped && i < searcher->right_count && broken < 3; i++) {
        broken += trial_effect(&searcher->trial, searcher->right[i]).broken != 0;
    }
    return fixed >= least && broken < 3;
}

/* A name that is the same whenever the formula is. */
static void name_deviation(struct deviation *deviation)
{
    struct notation text = {0};
    const struct assignment *assignment = &deviation->assignments[0];
    char variable[32];
    snprintf(variable, sizeof variable, "%s", variable_infos[assignment->target].name);
    for (char *letter = variable; *letter; letter++) {
        *letter = (char)(*letter >= 'A' && *letter <= 'Z' ? *letter - 'A' + 'a' : *letter);
    }
    notation_write_assignment(&text, assignment, NOTATION_EXACT);
    snprintf(deviation->name, sizeof deviation->name, "%s-%04x", variable,
             (unsigned)(hash_text(text.text) >> 16) & 0xffff);
}

static void describe(const struct searcher *searcher, const struct edit *edit, double fitted,
                     const struct scope *scope)
{
    struct deviation *deviation = &searcher->best->deviation;
    struct formula_tree *expression = &deviation->assignments[0].expression;
    struct notation title = {0};
    if (searcher->basis) {
        notation_printf(&title, "%s; and ", searcher->basis->title);
    }
    edit_describe(edit, fitted, &title);
    if (scope) {
        notation_printf(&title, ",");
        scope_describe(scope, &title);
    }
    for (int i = 0; i < expression->count; i++) {
        expression->nodes[i].open = false;
    }
    snprintf(deviation->title, sizeof deviation->title, "%.*s", TITLE_SIZE - 1, title.text);
    deviation->term = edit_term(edit);
    deviation->scoped = scope || (searcher->basis && searcher->basis->scoped);
    name_deviation(deviation);
}

static void try_edit(struct edit_visitor *self, const struct edit *edit)
{
    const struct searcher *searcher = (const struct searcher *)self;
    const struct trial *trial = &searcher->trial;
    struct assignment *assignment = &trial->candidate->assignments[0];
    /* A slip where a value is used is likelier than one where it is stored. */
    int cost =
        edit->cost + variable_is_input(edit->target) + (searcher->scoped ? COST_OF_A_SCOPE : 0);
    const int least_gain = gain_to_beat(searcher->best, cost);
    double fitted = 0;
    /* A scope is freedom enough: with an odd edit as well, it would fit almost anything. */
    const bool is_plain = edit->replacement <= edit->root ||
                          edit->nodes->nodes[edit->replacement].operation == OP_NUMBER;
    if ((searcher->scoped && !self->fitted && !is_plain && !edit->likely) ||
        least_gain > (int)trial->readings->wrong_count || !edit_apply(edit, assignment) ||
        (self->fitted &&
         !trial_fit(trial, searcher->target, searcher->wrong, searcher->wrong_count, &fitted))) {
        return;
    }
    const struct effect effect = trial_effect(trial, searcher->target);
    struct scope scope;
    if (!effect.fixed || effect.broken || !convinces_kin(searcher) ||
        (searcher->scoped && !trial_find_scope(trial, least_gain, &scope))) {
        return;
    }
    if (searcher->scoped && !is_plain && !feature_is_switch(scope.feature)) {
        return;
    }
    if (searcher->scoped) {
        scope_confine(&scope, assignment);
        cost += feature_is_switch(scope.feature) ? 0 : COST_OF_A_SCOPE;
    }
    const int least_fixed = LEAST_FOR_EDIT + (self->fitted ? MORE_FOR_A_NUMBER : 0) +
                            (searcher->scoped ? MORE_FOR_A_SCOPE : 0);
    if (!assignment->expression.overflowed && is_better(trial, cost, least_fixed, searcher->best)) {
        describe(searcher, edit, fitted, searcher->scoped ? &scope : NULL);
    }
}

/* Whether any value of the lane has a say in what is wrong with the target. */
static bool is_live(const struct searcher *searcher, int lane)
{
    static const double values[] = {0, 0.37, -0.61, 1, 7};
    struct assignment *assignment = &searcher->trial.candidate->assignments[0];
    assignment->lane = lane;
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        expression_clear(&assignment->expression);
        expression_number(&assignment->expression, values[i]);
        const struct effect effect = trial_effect(&searcher->trial, searcher->target);
        if (effect.fixed || effect.missed || effect.opened) {
            return true;
        }
    }
    return false;
}

static bool has_hidden_lanes(const struct formula_tree *formula)
{
    for (int i = 0; i < formula->count; i++) {
        const enum operation operation = formula->nodes[i].operation;
        if (operation == OP_DOT || operation == OP_DOT4 || operation == OP_LENGTH) {
            return true;
        }
    }
    return false;
}

static void edit_formula(struct searcher *searcher, const struct formula_tree *formula,
                         enum variable variable, int own_lane)
{
    const int width = variable_width(variable);
    if (own_lane == ALL_LANES && is_live(searcher, ALL_LANES)) {
        edits_visit(formula, variable, ALL_LANES, &searcher->visitor);
        if (width == 1 && has_hidden_lanes(formula)) {
            edits_visit(formula, variable, 0, &searcher->visitor);
        }
    }
    for (int lane = 0; width > 1 && lane < width; lane++) {
        if ((own_lane == ALL_LANES || own_lane == lane) && is_live(searcher, lane)) {
            edits_visit(formula, variable, lane, &searcher->visitor);
        }
    }
}

static void edit_variable(struct searcher *searcher, struct readings *readings,
                          enum variable variable)
{
    const struct model *model = readings->model;
    struct deviation *candidate = trial_candidate(readings);
    candidate->kind = DEVIATION_FORMULA;
    candidate->listed = candidate->arbitrary = false;
    candidate->quirks = 0;
    candidate->assignment_count = 1;
    candidate->assignments[0].target = variable;
    const deviation_set earlier =
        model->assigning[variable] & model->formulas & model->on_path[readings->path];
    searcher->trial = trial_begin(readings);
    searcher->basis = NULL;
    edit_formula(searcher, specified_formula(searcher->target->probe.setup.model, variable),
                 variable, ALL_LANES);
    /* A second slip in the same formula. */
    for (deviation_set rest = earlier; rest; rest &= rest - 1) {
        searcher->basis = &model->deviations[set_first(rest)];
        const struct assignment *assignment = &searcher->basis->assignments[0];
        if (searcher->basis->assignment_count == 1 &&
            !expression_reads(&assignment->expression, variable)) {
            edit_formula(searcher, &assignment->expression, variable, assignment->lane);
        }
    }
    trial_end(&searcher->trial);
}

/* Those of the target's own state shape come first. */
static size_t gather_kin(const struct readings *readings, const struct reading *target, bool wrong,
                         struct reading **kin)
{
    size_t count = 0;
    for (int same_shape = 1; same_shape >= 0; same_shape--) {
        for (size_t i = 0; i < readings->count && count < (same_shape ? KIN * 3 / 4 : KIN); i++) {
            struct reading *reading = readings->items[i];
            if (reading != target && (reading->wrong != 0) == wrong &&
                (reading->group == target->group) == same_shape) {
                kin[count++] = reading;
            }
        }
    }
    return count;
}

void search_edits(struct readings *readings, struct reading *target, enum edit_class class,
                  struct proposal *best)
{
    struct searcher searcher = {
        .visitor = {try_edit, class == EDITS_FITTED || class == EDITS_SCOPED_AND_FITTED,
                    target->probe.setup.model},
        .target = target,
        .scoped = class >= EDITS_SCOPED,
        .best = best};
    searcher.wrong_count = gather_kin(readings, target, true, searcher.wrong);
    searcher.right_count = gather_kin(readings, target, false, searcher.right);
    /* From the last step back, so that of two equal edits the one nearer the colour stands. */
    for (enum variable variable = VARIABLE_COUNT; variable-- > 0 && search_may_go_on(readings);) {
        const enum variable_kind kind = variable_infos[variable].kind;
        if (kind != KIND_FACT && kind != KIND_FACT_VECTOR) {
            edit_variable(&searcher, readings, variable);
        }
    }
}
