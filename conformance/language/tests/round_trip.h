/* Shared by the tests and the fuzzer. */
#ifndef LANGUAGE_TESTS_ROUND_TRIP_H
#define LANGUAGE_TESTS_ROUND_TRIP_H

#include "conformance/language/suite.h"

/* Prints the case and reads it back. Fails unless every bit is the same, but for a NaN's payload.
 */
bool round_trip(const struct test_case *test, struct error *error);

#endif
