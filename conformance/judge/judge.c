/* Measures how far observations lie from their bounds. */
#include "conformance/judge/judge.h"

#include <math.h>

/* Keeps the severity of a miss finite where the bounds are a single value. */
static const double narrowest_width = 1e-7;

bool judge_fails(const struct outcome *outcome)
{
    for (size_t i = 0; i < outcome->count; i++) {
        if (!judge_sample(&outcome->samples[i], &outcome->observations[i])) {
            return true;
        }
    }
    return false;
}

double judge_error(const struct sample *sample, const struct observation *observation)
{
    double largest = 0;
    for (int i = 0; i < sample->count; i++) {
        const double error = fabs(observation->values[i] - sample->expected[i].value);
        if (!(error <= largest)) {
            largest = isfinite(error) ? error : 1;
        }
    }
    return largest;
}

double judge_width(const struct sample *sample)
{
    double widest = 0;
    for (int i = 0; i < sample->count; i++) {
        const double width = sample->expected[i].high - sample->expected[i].low;
        widest = width > widest ? width : widest;
    }
    return widest;
}

double judge_severity(const struct sample *sample, const struct observation *observation)
{
    if (judge_sample(sample, observation)) {
        return 0;
    }
    /* One scale for all channels: an exact alpha or a black channel must not outweigh the rest. */
    const double width = fmax(judge_width(sample), narrowest_width);
    double miss = sample_is_color(sample) && !observation->drawn ? 1 : 0;
    for (int i = 0; i < sample->count; i++) {
        const double value = observation->values[i];
        const struct glitmus_real *bounds = &sample->expected[i];
        miss = fmax(miss, isfinite(value) ? fmax(bounds->low - value, value - bounds->high) : 1);
    }
    return miss / width;
}

static int rank(const struct sample *sample, const struct observation *observation)
{
    if (!sample_is_color(sample) || sample->on_line) {
        return 0;
    }
    return judge_channels(sample, observation, RGB) ? 1 : 2;
}

size_t judge_worst_among(const struct outcome *outcome, const bool *marked)
{
    size_t worst = outcome->count;
    int worst_rank = -1;
    double worst_weight = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        const struct observation *observation = &outcome->observations[i];
        if ((marked && !marked[i]) || judge_sample(sample, observation)) {
            continue;
        }
        /* A call that should have been refused explains whatever follows it. */
        if (sample->kind == SAMPLE_ERROR) {
            return i;
        }
        /* A large miss survives the probes' changes; among clear ones, the largest reads best. */
        const double weight =
            fmin(judge_severity(sample, observation), 100) + judge_error(sample, observation);
        const int sample_rank = rank(sample, observation);
        if (sample_rank > worst_rank || (sample_rank == worst_rank && weight > worst_weight)) {
            worst = i;
            worst_rank = sample_rank;
            worst_weight = weight;
        }
    }
    return worst;
}

size_t judge_worst(const struct outcome *outcome)
{
    return judge_worst_among(outcome, NULL);
}

struct comparison judge_comparison(const struct sample *sample,
                                   const struct observation *observation)
{
    struct comparison comparison = {.count = sample->count};
    for (int i = 0; i < sample->count; i++) {
        comparison.expected[i] = sample->expected[i].value;
        comparison.low[i] = sample->expected[i].low;
        comparison.high[i] = sample->expected[i].high;
        comparison.observed[i] = observation->values[i];
    }
    return comparison;
}
