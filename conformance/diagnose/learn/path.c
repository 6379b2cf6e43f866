/* Peels a driver's faults off one at a time, and keeps only those that survive refutation. */
#include "conformance/diagnose/learn/path.h"

#include <limits.h>
#include <stdlib.h>

#include "conformance/diagnose/learn/locate.h"
#include "conformance/diagnose/learn/precision.h"
#include "conformance/diagnose/learn/search.h"

/* Room is left in the model for the quirks and the other paths. */
enum {
    MOST_FORMULAS = 40,
    MOST_UNKNOWNS = 4,
    TARGETS = 5,
    LEAST_TO_LOCATE = 3,
    MOST_ROUNDS = 60,
    MANY_FAULTS = 4
};

struct learner {
    struct readings *readings;
    struct model *model;
    unsigned path_bit;
    bool listed_only; /* an unknown fault of another path would only be searched for again */
    struct proposal best;
    bool *marks; /* one for each reading */
};

static deviation_set own_formulas(const struct learner *learner)
{
    return learner->model->formulas & learner->model->on_path[learner->readings->path];
}

static void adopt(struct learner *learner, const struct deviation *deviation)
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

/* From this path. Indices above it may change. */
static void withdraw(struct learner *learner, size_t index)
{
    learner->model->deviations[index].paths &= ~learner->path_bit;
    if (learner->model->deviations[index].paths) {
        model_index(learner->model);
    } else {
        model_remove(learner->model, index);
    }
    readings_update(learner->readings);
}

/* A trial puts its candidate after all others, which is not where one from another path stands. */
static bool adopt_if_better(struct learner *learner)
{
    const size_t wrong_before = learner->readings->wrong_count;
    const deviation_set before = own_formulas(learner);
    adopt(learner, &learner->best.deviation);
    const bool better = learner->readings->wrong_count < wrong_before;
    if (!better && own_formulas(learner) != before) {
        withdraw(learner, set_first(own_formulas(learner) & ~before));
    }
    return better;
}

/* In probes: what one deviation does for the model. */
struct support {
    int fixed, broken, missed;
};

/* Marks the readings that it fixes. */
static struct support support_of(const struct learner *learner, size_t index)
{
    struct support support = {0};
    for (size_t i = 0; i < learner->readings->count; i++) {
        const struct reading *reading = learner->readings->items[i];
        double without[LANES];
        learner->marks[i] = false;
        if (reading->evaluation.active & DEVIATION_BIT(index)) {
            reading_show_with(reading, learner->model->formulas & ~DEVIATION_BIT(index), without);
            const channel_set wrong = reading_compare(reading, without);
            const channel_set changed = reading_changes(reading, without);
            learner->marks[i] = wrong & ~reading->wrong;
            support.fixed += learner->marks[i];
            support.broken += (changed & ~wrong & reading->wrong) != 0;
            support.missed += !learner->marks[i] && changed & wrong & reading->wrong;
        }
    }
    return support;
}

/* A general cause that was found later makes its special cases needless. */
static void drop_needless(struct learner *learner)
{
    for (size_t i = learner->model->count; i-- > 0;) {
        if ((own_formulas(learner) & ~learner->model->inexact) >> i & 1) {
            const struct support support = support_of(learner, i);
            if (support.fixed <= support.broken) {
                withdraw(learner, i);
            }
        }
    }
}

/* Simple, wrong by much, and not clamped. */
static double suitability(const struct reading *reading)
{
    double telling = 0;
    for (int c = 0; c < reading->channels; c++) {
        const bool inside = reading->observed[c] > 0 && reading->observed[c] < 1;
        telling += reading->wrong >> c & 1 ? (inside ? 1 : 0.2) : 0;
    }
    const double clarity = fmin(reading_error(reading) / (20 * reading->tolerance[0]), 1);
    const int clutter = 1 + reading->evaluation.light_count / 2 + reading->has_choice;
    return fmin(telling, 1) * clarity / clutter;
}

