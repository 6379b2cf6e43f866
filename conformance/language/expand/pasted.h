/* What the calls of pasted text need before they are a case. */
#ifndef LANGUAGE_EXPAND_PASTED_H
#define LANGUAGE_EXPAND_PASTED_H

#include "conformance/language/syntax/tree.h"

/* Sets the case's options, and gives a vertex to a snippet that only sets state. */
bool pasted_finish(enum origin origin, struct test_case *test, struct error *error);

#endif
