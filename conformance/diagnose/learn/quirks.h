/* Learns how a driver misreads calls, from the survey's sequences. */
#ifndef DIAGNOSE_LEARN_QUIRKS_H
#define DIAGNOSE_LEARN_QUIRKS_H

#include "conformance/diagnose/model/model.h"
#include "conformance/diagnose/survey/survey.h"

/* `answers` are those to all the survey's questions. The model's formulas must be known. */
bool learn_quirks(const struct survey *survey, const struct survey_answer *answers,
                  struct model *model, struct error *error);

#endif
