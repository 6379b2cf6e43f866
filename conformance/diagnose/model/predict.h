/* A model's colours with bounds, so that they can be held against a driver's. */
#ifndef DIAGNOSE_MODEL_PREDICT_H
#define DIAGNOSE_MODEL_PREDICT_H

#include "conformance/diagnose/model/evaluate.h"

enum effort {
    EFFORT_QUICK,   /* as wide as the specification's bounds */
    EFFORT_CAREFUL, /* also carries legal rounding through the wrong formula, by trying it */
    EFFORT_BRIEF,   /* the same with a quarter of the tries, which may miss one side of a step */
};

/*
 * A channel that no deviation changes keeps the specification's own bounds. Returns the deviations
 * that changed a variable, and leaves the model's plain evaluation behind.
 */
deviation_set model_predict(struct evaluation *evaluation, enum effort effort,
                            struct glitmus_colors *colors);

/* Whether a driver's value is a predicted one. Where anything is predicted, NaN is too. */
bool prediction_allows(struct glitmus_real predicted, double observed);

/* The same for a whole sample. One that a quirk leaves undefined holds only if it is sharp. */
bool prediction_holds(const struct sample *predicted, const struct observation *observation);

/* Lights vertices, and has their calls read, with some of a model's deviations. */
struct model_lighter {
    struct lighter base;
    struct evaluation evaluation;
    enum effort effort;
};

void model_lighter_init(struct model_lighter *lighter, const struct model *model,
                        deviation_set use);

#endif
