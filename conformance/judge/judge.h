/* Comparing what a driver showed with what the specification allows. */
#ifndef JUDGE_JUDGE_H
#define JUDGE_JUDGE_H

#include "conformance/calls/case.h"
#include "conformance/calls/sample.h"
#include "conformance/results/results.h"

enum { RGB = 3, ALPHA = 3, RGBA = 4 };

/* Bounds wider than this check next to nothing. They still apply, but are counted. */
#define JUDGE_TOO_WIDE 0.05

/* A case as a driver ran it. */
struct outcome {
    const struct test_case *test;
    const struct sample *samples;
    const struct observation *observations;
    size_t count;
    uint32_t routes;
};

static inline bool sample_is_color(const struct sample *sample)
{
    return sample->kind == SAMPLE_VERTEX || sample->kind == SAMPLE_PIXEL;
}

static inline bool line_is_unseen(const struct sample *sample,
                                  const struct observation *observation)
{
    return sample->on_line && !observation->drawn;
}

/* Nothing was drawn or answered, so the observation says nothing about lighting. */
static inline bool lacks_output(const struct sample *sample, const struct observation *observation)
{
    return !observation->drawn && sample->count > 0 && sample->kind != SAMPLE_ERROR;
}

/* Whether the first `channels` values are within their bounds. */
static inline bool judge_channels(const struct sample *sample,
                                  const struct observation *observation, int channels)
{
    if (sample->undefined || line_is_unseen(sample, observation)) {
        return true;
    }
    if (sample->count > 0 && sample_is_color(sample) && !observation->drawn) {
        return false;
    }
    for (int i = 0; i < channels && i < sample->count; i++) {
        const double value = observation->values[i];
        if (!(value >= sample->expected[i].low && value <= sample->expected[i].high)) {
            return false;
        }
    }
    return true;
}

static inline bool judge_sample(const struct sample *sample, const struct observation *observation)
{
    return judge_channels(sample, observation, RGBA);
}

bool judge_fails(const struct outcome *outcome);

/* The largest distance from the exact value; 1 for a value that is not finite. */
double judge_error(const struct sample *sample, const struct observation *observation);

/* The width of the widest bounds. */
double judge_width(const struct sample *sample);

/* How far the worst value lies outside its bounds, in units of their width. 0 for a pass. */
double judge_severity(const struct sample *sample, const struct observation *observation);

/* The failing sample that says most: an error, a colour, then a query. `count` if none fails. */
size_t judge_worst(const struct outcome *outcome);
/* The same among the samples that are marked. */
size_t judge_worst_among(const struct outcome *outcome, const bool *marked);

/* Leaves `what` to the caller. */
struct comparison judge_comparison(const struct sample *sample,
                                   const struct observation *observation);

#endif
