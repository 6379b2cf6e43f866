/* Two different faults can give the same colours for as long as a third one stands. */
#ifndef DIAGNOSE_LEARN_DOUBLES_H
#define DIAGNOSE_LEARN_DOUBLES_H

#include "conformance/diagnose/learn/learner.h"

/* Where a fault of another term would do as well as a deviation, its title names both. */
void admit_doubles(struct learner *learner);

#endif
