/* The calls that give vertices and their attributes. Each function returns the GL error. */
#ifndef GL_MACHINE_VERTICES_H
#define GL_MACHINE_VERTICES_H

#include "conformance/gl/machine/machine.h"

GLenum gl_execute_vertex(struct gl_machine *machine, const struct call *call);
GLenum gl_execute_elements(struct gl_machine *machine, const struct call *call,
                           const struct gl_elements *elements);

/* For calls that stand for a glBegin, vertices and a glEnd. */
GLenum gl_begin(struct gl_machine *machine, GLenum mode);
void gl_add_vertex(struct gl_machine *machine, const double position[4]);
GLenum gl_end(struct gl_machine *machine);

#endif
