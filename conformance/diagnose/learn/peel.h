/* Extends a model until it predicts one path's readings, or nothing more fits. */
#ifndef DIAGNOSE_LEARN_PEEL_H
#define DIAGNOSE_LEARN_PEEL_H

#include "conformance/diagnose/learn/learner.h"

bool peel_faults(struct learner *learner, const struct survey *survey, struct surveyor *surveyor,
                 struct error *error);

#endif
