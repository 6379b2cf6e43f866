/* Adopts and withdraws deviations. */
#include "conformance/diagnose/learn/learner.h"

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
