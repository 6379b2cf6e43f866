/* A case's expect() statements: a check on the case and the reference, never on a driver. */
#ifndef LANGUAGE_STATED_H
#define LANGUAGE_STATED_H

#include "conformance/calls/api.h"

/* Fails with an input error at the first that the reference does not bear out, or for a program
 * that draws nothing. */
bool stated_values_check(const struct test_case *test, struct error *error);

#endif
