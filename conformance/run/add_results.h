/* Adds a part of a run to the whole. */
#ifndef RUN_ADD_RESULTS_H
#define RUN_ADD_RESULTS_H

#include "conformance/results/results.h"

/* Adds copies of the part's totals, cases, findings, plots and scenes to the whole. */
bool results_add_part(struct results *whole, const struct results *part, struct error *error);

#endif
