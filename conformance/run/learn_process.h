/* Learning in a process of its own, so that an interruption need not wait for the search. */
#ifndef RUN_LEARN_PROCESS_H
#define RUN_LEARN_PROCESS_H

#include "conformance/diagnose/learn/learn.h"
#include "conformance/run/head_start.h"

/*
 * As learn_model, for a model in shared memory. Between the learner's questions, the pool gets on
 * with the head start. After an interruption it succeeds, and the model means nothing.
 */
bool learn_in_own_process(const struct survey *survey, struct surveyor *surveyor, struct pool *pool,
                          struct head_start *head_start, struct model *model, struct error *error);

#endif
