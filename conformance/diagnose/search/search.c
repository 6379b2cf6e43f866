/* Screens each edit on a few readings, and offers the best as rivals. */
#include "conformance/diagnose/search/search.h"

#include <stdio.h>
#include <stdlib.h>

#include "conformance/diagnose/search/edits.h"
#include "conformance/diagnose/search/screen.h"
#include "conformance/util/random.h"

enum { MORE_FOR_A_NUMBER = 3, MORE_FOR_A_SCOPE = 3, FINALISTS = 5 };

bool search_may_go_on(const struct readings *readings)
{
    return readings->effort < (readings->path == PATH_DRAW ? 2000000000 : 200000000);
}

struct finalist {
    double merit; /* on the screen; 0 while there is none */
    int cost;
    bool is_plain; /* it only leaves something out, or brings in a number */
    bool compound;
    struct deviation deviation;
};

struct searcher {
    struct edit_visitor visitor;
    struct search search;
    struct trial *trial;
    const struct deviation *basis; /* whose formula is edited, or NULL for the specification's */
    struct screen screen;
    struct finalist finalists[FINALISTS];
};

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
                     struct deviation *deviation)
{
    struct notation title = {0};
    if (searcher->basis) {
        notation_printf(&title, "%s; and ", searcher->basis->title);
    }
    edit_describe(edit, fitted, &title);
    snprintf(deviation->title, sizeof deviation->title, "%.*s", TITLE_SIZE - 1, title.text);
    deviation->term = edit_term(edit);
    deviation->scoped = searcher->basis && searcher->basis->scoped;
}

/* The gain on the screen, or 0 once it cannot pass `least`. */
static double screen_candidate(struct searcher *searcher, double least)
{
    const struct screen *screen = &searcher->screen;
    struct score score = {0};
    double left = 0;
    for (int i = 0; i < screen->wrong_count; i++) {
        left += screen->wrong[i].loss;
    }
    least = fmax(least, left * searcher->search.least_gain / screen->reach / 3);
    for (int i = 0; i < screen->wrong_count; i++) {
        /* An edit that is yet to be confined to one light only does harm where several shine. */
        const bool is_unfair = searcher->search.scoped && screen->wrong[i].program->lights > 1;
        const struct effect effect = trial_effect(searcher->trial, &screen->wrong[i]);
        score_add(&score, is_unfair && effect.gain < 0 ? (struct effect){0} : effect);
        left -= screen->wrong[i].loss;
        if (score.gain + left < least ||
            (!score.fixed && !searcher->search.thorough && !is_unfair)) {
            return 0;
        }
    }
    if (score.fixed < 2) {
        return 0;
    }
    if (!searcher->search.scoped && screen->right.count > 0) {
        score_add(&score, trial_effect(searcher->trial, &screen->right));
    }
    return score.gain;
}

/* Of two edits that fit alike, the one in the more telling place is to stand. */
static int cost_of_place(enum variable target)
{
    /* A light that gives nothing at all is likely to have been passed over. */
    if (target == VARIABLE_ON) {
        return -1;
    }
    /* A slip is likelier where a value is used than where it is stored, or merely handed on. */
    return target >= VARIABLE_ALPHA_OUT ? 4 : variable_is_input(target) || target == VARIABLE_GLOSS;
}

/* f_i is 0 or 1. A highlight that is negated or scaled is the product's fault. */
static bool scales_a_gate(const struct edit *edit)
{
    const struct node *brought = &edit->nodes->nodes[edit->replacement];
    const bool scales = brought->operation == OP_NUMBER
                            ? brought->open || (brought->value != 0 && brought->value != 1)
                            : edit->replaced == edit->root && edit->replacement > edit->root;
    return edit->target == VARIABLE_F_I && scales;
}

