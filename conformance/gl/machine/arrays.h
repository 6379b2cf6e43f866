/* Sections 2.8 and 2.9: vertex arrays and buffer objects. */
#ifndef GL_MACHINE_ARRAYS_H
#define GL_MACHINE_ARRAYS_H

#include "conformance/gl/machine/machine.h"

/* Makes a call that sets up an array or a buffer, and returns its GL error. */
GLenum gl_arrays_set(struct gl_machine *machine, const struct call *call);

/* Points the array where the call's last argument does. It stops the machine if that mixes up
 * client memory and buffers. */
bool gl_array_locate(struct gl_machine *machine, const struct call *call,
                     const struct gl_buffer *buffer, struct gl_array *array);

#endif
