/* Learning in a process of its own, so that an interruption need not wait for the search. */
#ifndef RUN_LEARNER_H
#define RUN_LEARNER_H

#include "conformance/diagnose/learn/learn.h"

/* As learn_model. After an interruption it succeeds, and leaves the model as it was. */
bool learner_run(const struct survey *survey, struct surveyor *surveyor, struct model *model,
                 struct error *error);

#endif