static void try_edit(struct edit_visitor *self, const struct edit *edit)
{
    struct searcher *searcher = (struct searcher *)self;
    struct trial *trial = searcher->trial;
    struct assignment *assignment = &trial->candidate->assignments[0];
    /* A scope is freedom enough: with an odd edit as well, it would fit almost anything. */
    const bool is_plain = edit->replacement <= edit->root ||
                          edit->nodes->nodes[edit->replacement].operation == OP_NUMBER;
    if ((searcher->search.scoped && !self->fitted && !is_plain && !edit->likely) ||
        !edit_apply(edit, assignment)) {
        return;
    }
    double fitted = 0;
    trial_revise(trial);
    if (self->fitted &&
        !fit_number(trial, searcher->screen.wrong, searcher->screen.wrong_count, &fitted)) {
        return;
    }
    struct finalist *worst = searcher->finalists;
    for (int i = 1; i < FINALISTS; i++) {
        worst = searcher->finalists[i].merit < worst->merit ? &searcher->finalists[i] : worst;
    }
    const int cost = edit->cost + cost_of_place(edit->target) + (scales_a_gate(edit) ? 4 : 0);
    const double merit = screen_candidate(searcher, worst->merit) * (1 - 0.002 * cost);
    if (merit > worst->merit) {
        worst->merit = merit;
        worst->cost = cost;
        worst->is_plain = is_plain;
        worst->compound = searcher->basis != NULL;
        worst->deviation.assignments[0] = *assignment;
        describe(searcher, edit, fitted, &worst->deviation);
    }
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

static void edit_lane(struct searcher *searcher, const struct formula_tree *formula, int lane)
{
    struct assignment *assignment = &searcher->trial->candidate->assignments[0];
    assignment->lane = variable_width(assignment->target) == 1 ? ALL_LANES : lane;
    trial_begin(searcher->trial);
    edits_visit(formula, assignment->target, lane, &searcher->visitor);
}

static void edit_formula(struct searcher *searcher, const struct formula_tree *formula,
                         int own_lane)
{
    const int width = variable_width(searcher->trial->candidate->assignments[0].target);
    if (own_lane == ALL_LANES) {
        edit_lane(searcher, formula, ALL_LANES);
        if (width == 1 && has_hidden_lanes(formula)) {
            edit_lane(searcher, formula, 0);
        }
    }
    for (int lane = 0; width > 1 && lane < width; lane++) {
        if ((own_lane == ALL_LANES || own_lane == lane) &&
            screen_shows_lane(&searcher->screen, searcher->trial, lane)) {
            edit_lane(searcher, formula, lane);
        }
    }
}

/* Another deviation has changed one branch of the formula, and an edit of the other must keep that.
 */
static void edit_branches(struct searcher *searcher, const struct formula_tree *formula,
                          enum variable variable)
{
    const struct node *root = &formula->nodes[expression_root(formula)];
    for (int kept = 1; root->operation == OP_SELECT && kept <= 2; kept++) {
        struct formula_tree branch;
        int operands[3];
        expression_clear(&branch);
        for (int i = 0; i < 3; i++) {
            operands[i] = i == kept ? expression_variable(&branch, variable)
                                    : expression_copy(&branch, formula, root->operands[i]);
        }
        expression_select(&branch, operands[0], operands[1], operands[2]);
        edit_formula(searcher, &branch, ALL_LANES);
    }
}

static void edit_variable(struct searcher *searcher, enum variable variable)
{
    const struct readings *readings = searcher->trial->readings;
    const struct model *model = readings->model;
    searcher->basis = NULL;
    edit_formula(searcher, specified_formula(readings->api, variable), ALL_LANES);
    /* Most drivers branch on f_i, so a slip in adding the highlight is made only where it is 1. */
    if (variable == VARIABLE_GLOSS) {
        struct formula_tree branched;
        notation_read(
            &(struct notation_reader){.at = "f_i ? gloss_before + specular : gloss_before"},
            variable, &branched);
        edit_lane(searcher, &branched, ALL_LANES);
    }
    if (variable_set_has(&searcher->visitor.deviant, variable)) {
        edit_branches(searcher, specified_formula(readings->api, variable), variable);
    }
    /* A second slip in the same formula. */
    for (deviation_set rest = model->assigning[variable] & readings_formulas(readings); rest;
         rest &= rest - 1) {
        searcher->basis = &model->deviations[set_first(rest)];
        const struct assignment *assignment = &searcher->basis->assignments[0];
        if (searcher->basis->assignment_count == 1 &&
            !expression_reads(&assignment->expression, variable)) {
            edit_formula(searcher, &assignment->expression, assignment->lane);
        }
    }
}

static bool confine(struct trial *trial, const struct finalist *finalist, struct claim *claim)
{
    struct deviation *candidate = trial->candidate;
    struct notation title = {0};
    struct scope scope;
    if (!fit_scope(trial, &scope) || (!finalist->is_plain && !feature_is_switch(scope.feature))) {
        return false;
    }
    scope_confine(&scope, &candidate->assignments[0]);
    trial_revise(trial);
    notation_printf(&title, "%s,", candidate->title);
    scope_describe(&scope, &title);
    snprintf(candidate->title, sizeof candidate->title, "%.*s", TITLE_SIZE - 1, title.text);
    candidate->scoped = true;
    claim->cost += (feature_is_switch(scope.feature) ? 1 : 2) * COST_OF_A_SCOPE;
    claim->least_fixed += MORE_FOR_A_SCOPE;
    return !candidate->assignments[0].expression.overflowed;
}

/* The best on the screen first, so that the others can be given up early. */
static void offer_finalists(struct searcher *searcher, struct rivals *rivals)
{
    struct trial *trial = searcher->trial;
    double least_gain = searcher->search.least_gain;
    for (;;) {
        struct finalist *best = searcher->finalists;
        for (int i = 1; i < FINALISTS; i++) {
            best = searcher->finalists[i].merit > best->merit ? &searcher->finalists[i] : best;
        }
        if (best->merit == 0) {
            return;
        }
        struct claim claim = {best->cost,
                              LEAST_FOR_EDIT + (searcher->search.fitted ? MORE_FOR_A_NUMBER : 0),
                              searcher->search.fitted && !searcher->search.scoped, best->compound};
        best->merit = 0;
        *trial->candidate = best->deviation;
        trial_begin(trial);
        if (!searcher->search.scoped || confine(trial, best, &claim)) {
            name_deviation(trial->candidate);
            least_gain = fmax(least_gain, rivals_offer(rivals, trial, claim, least_gain));
        }
    }
}

bool search_edits(struct trial *trial, struct search search, struct rivals *rivals)
{
    struct readings *readings = trial->readings;
    struct searcher *searcher = aligned_alloc(_Alignof(struct searcher), sizeof *searcher);
    if (!searcher) {
        return false;
    }
    *searcher =
        (struct searcher){{try_edit, search.fitted, .api = readings->api}, search, .trial = trial};
    for (enum variable variable = 0; variable < VARIABLE_COUNT; variable++) {
        if (readings->model->assigning[variable] & readings_formulas(readings)) {
            variable_set_add(&searcher->visitor.deviant, variable);
        }
    }
    for (int i = 0; i < FINALISTS; i++) {
        searcher->finalists[i].deviation.assignment_count = 1;
    }
    readings->searches++;
    const bool ready = screen_init(&searcher->screen, readings);
    /* From the last step back, so that of two equal edits the one nearer the colour stands. */
    for (enum variable variable = VARIABLE_COUNT;
         ready && variable-- > 0 && search_may_go_on(readings);) {
        const enum variable_kind kind = variable_infos[variable].kind;
        /* `on` has all the edits that `enabled` has. */
        if (kind != KIND_FACT && kind != KIND_FACT_VECTOR && variable != VARIABLE_ENABLED &&
            screen_choose(&searcher->screen, trial, variable, search.least_gain)) {
            edit_variable(searcher, variable);
            offer_finalists(searcher, rivals);
        }
    }
    screen_free(&searcher->screen);
    free(searcher);
    return ready;
}
