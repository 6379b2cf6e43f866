/* Peels a driver's faults off, the most telling first, and swaps those that prove second best. */
#include "conformance/diagnose/learn/peel.h"

#include "conformance/diagnose/learn/gather.h"
#include "conformance/diagnose/learn/precision.h"
#include "conformance/diagnose/learn/rebuild.h"
#include "conformance/diagnose/learn/review.h"
#include "conformance/diagnose/learn/swap.h"
#include "conformance/diagnose/trial/weigh.h"

enum { MOST_ROUNDS = 50, MANY_FAULTS = 4, MOST_REVIEWS = 1, MOST_REBUILDS = 3 };

struct peeler {
    struct learner *learner;
    const struct survey *survey;
    struct surveyor *surveyor;
    bool tried_precision;
    int reviews, rebuilds;
};

static bool extend(struct learner *learner)
{
    const double loss_before = learner->readings->loss;
    gather_rivals(learner, 0, DEPTH_ALL);
    adopt_rivals(learner);
    drop_needless(learner);
    swap_while_better(learner);
    return learner->readings->loss < loss_before;
}

/* One slip can look like several listed faults, so a cause of nearly everything comes first. */
static bool adopt_sole_cause(struct learner *learner)
{
    const double nearly_all = 0.95 * learner->readings->loss;
    gather_rivals(learner, nearly_all, DEPTH_PLAIN);
    const struct rival *best = rivals_best(&learner->rivals);
    return best && best->score.gain >= nearly_all && adopt_best(learner);
}

/*
 * Most drivers have listed faults alone, and those cost little to try. A few may be mere symptoms
 * of other faults, so they stand only if they are many, or explain most.
 */
static void try_list_alone(struct learner *learner)
{
    const struct readings *readings = learner->readings;
    const double loss_before = readings->loss;
    int adopted = 0, convincing = 0;
    learner_keep(learner);
    for (rivals_clear(&learner->rivals); readings->wrong_count > 0; adopted++) {
        readings_weigh(&learner->trial);
        rivals_rescore(&learner->rivals, &learner->trial);
        if (!best_convinces(learner)) {
            gather_rivals(learner, 0, DEPTH_KNOWN);
        }
        convincing += best_convinces(learner);
        if (!pass_over_unworthy(learner) || !adopt_best(learner)) {
            break;
        }
    }
    const bool explain_most = convincing > 0 && 5 * readings->loss <= loss_before;
    if (explain_most || convincing > MANY_FAULTS || readings->wrong_count == 0) {
        drop_needless(learner);
    } else if (adopted > 0) {
        learner_go_back(learner);
    }
}

static bool try_precision(struct peeler *peeler, struct error *error)
{
    struct learner *learner = peeler->learner;
    struct deviation *found = &learner->rivals.store[0].deviation;
    bool erratic = false;
    if (peeler->tried_precision || learner->listed_only || !errors_are_small(learner->readings)) {
        return true;
    }
    peeler->tried_precision = true;
    if (!errors_are_erratic(learner->readings, peeler->survey, peeler->surveyor, &erratic, error)) {
        return false;
    }
    /* A small fault can look erratic too, but then one formula fits it exactly. */
    if (erratic) {
        gather_rivals(learner, 0.9 * learner->readings->loss, DEPTH_SCOPED);
        const struct rival *best = rivals_best(&learner->rivals);
        erratic = !best || best->score.gain < 0.9 * learner->readings->loss;
    }
    if (erratic && precision_fit(&learner->trial, found)) {
        learner_adopt(learner, found);
    }
    return true;
}

static bool improve(struct peeler *peeler)
{
    const struct readings *readings = peeler->learner->readings;
    const bool draws = readings->path == PATH_DRAW, is_wrong = readings->wrong_count > 0;
    return (is_wrong && extend(peeler->learner)) ||
           (!peeler->learner->listed_only && (draws ? readings->loss > 0 : is_wrong) &&
            reconsider(peeler->learner)) ||
           (draws && untangle(peeler->learner)) ||
           (draws && peeler->rebuilds++ < MOST_REBUILDS && rebuild(peeler->learner)) ||
           (draws && peeler->reviews++ < MOST_REVIEWS && choose_again(peeler->learner));
}

static bool peel(struct peeler *peeler, struct error *error)
{
    const struct readings *readings = peeler->learner->readings;
    if (!peeler->learner->listed_only && readings->wrong_count > 0 &&
        !(readings->path == PATH_DRAW && adopt_sole_cause(peeler->learner))) {
        try_list_alone(peeler->learner);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
        if (!follow_up(&peeler->learner->follow_ups, &peeler->learner->trial, peeler->survey,
                       peeler->surveyor, error)) {
            return false;
        }
        readings_weigh(&peeler->learner->trial);
        if (!try_precision(peeler, error)) {
            return false;
        }
        if (!improve(peeler)) {
            break;
        }
    }
    return true;
}

bool peel_faults(struct learner *learner, const struct survey *survey, struct surveyor *surveyor,
                 struct error *error)
{
    return peel(&(struct peeler){.learner = learner, .survey = survey, .surveyor = surveyor},
                error);
}
