#ifndef DIAGNOSE_CONSOLIDATE_H
#define DIAGNOSE_CONSOLIDATE_H

#include "conformance/results/results.h"

/*
 * Folds findings into the ones that explain them, and sorts. It needs all the cases, so a whole
 * run calls it before it explains its findings, and for shards it is left to the merge.
 */
bool results_consolidate(struct results *results, struct error *error);

#endif
