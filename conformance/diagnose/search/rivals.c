/* Ranks candidates by how much of the loss they remove. */
#include "conformance/diagnose/search/rivals.h"

#include <stdlib.h>

#include "conformance/diagnose/model/formulas.h"

enum { KEPT_OF_A_SEARCH = 32 };

/* Two faults can cancel, so a true candidate may break a few readings until both are known. */
enum { FIXES_FOR_A_BREAK = 6, MISSES_FOR_A_FIX = 30, LEAST_FOR_LISTED = 2 };

void rivals_clear(struct rivals *rivals)
{
    rivals->count = 0;
    for (size_t i = 0; i < MOST_RIVALS; i++) {
        rivals->ranked[i] = &rivals->store[i];
    }
}

const struct rival *rivals_best(const struct rivals *rivals)
{
    return rivals->count ? rivals->ranked[0] : NULL;
}

void rivals_drop_best(struct rivals *rivals)
{
    struct rival *best = rivals->ranked[0];
    rivals->count--;
    for (size_t i = 0; i < rivals->count; i++) {
        rivals->ranked[i] = rivals->ranked[i + 1];
    }
    rivals->ranked[rivals->count] = best;
}

bool score_is_clean(const struct score *score)
{
    return CLEAN_HITS_FOR_A_MISS * (score->missed + score->broken) <= score->fixed;
}

/*
 * Beside other faults a true candidate misses many readings, but it still breaks next to none. One
 * that predicts only what is easy to guess may be a special case of a fault that is harder to find.
 */
bool score_convinces(const struct score *score)
{
    if (score_is_clean(score)) {
        return 3 * score->telling >= score->fixed || score->telling >= MANY_TELLING;
    }
    return score->telling >= MANY_TELLING && 8 * score->telling >= score->fixed &&
           20 * score->broken <= score->fixed;
}

/* 0 if it is not credible. One with more freedom must fit clearly better than its rivals. */
static double merit_of(const struct score *score, struct claim claim)
{
    if (score->fixed < claim.least_fixed || (claim.fitted && 8 * score->telling < score->fixed) ||
        score->broken * FIXES_FOR_A_BREAK > score->fixed ||
        score->gain * MISSES_FOR_A_FIX <= score->missed_weight) {
        return 0;
    }
    double share = claim.cost >= COST_OF_A_SCOPE ? 0.86 : claim.cost > 0 ? 0.97 : 1;
    /* Among other faults, an odd edit can gain a little more by imitating two of them. */
    share *= score_is_clean(score) ? 1 : fmax(1 - 0.04 * fmax(claim.cost - 3, 0), 0.7);
    /* Or by blacking out a product that another fault has blacked out. */
    share *= 0.75 + 0.25 * fmin(2.0 * TELLING_WEIGHT * score->telling / score->gain, 1);
    /* Of two that predict black, the one that also predicts it where there is light is too broad.
     */
    share *= score->telling < MANY_TELLING
                 ? 1 - 0.5 * score->missed / (score->missed + score->fixed)
                 : 1;
    /* A clean one must not lose by fixing more readings, however easy those are. */
    const double proof =
        (double)score->telling / (score_is_clean(score) ? 3 * MANY_TELLING : score->fixed);
    return score->gain * share * (score_convinces(score) ? 1 : 0.05 + 0.7 * proof) *
           (1 - 0.0005 * claim.cost);
}

/* Of two listed formulas, the later must be better by more than chance. */
static bool outranks(const struct rival *late, const struct rival *early)
{
    const bool both_listed = late->claim.cost == 0 && early->claim.cost == 0;
    return late->merit > early->merit * (both_listed ? 1.02 : 1);
}

/* Moves the one just past the last into its place. */
static void rank_newest(struct rivals *rivals)
{
    struct rival *newest = rivals->ranked[rivals->count];
    size_t place = rivals->count++;
    for (; place > 0 && outranks(newest, rivals->ranked[place - 1]); place--) {
        rivals->ranked[place] = rivals->ranked[place - 1];
    }
    rivals->ranked[place] = newest;
}

