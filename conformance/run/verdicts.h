/* The first stage of a run: a verdict for each case, whatever the driver does. */
#ifndef RUN_VERDICTS_H
#define RUN_VERDICTS_H

#include "conformance/run/run.h"
#include "conformance/run/schedule.h"

/*
 * Adds the cases and their bare findings to `results`, in no particular order. It stops early on a
 * driver that survives no case. With a time limit it lowers results.run.planned to the cases begun.
 */
bool verdicts_collect(struct pool *pool, const struct run_request *request, struct span cases,
                      struct results *results, struct error *error);

#endif
