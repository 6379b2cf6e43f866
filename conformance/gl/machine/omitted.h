/* Skips a case that needs what a user's shader leaves out on purpose. */
#ifndef GL_MACHINE_OMITTED_H
#define GL_MACHINE_OMITTED_H

#include "conformance/gl/machine/machine.h"

void gl_skip_omitted_vertex(struct gl_machine *machine, const struct gl_vertex *vertex);
/* False if it has skipped the case. */
bool gl_shader_takes_call(struct gl_machine *machine, const struct call *call);

#endif
