/* Picks readings that depend on a variable, and on few others. */
#include "conformance/diagnose/search/screen.h"

#include <stdlib.h>

#include "conformance/util/random.h"

enum { PUSHES = 3, RIGHT_BLOCKS_SEEN = 24 };

/* The fewer features a reading has, the likelier it shows one fault alone. */
static double clutter_of(const struct reading *reading)
{
    const struct evaluation *evaluation = &reading->evaluation;
    static const enum variable switches[] = {
        VARIABLE_TRANSFORMED, VARIABLE_PROJECTIVE, VARIABLE_BACK,     VARIABLE_LOCAL_VIEWER,
        VARIABLE_NORMALIZE,   VARIABLE_RESCALE,    VARIABLE_EMISSION, VARIABLE_SCENE_AMBIENT,
        VARIABLE_LIGHT,       VARIABLE_POSITIONAL, VARIABLE_CONE,     VARIABLE_ATTENUATED,
        VARIABLE_AMBIENT,     VARIABLE_DIFFUSE,    VARIABLE_SPECULAR};
    double clutter = evaluation->light_count > 1 ? 4 : 0;
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        clutter += (evaluation->light_count > 0 || !variable_is_per_light(switches[i])) &&
                   evaluation->values[switches[i]][0] != 0;
    }
    clutter += evaluation->light_count > 0 && evaluation->values[VARIABLE_POSITIONAL][0] != 0 &&
               evaluation->values[VARIABLE_V][2] != 0 && evaluation->values[VARIABLE_P][2] != 0;
    return clutter + (reading->loss < TELLING_WEIGHT ? 4 : 0) + 2 * reading->has_choice;
}

static int by_rank(const void *a, const void *b)
{
    const struct reading *first = *(struct reading *const *)a,
                         *second = *(struct reading *const *)b;
    return first->rank != second->rank ? (first->rank > second->rank) - (first->rank < second->rank)
                                       : (int)first->index - (int)second->index;
}

bool screen_init(struct screen *screen, const struct readings *readings)
{
    size_t rows = 1;
    for (size_t i = 0; i < readings->block_count; i++) {
        const size_t own = (size_t)readings->blocks[i].program->count;
        rows = own > rows ? own : rows;
    }
    screen->ordered = calloc(readings->count + 1, sizeof(struct reading *));
    screen->rows = rows_new((MOST_FITTED_BLOCKS + 1) * rows);
    if (!screen->ordered || !screen->rows) {
        return false;
    }
    for (size_t i = 0; i <= MOST_FITTED_BLOCKS; i++) {
        (i < MOST_FITTED_BLOCKS ? &screen->wrong[i] : &screen->right)->rows =
            screen->rows + i * rows;
    }
    /* Each search draws other readings, since the simplest may all show a fault that no edit fits.
     */
    struct random random = {readings->searches};
    screen->ordered_count = readings->count;
    for (size_t i = 0; i < readings->count; i++) {
        struct reading *reading = screen->ordered[i] = readings->items[i];
        reading->rank = clutter_of(reading) + 2 * log(random_between(&random, 1e-9, 1));
    }
    qsort(screen->ordered, readings->count, sizeof(struct reading *), by_rank);
    return true;
}

void screen_free(struct screen *screen)
{
    free(screen->ordered);
    free(screen->rows);
}

/* Between them, the pushes move a value both ways, and across a step if it is near one. */
static bool push(struct trial *trial, int lane, int which)
{
    static const double factors[PUSHES] = {-1, 0, 1.7}, offsets[PUSHES] = {-0.61, 0.37, 0.8};
    struct assignment *assignment = &trial->candidate->assignments[0];
    struct formula_tree *to = &assignment->expression;
    expression_clear(to);
    int own = expression_variable(to, assignment->target);
    own = lane == ALL_LANES ? own : expression_lane(to, own, lane);
    const bool is_switch = variable_infos[assignment->target].kind == KIND_SWITCH;
    if (is_switch) {
        expression_unary(to, OP_NOT, own);
    } else {
        const int scaled =
            expression_binary(to, OP_MULTIPLY, own, expression_number(to, factors[which]));
        expression_binary(to, OP_ADD, scaled, expression_number(to, offsets[which]));
    }
    assignment->lane = lane;
    (which == 0 ? trial_begin : trial_revise)(trial);
    return !is_switch || which == 0;
}

