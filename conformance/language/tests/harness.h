/* What the language's Check programs share. */
#ifndef LANGUAGE_TESTS_HARNESS_H
#define LANGUAGE_TESTS_HARNESS_H

#include <check.h>

#include "conformance/language/suite.h"

/* Each result lasts until the next call. For bad input it is the error's message. */

/* Every case's calls, on one line: "glEnd() glFlush() | glEnd()". */
const char *calls_of(const char *text);
const char *calls_of_bytes(const char *bytes, size_t size);
const char *calls_of_file(const char *file, const char *text);
/* The selected names, separated by spaces. NULL selects all. */
const char *names_of(const char *text, const struct selection *selection);

int run_tests(const char *name, TCase *tests);

#define ADD_TABLE(tests, test, table) tcase_add_loop_test(tests, test, 0, (int)COUNT_OF(table))

#endif
