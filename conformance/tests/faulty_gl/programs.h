/* Just enough of GLSL and ARB programs to run those with which the harness reads the state. */
#ifndef FAULTY_GL_PROGRAMS_H
#define FAULTY_GL_PROGRAMS_H

#include "conformance/tests/faulty_gl/context.h"
#include "conformance/tests/faulty_gl/entry_points.h"

/* NULL if the function is none of theirs. */
gl_function program_entry_point(const char *name);

/* NULL for any other capability. */
bool *program_capability(GLenum name);

/* False if no program is in use. */
bool program_draws_point(struct vec position);

#endif
