/* Measures how far deviations need each other. */
#include "conformance/diagnose/learn/tangle.h"

/* The share of what two fix that needs both. */
static const double least_overlap = 0.3;

struct ranking {
    int count;
    deviation_set tangles[MOST_TANGLES + 1];
    double overlaps[MOST_TANGLES + 1];
};

static void rank(struct ranking *ranking, deviation_set tangle, double overlap)
{
    int place = ranking->count;
    for (; place > 0 && ranking->overlaps[place - 1] < overlap; place--) {
        ranking->tangles[place] = ranking->tangles[place - 1];
        ranking->overlaps[place] = ranking->overlaps[place - 1];
    }
    ranking->tangles[place] = tangle;
    ranking->overlaps[place] = overlap;
    ranking->count += ranking->count < MOST_TANGLES;
}

static double worth_of(struct learner *learner, deviation_set deviations)
{
    trial_begin_without(&learner->trial, deviations);
    return -trial_score(&learner->trial).gain;
}

/* In one term, or one's variable is in the other's formula. */
static bool are_neighbours(const struct learner *learner, deviation_set one, deviation_set other)
{
    const struct deviation *a = &learner->model->deviations[set_first(one)],
                           *b = &learner->model->deviations[set_first(other)];
    const enum variable first = a->assignments[0].target, second = b->assignments[0].target;
    const enum glitmus_model api = learner->readings->api;
    return a->term == b->term || expression_reads(specified_formula(api, first), second) ||
           expression_reads(specified_formula(api, second), first);
}

int find_tangles(struct learner *learner, deviation_set tangles[MOST_TANGLES])
{
    const deviation_set all = learner_questionable(learner);
    double worths[MODEL_SIZE];
    struct ranking ranking = {0};
    for (deviation_set rest = all; rest; rest &= rest - 1) {
        worths[set_first(rest)] = worth_of(learner, rest & -rest);
    }
    for (deviation_set rest = all; rest; rest &= rest - 1) {
        const deviation_set one = rest & -rest;
        /* Those that do harm without this one only undo a part of it. */
        deviation_set undoing = 0;
        for (deviation_set others = all & ~one; others; others &= others - 1) {
            const deviation_set other = others & -others;
            const double own = worths[set_first(one)], both = worth_of(learner, one | other);
            const double overlap = (own + worths[set_first(other)] - both) / fmax(both, 1) *
                                   (are_neighbours(learner, one, other) ? 4 : 1);
            undoing |= both < own ? other : 0;
            if (other > one && both >= fmax(own, worths[set_first(other)]) &&
                overlap >= least_overlap) {
                rank(&ranking, one | other, overlap);
            }
        }
        if (undoing) {
            rank(&ranking, one | undoing, INFINITY);
        }
    }
    memcpy(tangles, ranking.tangles, MOST_TANGLES * sizeof *tangles);
    return ranking.count;
}
