/* What is done when no more formulas fit: the rest is located, and the formulas are doubted. */
#ifndef DIAGNOSE_LEARN_SETTLE_H
#define DIAGNOSE_LEARN_SETTLE_H

#include "conformance/diagnose/learn/learner.h"

/* Withdraws the formulas that may be mere symptoms of unknown faults, and adds those faults. */
bool settle_unknowns(struct learner *learner);

#endif
