/* Looks among the runners-up for each deviation's double. */
#include "conformance/diagnose/learn/doubles.h"

/* An odd edit that happens to fit is no serious alternative. */
enum { MOST_COST = 4, READINGS_COMPARED = 400, LEAST_DIFFERENCES = 8 };

static bool does_the_same(struct learner *learner, size_t index, const struct deviation *other)
{
    const struct readings *readings = learner->readings;
    bool same = true;
    *learner->trial.candidate = *other;
    trial_begin_instead(&learner->trial, DEVIATION_BIT(index));
    for (size_t i = 0; same && i < readings->block_count; i++) {
        const struct effect effect = trial_effect(&learner->trial, &readings->blocks[i]);
        same = !effect.changed;
    }
    return same;
}

/* Else they are two ways to write one fault. */
static bool differ_alone(const struct readings *readings, size_t index,
                         const struct deviation *other)
{
    int differences = 0;
    for (size_t i = 0; i < readings->count && i < READINGS_COMPARED; i++) {
        const struct reading *reading = readings->items[i];
        struct evaluation evaluations[2] = {
            {.model = readings->model, .use = DEVIATION_BIT(index), .lit = &reading->lit},
            {.model = readings->model, .extra = other, .lit = &reading->lit}};
        double shown[2][LANES];
        bool differs = false;
        for (int k = 0; k < 2; k++) {
            evaluate_vertex(&evaluations[k]);
            reading_show(reading, evaluations[k].colors[0], evaluations[k].colors[1], shown[k]);
        }
        for (int c = 0; c < reading->channels; c++) {
            differs |= fabs(shown[0][c] - shown[1][c]) > reading->tolerance[c];
        }
        differences += differs;
    }
    return differences >= LEAST_DIFFERENCES;
}

static const struct rival *find_double(struct learner *learner, size_t index)
{
    const struct runners_up *runners_up = &learner->runners_up;
    const struct rival *best = NULL;
    for (size_t i = 0; i < runners_up_count(runners_up); i++) {
        const struct rival *rival = &runners_up->rivals[i];
        if (rival->claim.cost < (best ? best->claim.cost : MOST_COST + 1) &&
            rival->deviation.term != learner->model->deviations[index].term &&
            does_the_same(learner, index, &rival->deviation) &&
            differ_alone(learner->readings, index, &rival->deviation)) {
            best = rival;
        }
    }
    return best;
}

void admit_doubles(struct learner *learner)
{
    const deviation_set all = learner_changeable(learner);
    for (deviation_set rest = all & (all - 1) ? all : 0; rest; rest &= rest - 1) {
        const struct rival *rival = find_double(learner, set_first(rest));
        if (rival) {
            deviation_extend_title(&learner->model->deviations[set_first(rest)], ". Or else ",
                                   rival->deviation.title, ": another fault hides the difference");
        }
    }
}
