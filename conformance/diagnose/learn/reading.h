/* What a driver showed for the survey's probes, beside what its model has for them so far. */
#ifndef DIAGNOSE_LEARN_READING_H
#define DIAGNOSE_LEARN_READING_H

#include "conformance/diagnose/learn/scope.h"
#include "conformance/diagnose/learn/survey.h"
#include "conformance/diagnose/probe/probe.h"

/* Bit c stands for channel c of a sample. */
typedef unsigned channel_set;

struct reading {
    uint32_t index, group; /* in the survey */
    int channels;
    double observed[LANES], tolerance[LANES];
    struct glitmus_real specified[LANES];
    bool adds_secondary, saturates; /* on the way from the lit colours to the sample */
    bool has_choice;                /* the specification allows more than one formula here */

    /* With the model so far. */
    channel_set wrong;
    double shown[LANES];
    double features[FEATURE_COUNT];
    struct evaluation evaluation;

    struct lit_vertex lit;
    struct probe probe;
};

/* A whole evaluation, beside one that redoes only what a candidate changes. */
enum { EFFORT_IN_FULL = 6 };

/* The readings of one path, in no order, and the model that they are held against. */
struct readings {
    struct model *model;
    enum path path;
    struct reading **items;
    size_t count;
    size_t wrong_count; /* of channels */
    size_t effort;      /* evaluations of candidates so far */
};

/* Sets *usable unless the probe was not drawn, or its colour is undefined. */
bool reading_init(struct reading *reading, const struct survey *survey,
                  struct survey_question question, struct survey_answer answer, bool *usable,
                  struct error *error);

/* Holds the reading against the model's formulas. */
void reading_update(struct reading *reading, const struct model *model);
/* Also puts the wrong ones near the front, each beside a right one, to refute candidates early. */
void readings_update(struct readings *readings);

/* The colour that the sample would show for these lit colours. */
void reading_show(const struct reading *reading, const double primary[LANES],
                  const double secondary[LANES], double shown[LANES]);
/* The channels in which the driver did not show that. NaN is never wrong. */
channel_set reading_compare(const struct reading *reading, const double shown[LANES]);
/* The channels in which that visibly differs from what the model has so far. */
channel_set reading_changes(const struct reading *reading, const double shown[LANES]);

/* The colour with only some of the model's deviations. */
void reading_show_with(const struct reading *reading, deviation_set use, double shown[LANES]);

/* The largest distance from the model's colour in a wrong channel. */
double reading_error(const struct reading *reading);

#endif
