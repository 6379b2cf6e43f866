/* Candidates that came second while other faults were unknown may be first once they are known. */
#ifndef DIAGNOSE_LEARN_SWAP_H
#define DIAGNOSE_LEARN_SWAP_H

#include "conformance/diagnose/learn/learner.h"

/* Puts runners-up in the place of a deviation that does worse, or of two that do no better. */
bool swap_while_better(struct learner *learner);

#endif