/* The readings are in no order, so the first good ones are a fair sample. */
static struct reading *next_target(struct learner *learner)
{
    size_t best = 0;
    double best_suitability = 0;
    for (size_t i = 0; i < learner->readings->count && best_suitability < 1; i++) {
        const double own = learner->marks[i] ? 0 : suitability(learner->readings->items[i]);
        best = own > best_suitability ? i : best;
        best_suitability = fmax(own, best_suitability);
    }
    if (best_suitability == 0) {
        return NULL;
    }
    /* The next one is to be of another state shape, where there is one. */
    size_t left = 0;
    for (size_t i = 0; i < learner->readings->count; i++) {
        const struct reading *reading = learner->readings->items[i];
        left += reading->wrong && !learner->marks[i] &&
                reading->group != learner->readings->items[best]->group;
    }
    for (size_t i = 0; i < learner->readings->count; i++) {
        learner->marks[i] |= i == best || (left > 0 && learner->readings->items[i]->group ==
                                                           learner->readings->items[best]->group);
    }
    return learner->readings->items[best];
}

static void propose_known(struct learner *learner)
{
    struct model *model = learner->model;
    learner->best.merit = 0;
    learner->best.cost = 0;
    if (learner->readings->wrong_count == 0) {
        return;
    }
    for (deviation_set rest = model->formulas & ~own_formulas(learner); rest; rest &= rest - 1) {
        *trial_candidate(learner->readings) = model->deviations[set_first(rest)];
        search_candidate(learner->readings, -2, &learner->best);
    }
    search_list(learner->readings, &learner->best);
}

/* Beside other faults a true candidate misses many readings, but it still breaks next to none. */
static bool is_good_enough(const struct proposal *best, bool has_had_rivals)
{
    const struct score *score = &best->score;
    return proposal_is_clean(best) ||
           (has_had_rivals && best->merit > 0 && 3 * score->fixed >= 2 * score->missed &&
            50 * score->broken <= score->fixed && !best->deviation.listed);
}

/* A target may show two faults at once, and then no one edit fixes it. So several are tried. */
static void propose_edit(struct learner *learner)
{
    static const int targets[EDIT_CLASS_COUNT] = {TARGETS, 2, 2, 1};
    for (enum edit_class class = 0; class < EDIT_CLASS_COUNT; class ++) {
        memset(learner->marks, 0, learner->readings->count);
        for (int tried = 0; tried < targets[class]; tried++) {
            struct reading *target = next_target(learner);
            if (!target || is_good_enough(&learner->best, class > EDITS_PLAIN || tried > 1)) {
                break;
            }
            search_edits(learner->readings, target, class, &learner->best);
        }
    }
}

/* Where an unknown fault of another path spoils many readings, a fault here may be that one.
 */
static bool is_special_case(const struct learner *learner, size_t index)
{
    return learner->listed_only && !(learner->model->deviations[index].paths & 1U << PATH_DRAW) &&
           10 * learner->readings->wrong_count > learner->readings->count;
}

/* Each of several listed faults may look doubtful until the others are known. */
static void adopt_listed(struct learner *learner, bool only_clean)
{
    struct model *model = learner->model;
    const deviation_set before = own_formulas(learner);
    for (propose_known(learner); learner->best.merit > 0 && model->count < MOST_FORMULAS;
         propose_known(learner)) {
        if ((only_clean && !proposal_is_clean(&learner->best)) || !adopt_if_better(learner)) {
            break;
        }
    }
    /* Among many faults, each misses much that the others spoil. */
    const bool many = __builtin_popcountll(own_formulas(learner) & ~before) >= MANY_FAULTS;
    for (size_t i = model->count; learner->readings->wrong_count > 0 && i-- > 0;) {
        if ((own_formulas(learner) & ~before) >> i & 1) {
            const struct support support = support_of(learner, i);
            const int doubt = many ? support.missed / 2 + CLEAN_HITS_FOR_A_MISS / 2 * support.broken
                                   : CLEAN_HITS_FOR_A_MISS * (support.missed + support.broken);
            if (doubt > support.fixed || is_special_case(learner, i)) {
                withdraw(learner, i);
            }
        }
    }
}

/* One slip can look like several listed faults, so a cause of nearly everything comes first. */
static void adopt_sole_cause(struct learner *learner)
{
    const struct proposal *best = &learner->best;
    const int wrong = (int)learner->readings->wrong_count;
    propose_known(learner);
    memset(learner->marks, 0, learner->readings->count);
    for (int tried = 0; tried < 2 && best->score.gain * (best->merit > 0) < wrong; tried++) {
        struct reading *target = next_target(learner);
        if (target) {
            search_edits(learner->readings, target, EDITS_PLAIN, &learner->best);
        }
    }
    if (proposal_is_clean(best) && 5 * best->score.gain >= 4 * wrong) {
        adopt_if_better(learner);
    }
}

