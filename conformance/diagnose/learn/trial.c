/* Scores candidate deviations. */
#include "conformance/diagnose/learn/trial.h"

#include "conformance/util/round.h"

/* Two faults can cancel, so a true candidate may break a few readings until both are known. */
enum { PRICE_OF_A_BREAK = 4, FIXES_FOR_A_BREAK = 8, MISSES_FOR_A_FIX = 12, EARLY_READINGS = 320 };

static deviation_set candidate_bit(const struct trial *trial)
{
    return DEVIATION_BIT(trial->readings->model->count);
}

struct trial trial_begin(struct readings *readings)
{
    struct trial trial = {readings, trial_candidate(readings), VARIABLE_COUNT};
    for (int i = 0; i < trial.candidate->assignment_count; i++) {
        const enum variable target = trial.candidate->assignments[i].target;
        readings->model->assigning[target] |= candidate_bit(&trial);
        trial.from = target < trial.from ? target : trial.from;
    }
    readings->model->on_path[readings->path] |= candidate_bit(&trial);
    return trial;
}

void trial_end(const struct trial *trial)
{
    model_index(trial->readings->model);
}

static void show_in_full(const struct trial *trial, struct reading *reading, bool other_choice,
                         double shown[LANES])
{
    struct evaluation evaluation;
    memcpy(&evaluation, &reading->evaluation, offsetof(struct evaluation, active));

    evaluation.use |= candidate_bit(trial);
    evaluation.other_choice = other_choice;
    evaluate_vertex(&evaluation);
    reading_show(reading, evaluation.colors[0], evaluation.colors[1], shown);
    trial->readings->effort += EFFORT_IN_FULL;
}

bool trial_show(const struct trial *trial, struct reading *reading, double shown[LANES])
{
    const struct assignment *assignment = &trial->candidate->assignments[0];
    const bool single = trial->candidate->assignment_count == 1;
    double colors[2][LANES];
    if (single && reading->evaluation.light_count == 0 &&
        variable_is_per_light(assignment->target) && assignment->target != VARIABLE_ON &&
        assignment->target != VARIABLE_ENABLED) {
        return false;
    }
    trial->readings->effort++;
    if (single && evaluate_with(&reading->evaluation, assignment, colors)) {
        /* Equal bits only save work. NOLINTNEXTLINE(bugprone-suspicious-memory-comparison) */
        if (memcmp(colors, reading->evaluation.colors, sizeof colors) == 0) {
            return false;
        }
        reading_show(reading, colors[0], colors[1], shown);
    } else {
        show_in_full(trial, reading, reading->evaluation.other_choice, shown);
    }
    if (reading->has_choice && reading_compare(reading, shown)) {
        double other[LANES];
        show_in_full(trial, reading, !reading->evaluation.other_choice, other);
        if (!reading_compare(reading, other)) {
            memcpy(shown, other, sizeof other);
        }
    }
    return true;
}

struct effect trial_effect(const struct trial *trial, struct reading *reading)
{
    double shown[LANES];
    if (!trial_show(trial, reading, shown)) {
        return (struct effect){0};
    }
    channel_set moved = 0, open = 0;
    for (int c = 0; c < reading->channels; c++) {
        moved |= (channel_set)(fabs(shown[c] - reading->shown[c]) > 1e-9) << c;
        open |= (channel_set)(isnan(shown[c]) && !isnan(reading->shown[c])) << c;
        moved |= (channel_set)(isnan(reading->shown[c]) && !isnan(shown[c])) << c;
    }
    const channel_set wrong = reading_compare(reading, shown);
    const channel_set visible = reading_changes(reading, shown);
    return (struct effect){.fixed = reading->wrong & ~wrong & moved,
                           .broken = ~reading->wrong & wrong & visible,
                           .missed = reading->wrong & wrong & visible,
                           .opened = open};
}

/* The list is short, so its formulas are tried to the end however many other faults spoil them. */
static bool is_hopeless(const struct trial *trial, const struct score *score)
{
    return score->broken > 2 + score->fixed / (FIXES_FOR_A_BREAK / 2) ||
           score->missed > MISSES_FOR_A_FIX * (score->fixed + (trial->candidate->listed ? 100 : 2));
}

struct score trial_score(const struct trial *trial, int least_gain, int least_early_gain)
{
    const struct readings *readings = trial->readings;
    struct score score = {0};
    int left = (int)readings->wrong_count;
    for (size_t i = 0; i < readings->count; i++) {
        const struct effect effect = trial_effect(trial, readings->items[i]);
        score.fixed += effect.fixed != 0;
        score.broken += effect.broken != 0;
        score.missed += effect.missed && !effect.fixed;
        score.opened += effect.opened != 0;
        score.gain +=
            __builtin_popcount(effect.fixed) - PRICE_OF_A_BREAK * __builtin_popcount(effect.broken);
        left -= __builtin_popcount(readings->items[i]->wrong);
        score.early_gain = i <= EARLY_READINGS ? score.gain : score.early_gain;
        if (score.gain + left < least_gain ||
            (i == EARLY_READINGS && score.gain < least_early_gain) || is_hopeless(trial, &score)) {
            score.gain = 0;
            return score;
        }
    }
    score.gain = score.broken * FIXES_FOR_A_BREAK > score.fixed ? 0 : score.gain;
    return score;
}

const double *reading_features(struct reading *reading)
{
    if (isnan(reading->features[0])) {
        features_measure(&reading->evaluation, reading->features);
    }
    return reading->features;
}

