/* Adopts and withdraws deviations. */
#include "conformance/diagnose/learn/learner.h"

/* Room is left in the model for the quirks and the other paths. */
enum { MOST_FORMULAS = 40 };

void learner_adopt(struct learner *learner, const struct deviation *deviation)
{
    struct model *model = learner->model;
    struct deviation *spare = &model->deviations[MODEL_SIZE];
    *spare = *deviation;
    spare->paths = 0;
    const size_t same = model_find(model, spare);
    if (same < model->count) {
        model->deviations[same].paths |= learner->path_bit;
        model_index(model);
    } else {
        model_add(model, deviation);
    }
    readings_update(learner->readings);
}

void learner_withdraw(struct learner *learner, deviation_set deviations)
{
    struct model *model = learner->model;
    for (size_t i = model->count; i-- > 0;) {
        model->deviations[i].paths &= deviations >> i & 1 ? ~learner->path_bit : ~0U;
        if (!model->deviations[i].paths) {
            model_remove(model, i);
        }
    }
    if (deviations) {
        model_index(model);
        readings_update(learner->readings);
    }
}

/* What was found when drawing has more readings behind it than another path has. */
deviation_set learner_changeable(const struct learner *learner)
{
    const struct model *model = learner->model;
    const bool draws = learner->readings->path == PATH_DRAW;
    return readings_formulas(learner->readings) & ~model->inexact &
           ~(draws ? 0 : model->on_path[PATH_DRAW]);
}

void learner_keep(struct learner *learner)
{
    memcpy(&learner->kept, learner->model, model_size(learner->model));
}

void learner_go_back(struct learner *learner)
{
    memcpy(learner->model, &learner->kept, model_size(&learner->kept));
    readings_update(learner->readings);
}

struct score learner_support(struct learner *learner, size_t index)
{
    const struct readings *readings = learner->readings;
    struct score support = {0};
    trial_begin_without(&learner->trial, DEVIATION_BIT(index));
    for (size_t i = 0; i < readings->block_count; i++) {
        const struct block *block = &readings->blocks[i];
        struct effect effect = trial_effect(&learner->trial, block);
        const column_set fixed = effect.spoilt;
        effect.broken = effect.fixed;
        effect.fixed = fixed;
        effect.gain = -effect.gain;
        effect.telling = effect.lost;
        for (int k = 0; k < block->count; k++) {
            block->readings[k]->marked = fixed >> k & 1;
        }
        score_add(&support, effect);
    }
    return support;
}

/* A trial puts its candidate after all others, which is not where one from another path stands. */
bool adopt_best(struct learner *learner)
{
    const struct rival *best = rivals_best(&learner->rivals);
    const double loss_before = learner->readings->loss;
    const deviation_set before = readings_formulas(learner->readings);
    if (!best || learner->model->count >= MOST_FORMULAS) {
        return false;
    }
    learner_adopt(learner, &best->deviation);
    const bool better = learner->readings->loss < loss_before - best->score.gain / 2;
    learner_withdraw(learner, better ? 0 : readings_formulas(learner->readings) & ~before);
    return better;
}

bool best_convinces(const struct learner *learner)
{
    return learner->rivals.count > 0 && score_convinces(&rivals_best(&learner->rivals)->score);
}

/* A general cause that was found later makes its special cases needless. */
void drop_needless(struct learner *learner)
{
    for (size_t i = learner->model->count; i-- > 0;) {
        if (learner_changeable(learner) >> i & 1) {
            const struct score support = learner_support(learner, i);
            if (support.gain <= 0 || support.fixed <= 2 * support.broken || support.fixed < 2) {
                learner_withdraw(learner, DEVIATION_BIT(i));
            }
        }
    }
}
