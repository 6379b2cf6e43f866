/* Loads the equation's inputs from a lit vertex. */
#ifndef DIAGNOSE_MODEL_INPUTS_H
#define DIAGNOSE_MODEL_INPUTS_H

#include "conformance/calls/api.h"
#include "conformance/diagnose/model/expression.h"

/* A `jitter` other than 0 seeds a move of each input within the error that it is known to. */
void inputs_of_vertex(const struct lit_vertex *lit, uint64_t jitter,
                      double values[VARIABLE_COUNT][LANES]);
void inputs_of_light(const struct glitmus_setup *setup, int index, uint64_t jitter,
                     double values[VARIABLE_COUNT][LANES]);

/* The parameter that a node reads from another light than `own`. */
void inputs_of_other_light(const struct glitmus_setup *setup, int own, bool back,
                           const struct node *node, double out[LANES]);

#endif
