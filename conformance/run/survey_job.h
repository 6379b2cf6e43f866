/* Puts the survey to the workers, and learns the driver's model from their answers. */
#ifndef RUN_SURVEY_JOB_H
#define RUN_SURVEY_JOB_H

#include "conformance/run/head_start.h"
#include "conformance/run/run.h"

/* A worker must have opened the driver. It fills in the workers' model. */
bool survey_learn(struct pool *pool, const struct run_request *request,
                  struct head_start *head_start, struct error *error);

#endif
