/* Learning in a process of its own, so that an interruption need not wait for the search. */
#ifndef RUN_LEARN_PROCESS_H
#define RUN_LEARN_PROCESS_H

#include "conformance/diagnose/learn/learn.h"

/* As learn_model. After an interruption it succeeds, and leaves the model as it was. */
bool learn_in_own_process(const struct survey *survey, struct surveyor *surveyor,
                          struct model *model, struct error *error);

#endif