double rivals_offer(struct rivals *rivals, struct trial *trial, struct claim claim,
                    double least_gain)
{
    const double last = rivals->count == MOST_RIVALS ? rivals->ranked[MOST_RIVALS - 1]->merit : 0;
    struct score score;
    const double merit =
        trial_score_above(trial, fmax(least_gain, last), &score) ? merit_of(&score, claim) : 0;
    if (merit <= last) {
        return merit;
    }
    rivals->count -= rivals->count == MOST_RIVALS;
    struct rival *rival = rivals->ranked[rivals->count];
    *rival = (struct rival){claim, score, merit, *trial->candidate};
    rival->deviation.paths = 1U << trial->readings->path;
    rank_newest(rivals);
    return merit;
}

void rivals_offer_known(struct rivals *rivals, struct trial *trial, double least_gain)
{
    const struct model *model = trial->readings->model;
    for (deviation_set rest = model->formulas & ~readings_formulas(trial->readings); rest;
         rest &= rest - 1) {
        *trial->candidate = model->deviations[set_first(rest)];
        trial_begin(trial);
        rivals_offer(rivals, trial, (struct claim){.cost = -2, .least_fixed = LEAST_FOR_LISTED},
                     least_gain);
    }
    for (size_t i = 0; i < formula_count; i++) {
        formula_get(i, trial->candidate);
        if (trial->candidate->kind == DEVIATION_FORMULA &&
            !model_has_named(model, readings_formulas(trial->readings), trial->candidate)) {
            trial_begin(trial);
            rivals_offer(rivals, trial, (struct claim){.cost = 0, .least_fixed = LEAST_FOR_LISTED},
                         least_gain);
        }
    }
}

static bool is_about(int count, int other)
{
    return 8 * abs(count - other) <= other;
}

void rivals_forbid(struct rivals *rivals, const struct score *score)
{
    const size_t count = rivals->count;
    rivals->count = 0;
    for (size_t i = 0; i < count; i++) {
        struct rival *rival = rivals->ranked[i];
        if (!is_about(rival->score.fixed, score->fixed) ||
            !is_about(rival->score.telling, score->telling)) {
            rivals->ranked[i] = rivals->ranked[rivals->count];
            rivals->ranked[rivals->count++] = rival;
        }
    }
}

void rivals_rescore(struct rivals *rivals, struct trial *trial)
{
    const size_t count = rivals->count;
    rivals->count = 0;
    for (size_t i = 0; i < count; i++) {
        struct rival *rival = rivals->ranked[i];
        *trial->candidate = rival->deviation;
        trial_begin(trial);
        const bool holds_up = trial_score_above(trial, 0.8 * rival->score.gain, &rival->score);
        rival->merit = holds_up ? merit_of(&rival->score, rival->claim) : 0;
        if (rival->merit > 0) {
            rivals->ranked[i] = rivals->ranked[rivals->count];
            rivals->ranked[rivals->count] = rival;
            rank_newest(rivals);
        }
    }
}

size_t runners_up_count(const struct runners_up *runners_up)
{
    return runners_up->added < MOST_RUNNERS_UP ? runners_up->added : MOST_RUNNERS_UP;
}

void remember_rivals(struct runners_up *runners_up, const struct rivals *rivals)
{
    for (size_t i = 0; i < rivals->count && i < KEPT_OF_A_SEARCH; i++) {
        bool known = false;
        for (size_t k = 0; k < runners_up_count(runners_up); k++) {
            known |= deviations_share_name(&runners_up->rivals[k].deviation,
                                           &rivals->ranked[i]->deviation);
        }
        if (!known) {
            runners_up->rivals[runners_up->added++ % MOST_RUNNERS_UP] = *rivals->ranked[i];
        }
    }
}
