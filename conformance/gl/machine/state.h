/* The calls that set and query state. Each function returns the GL error. */
#ifndef GL_MACHINE_STATE_H
#define GL_MACHINE_STATE_H

#include "conformance/gl/machine/machine.h"

GLenum gl_execute_state(struct gl_machine *machine, const struct call *call);
GLenum gl_execute_matrix(struct gl_machine *machine, const struct call *call);
/* For a matrix call that the driver is not given, so it raises no error. */
void gl_execute_projection(struct gl_machine *machine, const struct call *call);
GLenum gl_execute_query(struct gl_machine *machine, const struct call *call);
/* Makes a glLight, glLightModel or glMaterial call as if its values were of this type and form. */
GLenum gl_set_parameter(struct glitmus_gl *gl, const struct call *call, GLenum type, bool vector);

#endif
