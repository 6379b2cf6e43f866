/* Withdraws deviations on trial, and searches for what would take their place. */
#include "conformance/diagnose/learn/review.h"

#include "conformance/diagnose/learn/gather.h"
#include "conformance/diagnose/learn/swap.h"
#include "conformance/diagnose/learn/tangle.h"
#include "conformance/diagnose/search/search.h"

enum { MOST_TO_DOUBT = 8 };

static bool is_doubtful(const struct score *support, const struct readings *readings)
{
    const int failures = support->missed + support->broken;
    if (!score_convinces(support)) {
        return failures > 0 ||
               (readings->wrong_count >= LEAST_FOR_EDIT && readings->model->count < MOST_TO_DOUBT);
    }
    return readings->wrong_count > 0 &&
           (2 * (size_t)failures >= readings->wrong_count || 3 * failures > support->fixed);
}

bool reconsider(struct learner *learner)
{
    const struct readings *readings = learner->readings;
    const deviation_set questionable = learner_questionable(learner);
    for (size_t i = learner->model->count; i-- > 0 && search_may_go_on(readings);) {
        const struct deviation *deviation = &learner->model->deviations[i];
        if (!(questionable >> i & 1)) {
            continue;
        }
        const struct score support = learner_support(learner, i);
        if (!is_doubtful(&support, readings)) {
            continue;
        }
        learner_keep(learner);
        const bool nearly_right =
            score_convinces(&support) || 4 * (support.missed + support.broken) <= support.fixed;
        const enum depth depth = nearly_right && !deviation->scoped ? DEPTH_PLAIN : DEPTH_ALL;
        learner_withdraw(learner, DEVIATION_BIT(i));
        gather_rivals(learner, support.gain, depth);
        learner_go_back(learner);
        if (swap_while_better(learner)) {
            return true;
        }
    }
    return false;
}

bool untangle(struct learner *learner)
{
    const struct readings *readings = learner->readings;
    const double most_loss = readings->loss + TELLING_WEIGHT;
    deviation_set tangles[MOST_TANGLES];
    const int count = find_tangles(learner, tangles);
    for (int i = 0; i < count && search_may_go_on(readings); i++) {
        learner_keep(learner);
        learner_withdraw(learner, tangles[i]);
        gather_rivals(learner, readings->loss - most_loss, DEPTH_PLAIN);
        if (adopt_best(learner) && readings->loss <= most_loss) {
            drop_needless(learner);
            return true;
        }
        learner_go_back(learner);
    }
    return false;
}

static bool choose_one_again(struct learner *learner, size_t index)
{
    const struct readings *readings = learner->readings;
    const double loss_before = readings->loss;
    learner_keep(learner);
    learner_withdraw(learner, DEVIATION_BIT(index));
    gather_rivals(learner, readings->loss - loss_before - TELLING_WEIGHT, DEPTH_PLAIN);
    const struct rival *best = rivals_best(&learner->rivals);
    if (best && !deviations_share_name(&best->deviation, &learner->kept.deviations[index]) &&
        adopt_best(learner) && readings->loss <= loss_before) {
        return true;
    }
    learner_go_back(learner);
    return false;
}

bool choose_again(struct learner *learner)
{
    const struct model *model = learner->model;
    /* A new choice goes to the end, so the deviations before it keep their places. */
    const deviation_set questionable = learner_questionable(learner);
    const bool any_unlisted = questionable & ~model->listed;
    bool changed = false;
    for (size_t i = any_unlisted && model->count > 1 ? model->count : 0; i-- > 0;) {
        changed |= questionable >> i & 1 && search_may_go_on(learner->readings) &&
                   choose_one_again(learner, i);
    }
    if (changed) {
        drop_needless(learner);
    }
    return (any_unlisted && swap_while_better(learner)) || changed;
}