static bool peel(struct learner *learner, const struct survey *survey, struct surveyor *surveyor,
                 struct error *error)
{
    struct readings *readings = learner->readings;
    bool tried_precision = false;
    for (int round = 0;
         round < MOST_ROUNDS && readings->wrong_count > 0 && learner->model->count < MOST_FORMULAS;
         round++) {
        if (round == 0 && readings->path == PATH_DRAW && !own_formulas(learner)) {
            adopt_sole_cause(learner);
        }
        adopt_listed(learner, round > 0);
        if (readings->wrong_count == 0 || learner->listed_only) {
            break;
        }
        if (!tried_precision && errors_are_small(readings)) {
            bool erratic = false;
            tried_precision = true;
            if (!errors_are_erratic(readings, survey, surveyor, &erratic, error)) {
                return false;
            }
            if (erratic && precision_fit(readings, &learner->best.deviation)) {
                adopt(learner, &learner->best.deviation);
                continue;
            }
        }
        propose_known(learner);
        propose_edit(learner);
        if (learner->best.merit == 0 || !adopt_if_better(learner)) {
            break;
        }
        drop_needless(learner);
    }
    drop_needless(learner);
    return true;
}

/* One that was chosen while others were unknown may have a better rival now. True if so. */
static bool reconsider(struct learner *learner)
{
    const size_t wrong_at_first = learner->readings->wrong_count;
    struct model *model = learner->model;
    for (size_t left = model->count;
         left-- > 0 && learner->readings->wrong_count > 0 && search_may_go_on(learner->readings);) {
        if (!((own_formulas(learner) & ~model->inexact) >> left & 1) ||
            support_of(learner, left).missed == 0) {
            continue;
        }
        struct deviation *former = malloc(sizeof *former);
        if (!former) {
            break;
        }
        const size_t wrong_before = learner->readings->wrong_count;
        *former = model->deviations[left];
        former->paths = learner->path_bit;
        withdraw(learner, left);
        propose_known(learner);
        propose_edit(learner);
        const bool better =
            learner->best.merit > 0 &&
            learner->readings->wrong_count < wrong_before + (size_t)learner->best.score.gain;
        adopt(learner, better ? &learner->best.deviation : former);
        free(former);
    }
    return learner->readings->wrong_count < wrong_at_first;
}

/*
 * While readings are still wrong, a formula may be a mere special case of the unknown fault, or fit
 * by chance. It stands only if it predicts nearly all that it touches, or if the unknown fault
 * accounts for its misses and cannot account for its hits.
 */
static bool is_refuted(struct learner *learner, size_t index, const bool *open, bool broad)
{
    const struct support support = support_of(learner, index);
    int hits_apart = 0, misses_apart = 0;
    for (size_t i = 0; i < learner->readings->count; i++) {
        const struct reading *reading = learner->readings->items[i];
        hits_apart += open[i] && learner->marks[i];
        misses_apart +=
            open[i] && reading->wrong && reading->evaluation.active & DEVIATION_BIT(index);
    }
    const bool reliable = 10 * (support.missed + support.broken) <= support.fixed;
    /* A listed formula has no freedom, so many hits and no break cannot be chance. */
    const bool borne_out = learner->model->deviations[index].listed && support.fixed >= 30 &&
                           support.fixed >= support.missed && 30 * support.broken <= support.fixed;
    const bool stands_apart =
        borne_out || (5 * hits_apart >= support.fixed && 10 * misses_apart <= hits_apart);
    const bool elaborate = !learner->model->deviations[index].listed;
    return !stands_apart && (!reliable || (broad && elaborate));
}

/* Enough confined formulas fit anything. Several of them are patches on one unknown fault. */
static void drop_patchwork(struct learner *learner)
{
    const struct model *model = learner->model;
    int scoped = 0, in_term[TERM_COUNT] = {0};
    for (deviation_set rest = own_formulas(learner); rest; rest &= rest - 1) {
        scoped += model->deviations[set_first(rest)].scoped;
        in_term[model->deviations[set_first(rest)].term] +=
            model->deviations[set_first(rest)].scoped;
    }
    for (size_t i = model->count; i-- > 0;) {
        const struct deviation *deviation = &model->deviations[i];
        if (own_formulas(learner) >> i & 1 && deviation->scoped &&
            (scoped > 2 || in_term[deviation->term] > 1)) {
            withdraw(learner, i);
        }
    }
}

