/* api.write_program for Direct3D. */
#ifndef D3D9_PROGRAM_PROGRAM_H
#define D3D9_PROGRAM_PROGRAM_H

#include "conformance/calls/api.h"

bool d3d9_write_program(const struct test_case *test, const struct capabilities *capabilities,
                        size_t index, const struct program_target *target, const char *title,
                        FILE *stream, struct error *error);

#endif
