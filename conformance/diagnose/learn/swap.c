/* Tries each runner-up in the place of each deviation, and of each two. */
#include "conformance/diagnose/learn/swap.h"

enum { MOST_FOR_PAIRS = 12, MOST_SWAPS = 8 };

/* The loss that a model may have more, for each deviation that it has less. */
static const double worth_of_a_deviation = 2 * TELLING_WEIGHT;

struct swap {
    struct rival *rival;
    deviation_set former;
    double worth;
};

/* `gain_beside` is what the rival gains with nothing withdrawn. */
static void try_swap(struct learner *learner, struct swap swap, double gain_beside,
                     struct swap *best)
{
    /* One with more freedom must do clearly better. */
    const double price = swap.rival->claim.cost >= COST_OF_A_SCOPE ? 6 * TELLING_WEIGHT : 0;
    const bool merges = swap.former & (swap.former - 1) && !swap.rival->claim.compound;
    const double bonus =
        (merges ? worth_of_a_deviation : -TELLING_WEIGHT) - price - 0.01 * swap.rival->claim.cost;
    const double least_gain = fmax(best->worth - bonus, gain_beside - worth_of_a_deviation);
    struct score score;
    trial_begin_instead(&learner->trial, swap.former);
    if (trial_score_above(&learner->trial, least_gain, &score) && score.gain > least_gain &&
        score.broken <= 2 + score.fixed / 20 && score.lost <= 1 + score.telling / 4) {
        *best = swap;
        best->worth = score.gain + bonus;
    }
}

/* False if there is nothing to try. */
static bool try_best_swap(struct learner *learner, bool *swapped)
{
    struct runners_up *runners_up = &learner->runners_up;
    const struct model *model = learner->model;
    const deviation_set held = learner_questionable(learner);
    /* To try another choice of lights is dear. */
    const deviation_set pairable =
        __builtin_popcountll(held) > MOST_FOR_PAIRS
            ? 0
            : learner_changeable(learner) & ~model->assigning[VARIABLE_ON];
    struct swap best = {0};
    for (size_t i = 0; i < runners_up_count(runners_up); i++) {
        struct rival *rival = &runners_up->rivals[i];
        if (rival->merit == 0 ||
            model_has_named(model, readings_formulas(learner->readings), &rival->deviation)) {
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
            for (deviation_set other = one & pairable ? (rest | ~held) & pairable & ~one : 0; other;
                 other &= other - 1) {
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
    if (better) {
        drop_needless(learner);
    } else {
        learner_go_back(learner);
        best.rival->merit = 0;
    }
    *swapped |= better;
    return true;
}

bool swap_while_better(struct learner *learner)
{
    bool swapped = false;
    for (int tries = 0; tries < MOST_SWAPS && try_best_swap(learner, &swapped); tries++) {
    }
    return swapped;
}