static void mark_dependent(struct trial *trial)
{
    const struct readings *readings = trial->readings;
    /* Any reading can depend on which lights take part, and to try that is dear. */
    const bool picks_lights = trial->candidate->assignments[0].target == VARIABLE_ON;
    for (size_t i = 0; i < readings->count; i++) {
        readings->items[i]->marked = picks_lights;
    }
    for (int which = 0; !picks_lights && which < PUSHES && push(trial, ALL_LANES, which); which++) {
        for (size_t i = 0, right = 0; i < readings->block_count; i++) {
            const struct block *block = &readings->blocks[i];
            if (block->loss == 0 && right++ >= RIGHT_BLOCKS_SEEN) {
                continue;
            }
            const struct effect effect = trial_effect(trial, block);
            column_set moved =
                effect.fixed | effect.missed | (block->loss > 0 ? 0 : effect.changed);
            for (; moved; moved &= moved - 1) {
                block->readings[__builtin_ctz(moved)]->marked = true;
            }
        }
    }
}

/* Takes the first marked readings with the number of lights that most of the first few have. */
static bool fill(struct screen *screen, struct readings *readings, bool wrong, struct block *block)
{
    int counts[MOST_LIGHTS + 1] = {0}, lights = 0;
    for (size_t i = 0; i < screen->ordered_count && counts[lights] < COLUMNS; i++) {
        const struct reading *reading = screen->ordered[i];
        const int own = reading->evaluation.light_count;
        if (reading->marked && (reading->loss > 0) == wrong && ++counts[own] > counts[lights]) {
            lights = own;
        }
    }
    block->program = &readings->programs[lights];
    block->count = 0;
    for (size_t i = 0; i < screen->ordered_count && block->count < counts[lights]; i++) {
        struct reading *reading = screen->ordered[i];
        if (reading->marked && (reading->loss > 0) == wrong &&
            reading->evaluation.light_count == lights) {
            reading->marked = false;
            block->readings[block->count++] = reading;
        }
    }
    if (block->count > 0) {
        readings_load(readings, block);
        readings->effort += COLUMNS * EFFORT_IN_FULL / 2;
    }
    return block->count > 0;
}

bool screen_choose(struct screen *screen, struct trial *trial, enum variable variable,
                   double least_gain)
{
    struct readings *readings = trial->readings;
    trial->candidate->assignment_count = 1;
    trial->candidate->assignments[0].target = variable;
    mark_dependent(trial);
    screen->reach = 0;
    for (size_t i = 0; i < readings->count; i++) {
        screen->reach += readings->items[i]->marked ? readings->items[i]->loss : 0;
    }
    if (screen->reach <= 0 || screen->reach < 0.8 * least_gain) {
        return false;
    }
    screen->wrong_count = 0;
    while (screen->wrong_count < MOST_FITTED_BLOCKS &&
           fill(screen, readings, true, &screen->wrong[screen->wrong_count])) {
        screen->wrong_count++;
    }
    fill(screen, readings, false, &screen->right);
    return true;
}

bool screen_shows_lane(const struct screen *screen, struct trial *trial, int lane)
{
    for (int which = 0; which < PUSHES && push(trial, lane, which); which++) {
        for (int i = 0; i < screen->wrong_count; i++) {
            const struct effect effect = trial_effect(trial, &screen->wrong[i]);
            if (effect.fixed | effect.missed) {
                return true;
            }
        }
    }
    return false;
}
