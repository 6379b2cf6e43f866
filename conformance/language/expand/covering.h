/* Covering arrays: few rows that hold every pair, or triple, of values of different axes. */
#ifndef LANGUAGE_EXPAND_COVERING_H
#define LANGUAGE_EXPAND_COVERING_H

#include <stddef.h>
#include <stdint.h>

/* How many pairs or triples there are to cover. */
double covering_tuple_count(const uint32_t *sizes, size_t axis_count, int strength);

/*
 * Rows of `axis_count` values, distinct and sorted, which the caller frees. NULL when memory runs
 * out. It needs more axes than `strength`, and no more than the limits allow.
 *
 * The rows become case names, so they must never change for the same arguments.
 */
uint32_t *covering_make(const uint32_t *sizes, size_t axis_count, int strength, size_t *row_count);

#endif
