/* A step of the equation as the specification has it, beside the same step as a driver has it. */
#ifndef DIAGNOSE_MODEL_COMPARE_TEXT_H
#define DIAGNOSE_MODEL_COMPARE_TEXT_H

#include "conformance/diagnose/model/evaluate.h"

void deviation_compare_text(const struct deviation *deviation, enum glitmus_model api,
                            struct notation *specified, struct notation *implemented);

#endif
