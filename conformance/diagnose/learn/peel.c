/* Peels a driver's faults off, the most telling first, and swaps those that prove second best. */
#include "conformance/diagnose/learn/peel.h"

#include <limits.h>
#include <stdlib.h>

#include "conformance/diagnose/learn/precision.h"
#include "conformance/diagnose/learn/swap.h"
#include "conformance/diagnose/learn/tangle.h"
#include "conformance/diagnose/search/search.h"
#include "conformance/diagnose/trial/weigh.h"

enum { MOST_ROUNDS = 50, MANY_FAULTS = 4 };

struct peeler {
    struct learner *learner;
    const struct survey *survey;
    struct surveyor *surveyor;
    bool tried_precision;
    struct runners_up runners_up;
};

static void gather_known(struct peeler *peeler)
{
    struct learner *learner = peeler->learner;
    rivals_clear(&learner->rivals);
    rivals_offer_known(&learner->rivals, &learner->trial);
    remember_rivals(&peeler->runners_up, &learner->rivals);
}

/* From the cheapest search to the dearest, until one finds something that convinces. */
static void gather_rivals(struct peeler *peeler, double least_gain, int most)
{
    static const struct search searches[] = {{.thorough = false},
                                             {.thorough = true},
                                             {.fitted = true},
                                             {.scoped = true},
                                             {.fitted = true, .scoped = true}};
    struct learner *learner = peeler->learner;
    gather_known(peeler);
    for (size_t i = 0; i < COUNT_OF(searches) && (int)i < most && !learner->listed_only; i++) {
        const struct rival *best = rivals_best(&learner->rivals);
        if (learner->readings->wrong_count < LEAST_FOR_EDIT && least_gain == 0) {
            return;
        }
        if (best && (best->score.gain >= 0.99 * learner->readings->loss ||
                     (i > 0 && score_convinces(&best->score) && best->score.gain >= least_gain))) {
            return;
        }
        struct search wanted = searches[i];
        wanted.least_gain = least_gain;
        learner->readings->failed |= !search_edits(&learner->trial, wanted, &learner->rivals);
        remember_rivals(&peeler->runners_up, &learner->rivals);
    }
}

static bool swap_while_better(struct peeler *peeler)
{
    bool swapped = false;
    while (swap_for_runner_up(peeler->learner, &peeler->runners_up)) {
        drop_needless(peeler->learner);
        swapped = true;
    }
    return swapped;
}

/* While much is unexplained, some formula will always fit a little of it by chance. */
static bool is_worth_adopting(const struct peeler *peeler)
{
    const struct learner *learner = peeler->learner;
    const struct rival *best = rivals_best(&learner->rivals);
    if (!best) {
        return false;
    }
    const struct score *score = &best->score;
    const double chance = 0.007 + 10 * peeler->survey->capabilities->output_error;
    const bool beyond_chance = score->telling >= 8 + chance * score->missed + score->broken;
    return score_convinces(score) || score->fixed >= 2 * score->missed ||
           (!learner->listed_only &&
            (beyond_chance || 25 * score->gain >= learner->readings->loss));
}

/* One search finds most of a driver's faults, so the runners-up that stay good are adopted too. */
static bool extend(struct peeler *peeler)
{
    struct learner *learner = peeler->learner;
    const double loss_before = learner->readings->loss;
    gather_rivals(peeler, 0, INT_MAX);
    for (bool going = is_worth_adopting(peeler) && adopt_best(learner);
         going && learner->readings->wrong_count > 0;) {
        readings_weigh(&learner->trial);
        rivals_rescore(&learner->rivals, &learner->trial);
        going = best_convinces(learner) && adopt_best(learner);
    }
    drop_needless(learner);
    swap_while_better(peeler);
    return learner->readings->loss < loss_before;
}

static bool is_doubtful(const struct score *support, const struct readings *readings)
{
    const int failures = support->missed + support->broken;
    if (!score_convinces(support)) {
        return failures > 0 || (readings->wrong_count >= LEAST_FOR_EDIT &&
                                readings->model->count < (size_t)2 * MANY_FAULTS);
    }
    return readings->wrong_count > 0 &&
           (2 * (size_t)failures >= readings->wrong_count || 3 * failures > support->fixed);
}

