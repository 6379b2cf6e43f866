/* api.write_program for OpenGL. */
#ifndef GL_PROGRAM_PROGRAM_H
#define GL_PROGRAM_PROGRAM_H

#include "conformance/calls/api.h"

bool gl_write_program(const struct test_case *test, const struct capabilities *capabilities,
                      size_t index, const struct program_target *target, const char *title,
                      FILE *stream, struct error *error);

#endif
