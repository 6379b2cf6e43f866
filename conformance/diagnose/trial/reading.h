/* What a driver showed for the survey's probes, beside what its model has for them so far. */
#ifndef DIAGNOSE_TRIAL_READING_H
#define DIAGNOSE_TRIAL_READING_H

#include <math.h>

#include "conformance/diagnose/probe/probe.h"
#include "conformance/diagnose/survey/survey.h"
#include "conformance/diagnose/trial/scope.h"

/* Bit c stands for channel c of a sample. */
typedef unsigned channel_set;

/* To predict black proves little, since many formulas do. Any other value weighs this much more. */
enum { TELLING_WEIGHT = 8 };

/* A share of the value, for a formula that gives much more than the right one. */
#define RELATIVE_TOLERANCE 1e-4F

struct reading {
    uint32_t index; /* in the survey */
    int channels;
    double observed[LANES], tolerance[LANES];
    struct glitmus_real specified[LANES];
    bool adds_secondary, saturates; /* on the way from the lit colours to the sample */
    bool has_choice;                /* the specification allows more than one formula here */

    channel_set allowed; /* by the specification */
    float weight[LANES]; /* what a model loses if it has the channel wrong */

    /* With the model so far. */
    channel_set wrong;
    float loss; /* set when its block is loaded. The search makes the sum of these small */
    double shown[LANES];
    double slack[LANES]; /* what inexact numbers add to the tolerance */
    deviation_set inexact;
    bool doubted; /* rounding has been carried through the model's formulas */
    double features[FEATURE_COUNT];
    struct evaluation evaluation;

    /* For whoever is sorting the readings. */
    double rank;
    bool marked, unclaimed;

    struct lit_vertex lit;
    struct probe probe;
};

/* Sets *usable unless the probe was not drawn, or its colour is undefined. */
bool reading_init(struct reading *reading, const struct survey *survey,
                  struct survey_question question, struct survey_answer answer, bool *usable,
                  struct error *error);

/* Holds the reading against the model's formulas. */
void reading_update(struct reading *reading, const struct model *model);
/* A wrong formula can magnify legal rounding. This is dear. True if a channel is right after all.
 */
bool reading_doubt(struct reading *reading);

static inline bool reading_is_open(const struct reading *reading, int channel)
{
    return isnan(reading->shown[channel]);
}

/* Measured on first use. */
const double *reading_features(struct reading *reading);

/* The colour that the sample would show for these lit colours. */
void reading_show(const struct reading *reading, const double primary[LANES],
                  const double secondary[LANES], double shown[LANES]);
/* The channels in which the driver did not show that. What is not finite is never wrong. */
channel_set reading_compare(const struct reading *reading, const double shown[LANES]);
/* The channels in which that visibly differs from what the model has so far. */
channel_set reading_changes(const struct reading *reading, const double shown[LANES]);

/* The largest distance from the model's colour in a wrong channel. */
double reading_error(const struct reading *reading);

#endif
