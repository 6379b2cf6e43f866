/* Computes a vertex's colours as a model has them, in plain doubles. NaN stands for "anything". */
#ifndef DIAGNOSE_MODEL_EVALUATE_H
#define DIAGNOSE_MODEL_EVALUATE_H

#include "conformance/calls/api.h"
#include "conformance/diagnose/model/model.h"
#include "conformance/diagnose/model/specified.h"

enum { JITTER_SEEDS = 16 };

struct evaluation {
    /* What to evaluate. */
    const struct model *model;
    deviation_set use;
    const struct deviation *extra; /* one more formula, after the model's; or NULL */
    const struct lit_vertex *lit;
    bool other_choice; /* each `either` takes its second operand */
    double lean;       /* each inexact number moves by this share of its spread */
    /* 1 to JITTER_SEEDS: every operation is off by legal rounding, and choices are random. */
    uint64_t jitter;

    deviation_set active;    /* those that changed the value of a variable */
    double colors[2][LANES]; /* primary and secondary */
    /* By variable. Afterwards, those of the last light that took part. */
    double values[REGISTER_COUNT][LANES];
    int light_count; /* that took part */
    uint64_t lights; /* bit i: light i did */
    int light;
};

/* Lighting must be on. */
void evaluate_vertex(struct evaluation *evaluation);

/* The same vertex with one deviation fewer, from where that first has a say. Sets only the colours.
 */
void evaluate_without(const struct evaluation *whole, size_t deviation, struct evaluation *without);

/* With the variables as the evaluation left them. */
void evaluate_expression(const struct evaluation *evaluation, const struct formula_tree *expression,
                         double out[LANES]);

#endif
