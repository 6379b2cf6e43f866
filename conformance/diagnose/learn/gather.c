/* Runs the searches in turn. */
#include "conformance/diagnose/learn/gather.h"

#include "conformance/diagnose/search/search.h"

static const struct search searches[] = {
    [DEPTH_PLAIN] = {.thorough = false},
    [DEPTH_THOROUGH] = {.thorough = true},
    [DEPTH_FITTED] = {.fitted = true},
    [DEPTH_SCOPED] = {.scoped = true},
    [DEPTH_ALL] = {.fitted = true, .scoped = true},
};

/* A listed formula may be a symptom of an unlisted fault, so only a perfect one ends the search. */
static bool best_will_do(const struct learner *learner, double least_gain, enum depth done)
{
    const struct rival *best = rivals_best(&learner->rivals);
    return best && (best->score.gain >= 0.99 * learner->readings->loss ||
                    (done > DEPTH_KNOWN && score_convinces(&best->score) &&
                     best->score.gain >= least_gain));
}

void gather_rivals(struct learner *learner, double least_gain, enum depth depth)
{
    const bool may_search = !learner->listed_only &&
                            (learner->readings->wrong_count >= LEAST_FOR_EDIT || least_gain != 0);
    rivals_clear(&learner->rivals);
    rivals_offer_known(&learner->rivals, &learner->trial, least_gain / 2);
    remember_rivals(&learner->runners_up, &learner->rivals);
    for (enum depth done = DEPTH_KNOWN;
         may_search && done < depth && !best_will_do(learner, least_gain, done); done++) {
        struct search wanted = searches[done + 1];
        wanted.least_gain = least_gain;
        learner->readings->failed |= !search_edits(&learner->trial, wanted, &learner->rivals);
        remember_rivals(&learner->runners_up, &learner->rivals);
    }
}
