/* Finds the GL functions that are linked into this program, without a dynamic loader. */
#ifndef AGENT_LINKED_FUNCTIONS_H
#define AGENT_LINKED_FUNCTIONS_H

#include "conformance/drivers/gl/functions.h"

/* NULL for a function that is not linked, and for all where the compiler has no weak symbols. */
any_function find_linked_function(const char *name);

#endif
