/* Shrinks a failing case to few calls and round numbers that fail for the same cause. */
#ifndef BLAME_REDUCE_H
#define BLAME_REDUCE_H

#include "conformance/blame/blame.h"

/*
 * Overwrites `reduced`, which is all zero or was filled before; the caller frees its calls. The
 * inquiry is the case's, and its outcome does not survive.
 */
bool reduce_case(struct blamer *blamer, const struct inquiry *inquiry, struct test_case *reduced,
                 struct error *error);

#endif
