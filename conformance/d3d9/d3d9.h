/* Direct3D 9, as the engine sees it. */
#ifndef D3D9_D3D9_H
#define D3D9_D3D9_H

#include "conformance/calls/api.h"

/* How a colour is rounded to 8 bits is not documented, so it may move by a whole step. */
#define BYTE_STEP (1.0 / 255)

extern const struct api d3d9_api;

/* Its members. Each call of a script holds one case's words of protocol.h as its data. */
bool d3d9_plan(const struct test_case *test, struct plan *plan, struct error *error);
void d3d9_restate(const struct lit_vertex *lit, const struct capabilities *capabilities,
                  struct call_list *out);
bool d3d9_retrace(const struct test_case *test, const struct capabilities *capabilities,
                  uint32_t number, size_t route, struct call_list *out);
bool d3d9_write_program(const struct test_case *test, const struct capabilities *capabilities,
                        size_t index, const struct program_target *target, const char *title,
                        FILE *stream, struct error *error);
void d3d9_generate(uint64_t seed, size_t index, const struct capabilities *capabilities,
                   struct call_list *out);

#endif
