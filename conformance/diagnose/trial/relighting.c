/* Evaluates each reading afresh, unless one with the same switches was not affected. */
#include "conformance/diagnose/trial/relighting.h"

static bool picks_lights(const struct deviation *deviation)
{
    for (int i = 0; i < deviation->assignment_count; i++) {
        const enum variable target = deviation->assignments[i].target;
        if (target == VARIABLE_ON || target == VARIABLE_ENABLED) {
            return true;
        }
    }
    return false;
}

static bool goes_by_switches(const struct deviation *deviation)
{
    const struct formula_tree *formula = &deviation->assignments[0].expression;
    bool by_switches = deviation->assignment_count == 1;
    for (const struct node *node = formula->nodes; node < formula->nodes + formula->count; node++) {
        by_switches &= node->operation != OP_VARIABLE || node->variable == VARIABLE_ON ||
                       node->variable == VARIABLE_ENABLED || node->variable == VARIABLE_LIGHT ||
                       node->variable == VARIABLE_RANK;
    }
    return by_switches;
}

void relighting_begin(struct relighting *relighting, struct readings *readings,
                      const struct deviation *candidate, deviation_set without)
{
    const struct model *model = readings->model;
    const deviation_set picking =
        model->assigning[VARIABLE_ON] | model->assigning[VARIABLE_ENABLED];
    relighting->needed = (candidate && picks_lights(candidate)) || without & picking;
    if (relighting->needed) {
        *relighting = (struct relighting){
            true,
            readings,
            candidate,
            without,
            !(without & ~picking) &&
                (!candidate || (picks_lights(candidate) && goes_by_switches(candidate))),
            {0}};
        for (deviation_set rest = picking; rest; rest &= rest - 1) {
            relighting->by_switches &= goes_by_switches(&model->deviations[set_first(rest)]);
        }
    }
}

static unsigned switching_of(const struct reading *reading)
{
    unsigned switching = reading->evaluation.values[VARIABLE_BACK][0] != 0;
    for (int i = 0; i < MOST_LIGHTS; i++) {
        switching = 2 * switching + reading->lit.setup->lights[i].enabled;
    }
    return switching;
}

channel_set relighting_show(struct relighting *relighting, const struct block *block,
                            union row shown[LANES])
{
    for (int c = 0; c < LANES; c++) {
        shown[c] = block->channels[c].shown;
    }
    for (int column = 0; column < block->count; column++) {
        const struct reading *reading = block->readings[column];
        bool *harmless = &relighting->harmless[switching_of(reading)];
        if (*harmless) {
            continue;
        }
        struct evaluation evaluation;
        double own[LANES];
        memcpy(&evaluation, &reading->evaluation, offsetof(struct evaluation, active));
        evaluation.use &= ~relighting->without;
        evaluation.extra = relighting->candidate;
        evaluate_vertex(&evaluation);
        *harmless = relighting->by_switches && evaluation.lights == reading->evaluation.lights;
        reading_show(reading, evaluation.colors[0], evaluation.colors[1], own);
        for (int c = 0; c < LANES; c++) {
            if (isnan(own[c]) ? !reading_is_open(reading, c) : own[c] != reading->shown[c]) {
                shown[c].at[column] = isnan(own[c]) ? 0 : (float)own[c];
            }
        }
        relighting->readings->effort += EFFORT_IN_FULL * (uint64_t)(1 + evaluation.light_count) / 2;
    }
    return (1U << LANES) - 1;
}
