/* Fills a learner's rivals, and remembers the best as runners-up. */
#ifndef DIAGNOSE_LEARN_GATHER_H
#define DIAGNOSE_LEARN_GATHER_H

#include "conformance/diagnose/learn/learner.h"

/* Each depth takes in those before it. */
enum depth { DEPTH_KNOWN, DEPTH_PLAIN, DEPTH_THOROUGH, DEPTH_FITTED, DEPTH_SCOPED, DEPTH_ALL };

/* From the cheapest search to the dearest, until one finds something that convinces. */
void gather_rivals(struct learner *learner, double least_gain, enum depth depth);

#endif
