/* api.retrace for OpenGL. */
#ifndef GL_WRITE_RETRACE_H
#define GL_WRITE_RETRACE_H

#include "conformance/calls/api.h"

/*
 * The routes that carry no value of the vertex's own (winding, shading and those after) get a fixed
 * scene of the same primitives instead. A failure in any sample of the result points to the route.
 */
bool gl_retrace(const struct test_case *test, const struct capabilities *capabilities,
                uint32_t number, size_t route, struct call_list *out);

#endif
