/* A trace's shaders, as far as they take the place of fixed-function lighting. */
#ifndef LANGUAGE_TRACE_SHADERS_H
#define LANGUAGE_TRACE_SHADERS_H

#include "conformance/language/trace/contexts.h"

/* A shader or a program. */
bool shaders_create(const struct traced *traced);
/* Attaches or detaches. */
bool shaders_attach(const struct traced *traced);
bool shaders_link(const struct traced *traced);
bool shaders_use(const struct traced *traced);
/* The switch of ARB_vertex_program or NV_vertex_program, which GL_ENABLE_BIT saves. */
bool shaders_switch_program(const struct traced *traced, bool enabled);
void shaders_follow_attrib_stack(struct gl_context *context, const struct call *call,
                                 enum role role);

#endif
