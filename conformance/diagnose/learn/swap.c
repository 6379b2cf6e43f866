/* Tries each runner-up in the place of each deviation, and of each two. */
#include "conformance/diagnose/learn/swap.h"

#include <stdlib.h>

enum { KEPT_OF_A_SEARCH = 32, MOST_FOR_PAIRS = 12 };

/* The loss that a model may have more, for each deviation that it has less. */
static const double worth_of_a_deviation = 2 * TELLING_WEIGHT;

static size_t count_of(const struct runners_up *runners_up)
{
    return runners_up->added < MOST_RUNNERS_UP ? runners_up->added : MOST_RUNNERS_UP;
}

void remember_rivals(struct runners_up *runners_up, const struct rivals *rivals)
{
    for (size_t i = 0; i < rivals->count && i < KEPT_OF_A_SEARCH; i++) {
        bool known = false;
        for (size_t k = 0; k < count_of(runners_up); k++) {
            known |= deviations_share_name(&runners_up->rivals[k].deviation,
                                           &rivals->ranked[i]->deviation);
        }
        if (!known) {
            runners_up->rivals[runners_up->added++ % MOST_RUNNERS_UP] = *rivals->ranked[i];
        }
    }
}

struct swap {
    const struct rival *rival;
    deviation_set former;
    double worth;
};

/* `gain_beside` is what the rival gains with nothing withdrawn. */
static void try_swap(struct learner *learner, struct swap swap, double gain_beside,
                     struct swap *best)
{
    /* One with more freedom must do clearly better. */
    const double price = swap.rival->claim.cost >= COST_OF_A_SCOPE ? 6 * TELLING_WEIGHT : 0;
    const double bonus =
        (swap.former & (swap.former - 1) ? worth_of_a_deviation : -TELLING_WEIGHT) - price -
        0.01 * swap.rival->claim.cost;
    const double least_gain = fmax(best->worth - bonus, gain_beside - worth_of_a_deviation);
    struct score score;
    trial_begin_instead(&learner->trial, swap.former);
    if (trial_score_above(&learner->trial, least_gain, &score) && score.gain > least_gain &&
        score.broken <= 2 + score.fixed / 20 && score.lost <= 1 + score.telling / 4) {
        *best = swap;
        best->worth = score.gain + bonus;
    }
}

bool swap_for_runner_up(struct learner *learner, const struct runners_up *runners_up)
{
    const struct model *model = learner->model;
    const deviation_set held = learner_changeable(learner);
    struct swap best = {0};
    for (size_t i = 0; i < count_of(runners_up); i++) {
        const struct rival *rival = &runners_up->rivals[i];
        if (model_has_named(model, held, &rival->deviation)) {
            continue;
        }
        *learner->trial.candidate = rival->deviation;
        struct score beside;
        trial_begin(&learner->trial);
        const double gain_beside =
            held && trial_score_above(&learner->trial, 0, &beside) ? beside.gain : -INFINITY;
        for (deviation_set rest = held; rest; rest &= rest - 1) {
            const deviation_set one = rest & -rest;
            try_swap(learner, (struct swap){rival, one, 0}, gain_beside, &best);
            for (deviation_set other = __builtin_popcountll(held) > MOST_FOR_PAIRS ? 0
                                                                                   : rest & ~one;
                 other; other &= other - 1) {
                try_swap(learner, (struct swap){rival, one | (other & -other), 0}, gain_beside,
                         &best);
            }
        }
    }
    if (!best.rival) {
        return false;
    }
    const double loss_before = learner->readings->loss;
    const bool merges = best.former & (best.former - 1);
    learner_keep(learner);
    learner_withdraw(learner, best.former);
    learner_adopt(learner, &best.rival->deviation);
    const bool better = learner->readings->loss < loss_before + (merges ? worth_of_a_deviation : 0);
    if (!better) {
        learner_go_back(learner);
    }
    return better;
}
