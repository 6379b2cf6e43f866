/* Lighting by a mutant of conformance/tests/slips/lighting.c, in place of the library's own. */
#ifndef FAULTY_GL_MUTANT_H
#define FAULTY_GL_MUTANT_H

#include "conformance/tests/faulty_gl/context.h"

/* Does nothing without a path. Aborts if a planted fault lies in what the mutant replaces. */
void mutant_load(const char *path);

/* Gives the vertex its clamped colours. False if there is no mutant. */
bool mutant_light(struct vec position, bool clamp, struct colors colors[SIDE_COUNT]);

#endif
