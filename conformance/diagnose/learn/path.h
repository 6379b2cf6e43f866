/* Learns the formulas by which a driver lights the vertices of one path. */
#ifndef DIAGNOSE_LEARN_PATH_H
#define DIAGNOSE_LEARN_PATH_H

#include "conformance/diagnose/trial/readings.h"

/*
 * Extends the model until it predicts the readings or nothing more fits, and then locates what is
 * left. The deviations that it has from other paths are tried first.
 */
bool learn_path(struct readings *readings, const struct survey *survey, struct surveyor *surveyor,
                struct error *error);

#endif