/* One that was chosen while others were unknown may have a rival that could not be seen then. */
static bool reconsider(struct peeler *peeler)
{
    struct learner *learner = peeler->learner;
    const struct readings *readings = learner->readings;
    for (size_t i = learner->model->count; i-- > 0 && search_may_go_on(readings);) {
        const struct deviation *deviation = &learner->model->deviations[i];
        if (!(learner_changeable(learner) >> i & 1)) {
            continue;
        }
        const struct score support = learner_support(learner, i);
        if (!is_doubtful(&support, readings)) {
            continue;
        }
        learner_keep(learner);
        const bool nearly_right =
            score_convinces(&support) || 4 * (support.missed + support.broken) <= support.fixed;
        const int searches = nearly_right && !deviation->scoped ? 1 : INT_MAX;
        learner_withdraw(learner, DEVIATION_BIT(i));
        gather_rivals(peeler, support.gain, searches);
        learner_go_back(learner);
        if (swap_while_better(peeler)) {
            return true;
        }
    }
    return false;
}

/* Looks for one edit that does what several deviations do together. True if there is one. */
static bool untangle(struct peeler *peeler)
{
    struct learner *learner = peeler->learner;
    const struct readings *readings = learner->readings;
    const double most_loss = readings->loss + TELLING_WEIGHT;
    deviation_set tangles[MOST_TANGLES];
    const int count = find_tangles(learner, tangles);
    for (int i = 0; i < count && search_may_go_on(readings); i++) {
        learner_keep(learner);
        learner_withdraw(learner, tangles[i]);
        gather_rivals(peeler, readings->loss - most_loss, 1);
        if (adopt_best(learner) && readings->loss <= most_loss) {
            drop_needless(learner);
            return true;
        }
        learner_go_back(learner);
    }
    return false;
}

/* One slip can look like several listed faults, so a cause of nearly everything comes first. */
static bool adopt_sole_cause(struct peeler *peeler)
{
    const double nearly_all = 0.95 * peeler->learner->readings->loss;
    gather_rivals(peeler, nearly_all, 1);
    const struct rival *best = rivals_best(&peeler->learner->rivals);
    return best && best->score.gain >= nearly_all && adopt_best(peeler->learner);
}

/*
 * Most drivers have listed faults alone, and those cost little to try. A few may be mere symptoms
 * of other faults, so they stand only if they are many, or explain most.
 */
static void try_list_alone(struct peeler *peeler)
{
    struct learner *learner = peeler->learner;
    const struct readings *readings = learner->readings;
    const double loss_before = readings->loss;
    int adopted = 0, convincing = 0;
    learner_keep(learner);
    for (rivals_clear(&learner->rivals); readings->wrong_count > 0; adopted++) {
        readings_weigh(&learner->trial);
        rivals_rescore(&learner->rivals, &learner->trial);
        if (!best_convinces(learner)) {
            gather_known(peeler);
        }
        convincing += best_convinces(learner);
        if (!is_worth_adopting(peeler) || !adopt_best(learner)) {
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
        gather_rivals(peeler, 0.9 * learner->readings->loss, 4);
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
    return (is_wrong && extend(peeler)) ||
           (!peeler->learner->listed_only && (draws ? readings->loss > 0 : is_wrong) &&
            reconsider(peeler)) ||
           (draws && untangle(peeler));
}

static bool peel(struct peeler *peeler, struct error *error)
{
    const struct readings *readings = peeler->learner->readings;
    if (!peeler->learner->listed_only && readings->wrong_count > 0 &&
        !(readings->path == PATH_DRAW && adopt_sole_cause(peeler))) {
        try_list_alone(peeler);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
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
    struct peeler *peeler = calloc(1, sizeof *peeler);
    if (!peeler) {
        return error_no_memory(error);
    }
    peeler->learner = learner;
    peeler->survey = survey;
    peeler->surveyor = surveyor;
    const bool peeled = peel(peeler, error);
    free(peeler);
    return peeled;
}
