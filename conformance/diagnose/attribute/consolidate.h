/* The last step of a whole run: findings of one cause become one, and each gets its evidence. */
#ifndef DIAGNOSE_ATTRIBUTE_CONSOLIDATE_H
#define DIAGNOSE_ATTRIBUTE_CONSOLIDATE_H

#include "conformance/results/results.h"

/* It needs nothing but the results, so merged shards come out as the whole run would. */
bool results_consolidate(struct results *results, struct error *error);

#endif
