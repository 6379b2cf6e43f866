/* GL_STEP_PROGRAM: the vertex programs through which the harness reads the lighting state. */
#ifndef DRIVERS_GL_PROGRAMS_H
#define DRIVERS_GL_PROGRAMS_H

#include "conformance/drivers/gl/functions.h"

/* Those of one context. All zero is none. */
struct gl_programs {
    enum gl_language bound;
    GLuint glsl[GL_PROGRAM_SLOTS];
    bool arb[GL_PROGRAM_SLOTS], arb_fragment; /* which are loaded */
};

/* A program that the driver refuses is no error here: the samples show it. */
bool gl_programs_bind(struct gl_programs *programs, const struct gl_functions *gl,
                      const struct call *step, struct error *error);

#endif
