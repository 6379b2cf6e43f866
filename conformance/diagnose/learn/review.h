/* A deviation was chosen while later ones were unknown. These look at it again beside them. */
#ifndef DIAGNOSE_LEARN_REVIEW_H
#define DIAGNOSE_LEARN_REVIEW_H

#include "conformance/diagnose/learn/learner.h"

/* Looks for a better rival to each that fits badly. True as soon as one is replaced. */
bool reconsider(struct learner *learner);
/* Looks for one edit that does what several deviations do together. True if there is one. */
bool untangle(struct learner *learner);
/* Chooses each afresh, as if it were the only fault left. True if any is replaced. */
bool choose_again(struct learner *learner);

#endif