/* The least and the greatest value of each feature among some readings. */
struct extent {
    double low[FEATURE_COUNT], high[FEATURE_COUNT];
};

static void extend(struct extent *extent, const double features[FEATURE_COUNT])
{
    for (int i = 0; i < FEATURE_COUNT; i++) {
        extent->low[i] = fmin(extent->low[i], features[i]);
        extent->high[i] = fmax(extent->high[i], features[i]);
    }
}

static feature_set separating(const struct extent *fixed, const struct extent *broken,
                              feature_set among)
{
    for (int i = 0; i < FEATURE_COUNT; i++) {
        if (fixed->high[i] >= broken->low[i] && fixed->low[i] <= broken->high[i]) {
            among &= ~((feature_set)1 << i);
        }
    }
    return among;
}

bool trial_find_scope(const struct trial *trial, int least_gain, struct scope *scope)
{
    const struct readings *readings = trial->readings;
    struct extent fixed, broken;
    for (int i = 0; i < FEATURE_COUNT; i++) {
        fixed.low[i] = fixed.high[i] = broken.low[i] = broken.high[i] = NAN;
    }
    feature_set viable = features_ready_for(trial->from);
    int possible = (int)readings->wrong_count;
    for (size_t i = 0; i < readings->count && viable && possible >= least_gain; i++) {
        struct reading *reading = readings->items[i];
        const struct effect effect = trial_effect(trial, reading);
        possible -= __builtin_popcount(reading->wrong & ~effect.fixed);
        if (effect.fixed || effect.broken) {
            extend(effect.broken ? &broken : &fixed, reading_features(reading));
            viable = separating(&fixed, &broken, viable);
        }
    }
    for (int i = 0; possible >= least_gain && i < FEATURE_COUNT; i++) {
        if (viable >> i & 1 && !isnan(fixed.low[i]) && !isnan(broken.low[i])) {
            const bool below = fixed.high[i] < broken.low[i];
            *scope = (struct scope){i, below, below ? fixed.high[i] : fixed.low[i],
                                    below ? broken.low[i] : broken.high[i]};
            return true;
        }
    }
    return false;
}

static double *open_number_of(const struct trial *trial)
{
    struct node *node = trial->candidate->assignments[0].expression.nodes;
    while (!node->open) {
        node++;
    }
    return &node->value;
}

/* A wrong channel that is not clamped, and so says by how much it is wrong; or -1. */
static int telling_channel(const struct reading *reading, int lane)
{
    for (int i = 0; i < reading->channels; i++) {
        const int c = (i + (lane > 0 ? lane : 0)) % reading->channels;
        if (reading->wrong >> c & 1 && reading->observed[c] > 0 && reading->observed[c] < 1) {
            return c;
        }
    }
    return -1;
}

static double miss_at(const struct trial *trial, struct reading *reading, int channel,
                      double number)
{
    double shown[LANES];
    *open_number_of(trial) = number;
    return (trial_show(trial, reading, shown) ? shown : reading->shown)[channel] -
           reading->observed[channel];
}

/* The secant method, from the open number's value. Returns the slope there, or 0 on failure. */
static double solve(const struct trial *trial, struct reading *reading, double *number)
{
    enum { MOST_STEPS = 10 };
    const int channel = telling_channel(reading, trial->candidate->assignments[0].lane);
    if (channel < 0) {
        return 0;
    }
    double x = *number, miss = miss_at(trial, reading, channel, x),
           step = 0.02 * fmax(fabs(x), 0.5);
    for (int i = 0; i < MOST_STEPS; i++) {
        const double next = miss_at(trial, reading, channel, x + step),
                     slope = (next - miss) / step;
        if (!(fabs(slope) > 1e-9 && isfinite(slope))) {
            return 0;
        }
        x += step;
        miss = next;
        step = -miss / slope;
        if (fabs(miss) < 1e-7) {
            *number = x;
            return fabs(slope) / reading->tolerance[channel];
        }
    }
    return 0;
}

bool trial_fit(const struct trial *trial, struct reading *reading, struct reading *const *others,
               size_t count, double *fitted)
{
    enum { MOST_DIGITS = 6, PATIENCE = 3 };
    double first = *open_number_of(trial);
    const double first_sharpness = solve(trial, reading, &first);
    if (first_sharpness == 0 || trial_effect(trial, reading).broken) {
        return false;
    }
    /* Each reading that agrees confines the number further. */
    double low = first - 1 / first_sharpness, high = first + 1 / first_sharpness;
    int agreeing = 0, dissenting = 0;
    for (size_t i = 0; i < count; i++) {
        double own = (low + high) / 2;
        const double sharpness = solve(trial, others[i], &own);
        if (sharpness > 0 && own - 1 / sharpness < high && own + 1 / sharpness > low) {
            low = fmax(low, own - 1 / sharpness);
            high = fmin(high, own + 1 / sharpness);
            agreeing++;
        } else if (sharpness > 0 && ++dissenting > PATIENCE * (agreeing + 1)) {
            return false;
        }
    }
    *fitted = (low + high) / 2;
    for (int digits = MOST_DIGITS; digits > 0; digits--) {
        const double rounded = round_to_digits((low + high) / 2, digits);
        *fitted = rounded >= low && rounded <= high ? rounded : *fitted;
    }
    *open_number_of(trial) = *fitted;
    return true;
}
