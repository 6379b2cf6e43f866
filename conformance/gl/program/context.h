/* The parts of a stand-alone program that depend on how the driver is opened. */
#ifndef GL_PROGRAM_CONTEXT_H
#define GL_PROGRAM_CONTEXT_H

#include "conformance/calls/reproducer.h"

enum { GL_CONTEXT_TEXT_LIMIT = 4 };

struct gl_program_context {
    const char *driver; /* program_target.driver */
    struct reproducer_build build;
    /*
     * Together they define open_context(path), which makes a WIDTH x HEIGHT context current, and
     * find(name), which gives a GL function.
     */
    const unsigned char *texts[GL_CONTEXT_TEXT_LIMIT];
    bool linked; /* there is no find(): the user links the GL functions in */
};

const struct gl_program_context *gl_program_context(const char *driver,
                                                    const struct capabilities *capabilities);

#endif
