/* Writes a bindings file to start from, with guesses made from the names in a shader. */
#ifndef DRIVERS_SHADER_STARTER_H
#define DRIVERS_SHADER_STARTER_H

#include "conformance/drivers/shader/source.h"
#include <stdio.h>

/* Writes nothing for an element of an array other than the first. */
void starter_write_binding(const char *variable, const char *type, bool attribute, FILE *stream);

/* The first output of a vertex shader that has "col" in its name, or NULL. */
const char *starter_guess_output(const struct shader_source *vertex, struct arena *arena);

#endif
