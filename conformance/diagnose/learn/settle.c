/* Keeps only the formulas that survive refutation. */
#include "conformance/diagnose/learn/settle.h"

#include <stdlib.h>

#include "conformance/diagnose/learn/locate.h"
#include "conformance/diagnose/trial/weigh.h"

enum { MOST_UNKNOWNS = 4, LEAST_TO_LOCATE = 3, MOST_STRAYS = 5, OVERWHELMING = 50 };

/*
 * While readings are still wrong, a formula may be a mere special case of an unknown fault, or fit
 * by chance. It stands only if it predicts nearly all that it touches, or if an unknown fault in
 * another term accounts for its misses and cannot account for its hits.
 */
static bool is_refuted(struct learner *learner, size_t index, const struct location_found *found,
                       size_t count)
{
    const struct deviation *deviation = &learner->model->deviations[index];
    const struct score support = learner_support(learner, index);
    int hits_apart = 0, misses_apart = 0;
    for (size_t i = 0; i < learner->readings->count; i++) {
        const struct reading *reading = learner->readings->items[i];
        hits_apart += reading->unclaimed && reading->marked;
        misses_apart += reading->unclaimed && reading->wrong &&
                        reading->evaluation.active & DEVIATION_BIT(index);
    }
    if ((size_t)support.fixed >= OVERWHELMING * learner->readings->wrong_count) {
        return false;
    }
    /* Black may be all that an unknown fault leaves of most probes. */
    const bool is_elusive = 4 * found[0].wrong < found[0].dependent;
    if (is_elusive && support.telling < MANY_TELLING &&
        10 * (size_t)support.missed > learner->readings->wrong_count) {
        return true;
    }
    const bool reliable = 10 * (support.missed + support.broken) <= support.fixed;
    for (size_t i = 0; i < count && (!reliable || support.telling == 0); i++) {
        if (found[i].deviation.term == deviation->term) {
            return true;
        }
    }
    /* Many exact values cannot be chance, and what is wrong elsewhere too is another fault. */
    const bool wrong_elsewhere = 5 * (size_t)support.missed <= 4 * learner->readings->wrong_count;
    const bool borne_out =
        support.telling >= 25 + support.missed / 20 && 15 * support.broken <= support.fixed &&
        !deviation->scoped &&
        (wrong_elsewhere || (deviation->listed && support.fixed >= 2 * support.missed));
    const bool stands_apart =
        borne_out || (5 * hits_apart >= support.fixed && 10 * misses_apart <= hits_apart);
    const bool is_broad = 2 * found[0].wrong >= found[0].dependent;
    return (deviation->scoped && !reliable) ||
           (!stands_apart && (!reliable || (is_broad && !deviation->listed)));
}

/* Enough confined formulas fit anything. Several of them are patches on one unknown fault. */
static void drop_patchwork(struct learner *learner)
{
    const struct model *model = learner->model;
    const deviation_set scoped = readings_formulas(learner->readings) & model->scoped;
    int in_term[TERM_COUNT] = {0};
    deviation_set patches = __builtin_popcountll(scoped) > 2 ? scoped : 0;
    for (deviation_set rest = scoped; rest; rest &= rest - 1) {
        in_term[model->deviations[set_first(rest)].term]++;
    }
    for (deviation_set rest = scoped; rest; rest &= rest - 1) {
        patches |= in_term[model->deviations[set_first(rest)].term] > 1 ? rest & -rest : 0;
    }
    learner_withdraw(learner, patches);
}

/* A formula that gives NaN allows anything, so no reading is wrong by it. That explains nothing. */
static void drop_vague(struct learner *learner)
{
    const struct readings *readings = learner->readings;
    deviation_set vague = 0;
    for (deviation_set rest =
             readings->loss > 0 ? readings_formulas(readings) & ~learner->model->inexact : 0;
         rest; rest &= rest - 1) {
        const struct score support = learner_support(learner, set_first(rest));
        const int excused = support.missed - (int)readings->wrong_count;
        vague |= !score_convinces(&support) && 3 * support.telling < support.fixed &&
                         2 * excused > support.fixed
                     ? rest & -rest
                     : 0;
    }
    learner_withdraw(learner, vague);
}

/* A trial cannot tell whether an inexact number is needed, since its slack is in every reading. */
static void drop_needless_slack(struct learner *learner)
{
    const struct model *model = learner->model;
    const struct readings *readings = learner->readings;
    for (size_t i = model->count; model->count > 1 && i-- > 0;) {
        const deviation_set inherited = readings->path == PATH_DRAW ? 0 : model->on_path[PATH_DRAW];
        if ((readings_formulas(readings) & model->inexact & ~inherited) >> i & 1) {
            const size_t most_wrong =
                readings->wrong_count +
                (model->deviations[i].term == TERM_PRECISION ? MOST_STRAYS : 1);
            learner_keep(learner);
            learner_withdraw(learner, DEVIATION_BIT(i));
            readings_weigh(&learner->trial);
            if (readings->wrong_count > most_wrong) {
                learner_go_back(learner);
            }
        }
    }
}

static size_t count_unclaimed(const struct readings *readings)
{
    size_t count = 0;
    for (size_t i = 0; i < readings->count; i++) {
        count += readings->items[i]->unclaimed && readings->items[i]->wrong;
    }
    return count;
}

/* A wrong formula can be ill-conditioned where the right one is not, and several more often so. */
static bool are_strays(const struct readings *readings, const struct location_found *found)
{
    const int formulas = __builtin_popcountll(readings_formulas(readings));
    const bool are_scattered =
        found->wrong < LEAST_TO_LOCATE || found->dependent > 20 * found->wrong;
    return found->wrong <= MOST_STRAYS && (formulas > 2 || (formulas > 0 && are_scattered));
}

static size_t locate_all(struct learner *learner, struct location_found *found)
{
    const struct readings *readings = learner->readings;
    const size_t least = LEAST_TO_LOCATE + readings->wrong_count / 12;
    size_t count = 0;
    for (size_t i = 0; i < readings->count; i++) {
        readings->items[i]->unclaimed = true;
    }
    while (count < MOST_UNKNOWNS && count_unclaimed(readings) >= (count ? 2 * least : least) &&
           locate_fault(&learner->trial, &found[count])) {
        if (are_strays(readings, &found[count])) {
            break;
        }
        count++;
    }
    return count;
}

bool settle_unknowns(struct learner *learner)
{
    struct location_found *found = calloc(MOST_UNKNOWNS, sizeof *found);
    if (!found) {
        return false;
    }
    drop_patchwork(learner);
    drop_vague(learner);
    drop_needless_slack(learner);
    size_t count = locate_all(learner, found);
    deviation_set refuted = 0;
    for (deviation_set rest = count ? readings_formulas(learner->readings) : 0; rest;
         rest &= rest - 1) {
        const bool is_precision =
            learner->model->deviations[set_first(rest)].term == TERM_PRECISION;
        refuted |=
            !is_precision && is_refuted(learner, set_first(rest), found, count) ? rest & -rest : 0;
    }
    learner_withdraw(learner, refuted);
    count = refuted ? locate_all(learner, found) : count;
    for (size_t i = 0; i < count; i++) {
        model_add(learner->model, &found[i].deviation);
    }
    free(found);
    return true;
}
