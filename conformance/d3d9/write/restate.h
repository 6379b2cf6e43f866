/* api.restate and api.retrace for Direct3D. */
#ifndef D3D9_WRITE_RESTATE_H
#define D3D9_WRITE_RESTATE_H

#include "conformance/calls/api.h"

void d3d9_restate(const struct lit_vertex *lit, const struct capabilities *capabilities,
                  struct call_list *out);
bool d3d9_retrace(const struct test_case *test, const struct capabilities *capabilities,
                  uint32_t number, size_t route, struct call_list *out);

#endif