static size_t count_wrong(const struct readings *readings, const bool *open)
{
    size_t count = 0;
    for (size_t i = 0; i < readings->count; i++) {
        count += open[i] && readings->items[i]->wrong;
    }
    return count;
}

static size_t locate_all(struct learner *learner, bool *open, struct location_found *found)
{
    size_t count = 0;
    memset(open, true, learner->readings->count);
    const size_t least = LEAST_TO_LOCATE + count_wrong(learner->readings, open) / 12;
    while (count < MOST_UNKNOWNS &&
           count_wrong(learner->readings, open) >= (count ? 2 * least : least) &&
           locate_fault(learner->readings, open, &found[count])) {
        count++;
    }
    return count;
}

static void settle_unknowns(struct learner *learner, bool *open, struct location_found *found)
{
    size_t count = locate_all(learner, open, found);
    const bool broad = count > 0 && 2 * found[0].wrong >= found[0].dependent;
    deviation_set refuted = 0;
    for (deviation_set rest = count ? own_formulas(learner) : 0; rest; rest &= rest - 1) {
        const bool is_precision =
            learner->model->deviations[set_first(rest)].term == TERM_PRECISION;
        refuted |=
            !is_precision && is_refuted(learner, set_first(rest), open, broad) ? rest & -rest : 0;
    }
    for (size_t i = learner->model->count; i-- > 0;) {
        if (refuted >> i & 1) {
            withdraw(learner, i);
        }
    }
    count = refuted ? locate_all(learner, open, found) : count;
    for (size_t i = 0; i < count; i++) {
        model_add(learner->model, &found[i].deviation);
    }
}

/* A deviation that was found when drawing holds here too, unless a reading says otherwise. */
static void inherit_uncontradicted(struct learner *learner)
{
    struct model *model = learner->model;
    for (deviation_set rest = model->formulas & model->on_path[PATH_DRAW] & ~own_formulas(learner);
         rest; rest &= rest - 1) {
        *trial_candidate(learner->readings) = model->deviations[set_first(rest)];
        const struct trial trial = trial_begin(learner->readings);
        const int broken = trial_score(&trial, -(int)learner->readings->count, INT_MIN).broken;
        trial_end(&trial);
        model->deviations[set_first(rest)].paths |= broken ? 0 : learner->path_bit;
        model_index(model);
    }
}

/* What could not be explained when drawing is not looked into again on another path. */
static bool inherit_unknowns(struct learner *learner)
{
    struct model *model = learner->model;
    const bool any =
        model->unknowns & model->on_path[PATH_DRAW] && learner->readings->path != PATH_DRAW;
    for (deviation_set rest = any ? model->unknowns : 0; rest; rest &= rest - 1) {
        const size_t i = set_first(rest);
        model->deviations[i].paths |=
            model->deviations[i].paths & 1U << PATH_DRAW ? learner->path_bit : 0;
    }
    model_index(model);
    return any;
}

bool learn_path(struct readings *readings, const struct survey *survey, struct surveyor *surveyor,
                struct error *error)
{
    struct learner *learner = calloc(1, sizeof *learner);
    bool *marks = calloc(2 * readings->count + 1, sizeof *marks);
    struct location_found *found = calloc(MOST_UNKNOWNS, sizeof *found);
    bool learnt = learner && marks && found;
    if (!learnt) {
        error_no_memory(error);
    } else {
        *learner =
            (struct learner){readings, readings->model, 1U << readings->path, .marks = marks};
        learner->listed_only = inherit_unknowns(learner);
        for (deviation_set rest = readings->model->inexact; rest; rest &= rest - 1) {
            struct deviation *deviation = &readings->model->deviations[set_first(rest)];
            deviation->paths |= deviation->term == TERM_PRECISION ? learner->path_bit : 0;
        }
        model_index(readings->model);
        readings_update(readings);
        learnt = peel(learner, survey, surveyor, error);
        if (learnt && !learner->listed_only) {
            learnt = !reconsider(learner) || peel(learner, survey, surveyor, error);
            drop_patchwork(learner);
            settle_unknowns(learner, marks + readings->count, found);
        }
        inherit_uncontradicted(learner);
    }
    free(learner);
    free(marks);
    free(found);
    return learnt;
}
