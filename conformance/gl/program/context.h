/* The parts of a stand-alone program that depend on the window system. */
#ifndef GL_PROGRAM_CONTEXT_H
#define GL_PROGRAM_CONTEXT_H

#include "conformance/calls/api.h"

struct gl_program_context {
    const char *libraries, *includes;
    /* The body of a function that makes a WIDTH x HEIGHT context current, and returns 0 if not. */
    const char *opening;
};

const struct gl_program_context *gl_program_context(const char *driver,
                                                    const struct capabilities *capabilities);

#endif
