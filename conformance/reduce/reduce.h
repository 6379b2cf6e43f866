/* Shrinks a failing case to few calls and round numbers that fail for one cause, and no other. */
#ifndef REDUCE_REDUCE_H
#define REDUCE_REDUCE_H

#include "conformance/reduce/cause_oracle.h"

/*
 * Reduces the example for its cause that the finding stands for. Sets *found if the result fails
 * like that in a new context; the reducer's outcome and cause are then that run's.
 */
bool reduce_example(struct reducer *reducer, struct test_case *example,
                    const struct finding *finding, bool *found, struct error *error);
void reducer_free(struct reducer *reducer);

#endif
