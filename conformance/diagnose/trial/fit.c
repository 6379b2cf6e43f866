/* Solves for a candidate's number, and searches for its scope. */
#include "conformance/diagnose/trial/fit.h"

#include "conformance/util/round.h"

enum { SECANT_STEPS = 7, LEAST_AGREEING = 3, MOST_DIGITS = 6 };

/* The numbers that would fix one reading. */
struct solution {
    double low, high;
};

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

static void measure_misses(struct trial *trial, const struct block *block, const int *channels,
                           union row *misses)
{
    union row shown[LANES];
    const channel_set changed = trial_show(trial, block, shown);
    for (int i = 0; i < block->count; i++) {
        const int c = channels[i] < 0 ? 0 : channels[i];
        misses->at[i] = (changed >> c & 1 ? &shown[c] : &block->channels[c].shown)->at[i] -
                        block->channels[c].observed.at[i];
    }
}

/* The secant method, for each reading on its own. Returns the number of solutions. */
static int solve(struct trial *trial, const struct block *block, const struct node *open,
                 struct solution *out)
{
    int channels[COLUMNS], count = 0, pending = 0;
    union row misses, steps, next;
    for (int i = 0; i < COLUMNS; i++) {
        channels[i] = i < block->count ? telling_channel(block->readings[i],
                                                         trial->candidate->assignments[0].lane)
                                       : -1;
        pending += channels[i] >= 0;
        const struct assignment *assignment = &trial->candidate->assignments[0];
        const double own =
            block->readings[i]->evaluation.values[assignment->target]
                                                 [assignment->lane > 0 ? assignment->lane : 0];
        const float start =
            (float)(open->value + (open->spread > 0 ? open->spread * (own + 0.001) : 0));
        trial->open->at[i] = start;
        steps.at[i] = 0.03F * fmaxf(fabsf(start), 0.5F);
    }
    measure_misses(trial, block, channels, &misses);
    for (int step = 0; step < SECANT_STEPS && pending > 0; step++) {
        for (int i = 0; i < QUADS; i++) {
            trial->open->quads[i] += steps.quads[i];
        }
        measure_misses(trial, block, channels, &next);
        for (int i = 0; i < block->count; i++) {
            const float slope = (next.at[i] - misses.at[i]) / steps.at[i];
            const bool lost = channels[i] < 0 || !(fabsf(slope) > 1e-6F && isfinite(slope));
            const float tolerance = lost ? 0 : block->channels[channels[i]].tolerance.at[i];
            const bool solved = !lost && fabsf(next.at[i]) < tolerance / 2;
            steps.at[i] = lost ? 0 : -next.at[i] / slope;
            misses.at[i] = next.at[i];
            if (solved) {
                const double root = trial->open->at[i] + steps.at[i],
                             room = tolerance / fabsf(slope);
                out[count++] = (struct solution){root - room, root + room};
            }
            pending -= channels[i] >= 0 && (lost || solved);
            channels[i] = lost || solved ? -1 : channels[i];
        }
    }
    return count;
}

/* The stretch that the most solutions share. Returns how many do. */
static int find_agreement(const struct solution *solutions, int count, struct solution *shared)
{
    int most = 0;
    for (int i = 0; i < count; i++) {
        struct solution own = solutions[i];
        int agreeing = 0;
        for (int k = 0; k < count; k++) {
            if (solutions[k].low <= own.low && solutions[k].high >= own.low) {
                own.high = fmin(own.high, solutions[k].high);
                agreeing++;
            }
        }
        *shared = agreeing > most ? own : *shared;
        most = agreeing > most ? agreeing : most;
    }
    return most;
}

bool fit_number(struct trial *trial, const struct block *blocks, int count, double *fitted)
{
    struct node *node = trial->candidate->assignments[0].expression.nodes;
    while (!node->open) {
        node++;
    }
    struct solution solutions[MOST_FITTED_BLOCKS * COLUMNS], shared = {0};
    int found = 0;
    for (int i = 0; i < count; i++) {
        found += solve(trial, &blocks[i], node, solutions + found);
        if (find_agreement(solutions, found, &shared) < LEAST_AGREEING) {
            return false;
        }
    }
    *fitted = (shared.low + shared.high) / 2;
    for (int digits = MOST_DIGITS; digits > 0; digits--) {
        const double rounded = round_to_digits((shared.low + shared.high) / 2, digits);
        *fitted = rounded >= shared.low && rounded <= shared.high ? rounded : *fitted;
    }
    *fitted = shared.low <= 0 && shared.high >= 0 ? 0 : *fitted;
    const struct formula_tree *expression = &trial->candidate->assignments[0].expression;
    for (; node < expression->nodes + expression->count; node++) {
        node->value = node->open ? *fitted : node->value;
        node->spread = node->open ? 0 : node->spread;
        node->open = false;
    }
    trial_revise(trial);
    return count > 0;
}

/* The least and the greatest value of each feature among some readings. */
struct extent {
    double low[FEATURE_COUNT], high[FEATURE_COUNT];
};

static void extend(struct extent *extent, const double features[FEATURE_COUNT], feature_set among)
{
    for (; among; among &= among - 1) {
        const int i = __builtin_ctzll(among);
        extent->low[i] = features[i] < extent->low[i] ? features[i] : extent->low[i];
        extent->high[i] = features[i] > extent->high[i] ? features[i] : extent->high[i];
    }
}

static feature_set separating(const struct extent *fixed, const struct extent *broken,
                              feature_set among)
{
    for (feature_set rest = among; rest; rest &= rest - 1) {
        const int i = __builtin_ctzll(rest);
        if (fixed->high[i] >= broken->low[i] && fixed->low[i] <= broken->high[i]) {
            among &= ~((feature_set)1 << i);
        }
    }
    return among;
}

bool fit_scope(struct trial *trial, struct scope *scope)
{
    const struct readings *readings = trial->readings;
    struct extent fixed, broken;
    for (int i = 0; i < FEATURE_COUNT; i++) {
        fixed.low[i] = broken.low[i] = INFINITY;
        fixed.high[i] = broken.high[i] = -INFINITY;
    }
    feature_set viable = features_ready_for(trial->candidate->assignments[0].target);
    for (size_t i = 0; i < readings->block_count && viable; i++) {
        const struct block *block = &readings->blocks[i];
        const struct effect effect = trial_effect(trial, block);
        for (column_set rest = effect.fixed | effect.broken; rest; rest &= rest - 1) {
            extend(effect.broken & rest & -rest ? &broken : &fixed,
                   reading_features(block->readings[__builtin_ctz(rest)]), viable);
        }
        viable = separating(&fixed, &broken, viable);
    }
    for (int i = 0; i < FEATURE_COUNT; i++) {
        if (viable >> i & 1 && isfinite(fixed.low[i]) && isfinite(broken.low[i])) {
            const bool below = fixed.high[i] < broken.low[i];
            *scope = (struct scope){i, below, below ? fixed.high[i] : fixed.low[i],
                                    below ? broken.low[i] : broken.high[i]};
            return true;
        }
    }
    return false;
}
