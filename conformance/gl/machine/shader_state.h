/* readShaderState: the lighting state as a shader must see it. */
#ifndef GL_MACHINE_SHADER_STATE_H
#define GL_MACHINE_SHADER_STATE_H

#include "conformance/gl/machine/machine.h"

/* Sets machine->answer. False if it stops the machine instead. */
bool gl_read_shader_state(struct gl_machine *machine, const struct call *call);

#endif
