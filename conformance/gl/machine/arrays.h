/* Sections 2.8 and 2.9: vertex arrays and buffer objects. */
#ifndef GL_MACHINE_ARRAYS_H
#define GL_MACHINE_ARRAYS_H

#include "conformance/gl/machine/machine.h"

/* Makes a call that sets up an array or a buffer, and returns its GL error. */
GLenum gl_arrays_set(struct gl_machine *machine, const struct call *call);

/* For glArrayElement and the draws. It stops the machine if the call reads what is not there. */
void gl_arrays_read(struct gl_machine *machine, const struct call *call,
                    struct gl_elements *elements);

#endif
