/*
 * Shrinks a failing case to few calls and round numbers that fail for the same cause. Each function
 * overwrites `reduced`, which is all zero or was filled before; the caller frees its calls.
 */
#ifndef REDUCE_REDUCE_H
#define REDUCE_REDUCE_H

#include "conformance/diagnose/blame.h"

/* Tries each step on the driver. The inquiry is the case's, and its outcome does not survive. */
bool reduce_on_driver(struct blamer *blamer, const struct inquiry *inquiry,
                      struct test_case *reduced, struct error *error);

/*
 * Lets the formula stand in for the driver, which would compile a shader for most steps. The
 * caller must check that the driver agrees with the result.
 */
bool reduce_by_formula(const struct test_case *test, const struct formula_use *use,
                       const struct capabilities *capabilities, struct test_case *reduced,
                       struct error *error);

#endif
