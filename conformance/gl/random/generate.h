/* api.generate for OpenGL: random states, and random ways to set and draw them. */
#ifndef GL_RANDOM_GENERATE_H
#define GL_RANDOM_GENERATE_H

#include "conformance/calls/api.h"

void gl_generate(uint64_t seed, size_t index, const struct capabilities *capabilities,
                 struct call_list *out);
void gl_generate_wide(uint64_t seed, size_t index, const struct capabilities *capabilities,
                      struct call_list *out);

#endif
