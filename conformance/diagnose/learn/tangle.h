/* Deviations that work on the same readings, and so may be one fault in disguise. */
#ifndef DIAGNOSE_LEARN_TANGLE_H
#define DIAGNOSE_LEARN_TANGLE_H

#include "conformance/diagnose/learn/learner.h"

enum { MOST_TANGLES = 3 };

/* Returns how many it found. The likeliest comes first. */
int find_tangles(struct learner *learner, deviation_set tangles[MOST_TANGLES]);

#endif
