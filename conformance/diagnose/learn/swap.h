/* Candidates that came second while other faults were unknown may be first once they are known. */
#ifndef DIAGNOSE_LEARN_SWAP_H
#define DIAGNOSE_LEARN_SWAP_H

#include "conformance/diagnose/learn/learner.h"

enum { MOST_RUNNERS_UP = 160 };

/* All zero is empty. When it is full, the oldest give way. */
struct runners_up {
    size_t added;
    struct rival rivals[MOST_RUNNERS_UP];
};

void remember_rivals(struct runners_up *runners_up, const struct rivals *rivals);

/* Puts one in the place of a deviation that does worse, or of two that do no better. */
bool swap_for_runner_up(struct learner *learner, const struct runners_up *runners_up);

#endif
