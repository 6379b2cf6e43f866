/* Where no formula fits: the variable on which the wrong readings depend. */
#ifndef DIAGNOSE_LEARN_LOCATE_H
#define DIAGNOSE_LEARN_LOCATE_H

#include "conformance/diagnose/trial/trial.h"

struct location_found {
    struct deviation deviation; /* of the unknown kind */
    int wrong, dependent;       /* probes */
};

/*
 * Considers the readings that are `open`, and closes those that the variable could account for.
 * False if there is no such variable.
 */
bool locate_fault(struct trial *trial, struct location_found *found);

#endif
