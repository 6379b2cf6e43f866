/* Joins the shards of one run. */
#ifndef RUN_MERGE_H
#define RUN_MERGE_H

#include "conformance/results/results.h"

/*
 * Fills empty results with those of the whole run that these shards are, in any order. Fails
 * unless each shard of one run is there once, and complete. The caller frees the results.
 */
bool merge_shards(char *const *paths, size_t path_count, struct results *whole,
                  struct error *error);

#endif
