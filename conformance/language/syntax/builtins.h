/* The part of C's library that a case can use. */
#ifndef LANGUAGE_SYNTAX_BUILTINS_H
#define LANGUAGE_SYNTAX_BUILTINS_H

#include "conformance/language/syntax/tree.h"

/* sin, and sinf too. NULL for any other name. */
const struct math_function *builtin_function(const char *name);
bool builtin_constant(const char *name, struct value *value);

#endif
