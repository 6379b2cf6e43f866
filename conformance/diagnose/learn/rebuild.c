/* Chooses what to tear down, and judges a model by its loss and its length together. */
#include "conformance/diagnose/learn/rebuild.h"

#include "conformance/diagnose/learn/gather.h"
#include "conformance/diagnose/search/search.h"
#include "conformance/diagnose/trial/weigh.h"

enum { MOST_SEARCHES = 4, MOST_SUSPECTS = 2, LEAST_MISSES = 8, MIDDLING_COST = 5 };

static const double price_of_a_deviation = 4 * TELLING_WEIGHT;

static double burden_of(const struct learner *learner)
{
    double burden = learner->readings->loss;
    for (deviation_set rest = readings_formulas(learner->readings); rest; rest &= rest - 1) {
        burden +=
            price_of_a_deviation * (learner->model->deviations[set_first(rest)].scoped ? 3 : 1);
    }
    return burden;
}

/* A search looks at a sample of the readings, and may not come upon these again. */
static void offer_back(struct learner *learner, deviation_set ruin)
{
    for (; ruin; ruin &= ruin - 1) {
        *learner->trial.candidate = learner->kept.deviations[set_first(ruin)];
        trial_begin(&learner->trial);
        const int cost = learner->trial.candidate->scoped ? COST_OF_A_SCOPE : MIDDLING_COST;
        rivals_offer(&learner->rivals, &learner->trial,
                     (struct claim){.cost = cost, .least_fixed = LEAST_FOR_EDIT}, 0);
    }
}

/* How the first new deviation is chosen, so that the same model is not simply built again. */
enum opening { OPEN_AS_USUAL, OPEN_OTHERWISE, OPEN_BOLDLY };

/* Two faults can cancel in some probes. Then either breaks those, until the other is known. */
static bool open_boldly(struct learner *learner)
{
    struct readings *readings = learner->readings;
    readings->forgiving = true;
    readings_arrange(readings);
    gather_rivals(learner, 0, DEPTH_PLAIN);
    readings->forgiving = false;
    if (!best_convinces(learner)) {
        readings_arrange(readings);
        return false;
    }
    learner_adopt(learner, &rivals_best(&learner->rivals)->deviation);
    return true;
}

static bool rebuild_without(struct learner *learner, deviation_set ruin, enum opening opening)
{
    struct readings *readings = learner->readings;
    if (!ruin || !search_may_go_on(readings)) {
        return false;
    }
    learner_keep(learner);
    learner_withdraw(learner, ruin);
    bool going = opening != OPEN_BOLDLY || open_boldly(learner);
    for (int i = 0; going && i < MOST_SEARCHES && readings->wrong_count > 0; i++) {
        readings_weigh(&learner->trial);
        gather_rivals(learner, 0, DEPTH_PLAIN);
        offer_back(learner, opening == OPEN_BOLDLY ? 0 : ruin);
        if (opening == OPEN_OTHERWISE && i == 0) {
            *learner->trial.candidate = learner->kept.deviations[set_first(ruin)];
            trial_begin(&learner->trial);
            const struct score forbidden = trial_score(&learner->trial);
            rivals_forbid(&learner->rivals, &forbidden);
        }
        going = adopt_rivals(learner);
    }
    drop_needless(learner);
    /* The weights have moved, so the old model is judged last. */
    const double burden = burden_of(learner);
    learner_exchange(learner);
    if (burden > 0.9 * burden_of(learner)) {
        return false;
    }
    learner_go_back(learner);
    return true;
}

/* Those that have a part in much of what is still wrong. */
static deviation_set find_suspects(struct learner *learner, deviation_set among)
{
    deviation_set suspects = 0;
    for (deviation_set rest = among; rest; rest &= rest - 1) {
        const struct score support = learner_support(learner, set_first(rest));
        const int failures = support.missed + support.broken;
        const bool shares = 4 * (size_t)failures >= learner->readings->wrong_count;
        suspects |= failures >= LEAST_MISSES && shares ? rest & -rest : 0;
    }
    return suspects;
}

bool rebuild(struct learner *learner)
{
    const deviation_set all = learner_questionable(learner);
    const deviation_set listed = all & learner->model->listed,
                        scoped = all & learner->model->scoped;
    if (all == listed || !(all & (all - 1))) {
        return false;
    }
    if (rebuild_without(learner, scoped, OPEN_BOLDLY) ||
        (__builtin_popcountll(listed) > 2 && rebuild_without(learner, listed, OPEN_AS_USUAL))) {
        return true;
    }
    /* The earliest was chosen with the least known, and the later ones were built on it. */
    deviation_set suspects = find_suspects(learner, all);
    for (int i = 0; suspects && i < MOST_SUSPECTS; i++, suspects &= suspects - 1) {
        if (rebuild_without(learner, all & ~((suspects & -suspects) - 1), OPEN_OTHERWISE)) {
            return true;
        }
    }
    return false;
}
