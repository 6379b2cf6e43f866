/* Puts the survey to the workers, and learns the driver's model from their answers. */
#ifndef RUN_SURVEY_JOB_H
#define RUN_SURVEY_JOB_H

#include "conformance/run/run.h"

/* A worker must have opened the driver. `model` starts all zero. */
bool survey_learn(struct pool *pool, const struct run_request *request, struct model *model,
                  struct error *error);

#endif
