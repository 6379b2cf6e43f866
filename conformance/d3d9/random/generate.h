/* api.generate and api.generate_wide for Direct3D. */
#ifndef D3D9_RANDOM_GENERATE_H
#define D3D9_RANDOM_GENERATE_H

#include "conformance/calls/api.h"

void d3d9_generate(uint64_t seed, size_t index, const struct capabilities *capabilities,
                   struct call_list *out);
void d3d9_generate_wide(uint64_t seed, size_t index, const struct capabilities *capabilities,
                        struct call_list *out);

#endif
