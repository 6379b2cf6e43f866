/* Learns a model of a driver from its answers to the survey. */
#ifndef DIAGNOSE_LEARN_LEARN_H
#define DIAGNOSE_LEARN_LEARN_H

#include "conformance/diagnose/model/model.h"
#include "conformance/diagnose/survey/survey.h"

/* `model` starts all zero. */
bool learn_model(const struct survey *survey, struct surveyor *surveyor, struct model *model,
                 struct error *error);

#endif
