/* Adopts and withdraws deviations. */
#include "conformance/diagnose/learn/learner.h"

#include <ctype.h>
#include <stdio.h>

#include "conformance/diagnose/trial/weigh.h"

/* Room is left in the model for the quirks and the other paths. */
enum { MOST_FORMULAS = 40 };

enum { MOST_IMITATORS = 6 };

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
    return readings_formulas(learner->readings) & ~(model->inexact & ~model->scoped) &
           ~(draws ? 0 : model->on_path[PATH_DRAW]);
}

/* A few listed formulas can together imitate one slip, but many cannot. */
deviation_set learner_questionable(struct learner *learner)
{
    deviation_set questionable = learner_changeable(learner);
    const deviation_set listed = questionable & learner->model->listed;
    for (deviation_set rest = __builtin_popcountll(listed) > MOST_IMITATORS ? listed : 0; rest;
         rest &= rest - 1) {
        const struct score support = learner_support(learner, set_first(rest));
        questionable &= score_is_clean(&support) ? ~(rest & -rest) : questionable;
    }
    return questionable;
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

void learner_exchange(struct learner *learner)
{
    memcpy(&learner->left, learner->model, model_size(learner->model));
    learner_go_back(learner);
    memcpy(&learner->kept, &learner->left, model_size(&learner->left));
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

/* While much is unexplained, some formula will always fit a little of it by chance. */
static bool is_worth_adopting(const struct learner *learner, const struct score *score)
{
    const double chance = 0.007 + 10 * learner->output_error;
    const bool beyond_chance = score->telling >= 8 + chance * score->missed + score->broken;
    return score_convinces(score) || score->fixed >= 2 * score->missed ||
           (!learner->listed_only &&
            (beyond_chance || 25 * score->gain >= learner->readings->loss));
}

bool pass_over_unworthy(struct learner *learner)
{
    struct rivals *rivals = &learner->rivals;
    while (rivals->count > 0 && !is_worth_adopting(learner, &rivals_best(rivals)->score)) {
        rivals_drop_best(rivals);
    }
    return rivals->count > 0;
}

bool adopt_rivals(struct learner *learner)
{
    const bool adopted = pass_over_unworthy(learner) && adopt_best(learner);
    for (bool going = adopted; going && learner->readings->wrong_count > 0;) {
        readings_weigh(&learner->trial);
        rivals_rescore(&learner->rivals, &learner->trial);
        going = best_convinces(learner) && adopt_best(learner);
    }
    return adopted;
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

void deviation_extend_title(struct deviation *deviation, const char *before, const char *other,
                            const char *after)
{
    /* Symbols such as L and V keep their case. */
    const bool is_word = islower((unsigned char)other[1]) || strncmp(other, "A ", 2) == 0;
    struct notation title = {0};
    notation_printf(&title, "%s%s%c%s%s", deviation->title, before,
                    is_word ? tolower((unsigned char)other[0]) : other[0], other + 1, after);
    snprintf(deviation->title, sizeof deviation->title, "%.*s", TITLE_SIZE - 1, title.text);
}
