/* An early choice can shut out the true ones: an edit that imitates two faults, or half of one. */
#ifndef DIAGNOSE_LEARN_REBUILD_H
#define DIAGNOSE_LEARN_REBUILD_H

#include "conformance/diagnose/learn/learner.h"

/* Tears down suspect parts of the model and builds on what is left. True if that does better. */
bool rebuild(struct learner *learner);

#endif
