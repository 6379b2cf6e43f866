/* The names of the levels. */
#ifndef LANGUAGE_SYNTAX_LEVEL_H
#define LANGUAGE_SYNTAX_LEVEL_H

#include "conformance/calls/case.h"

const char *level_name(enum level level);
/* False unless the name is "quick", "default" or "full". */
bool level_from_name(const char *name, enum level *level);

#endif
