/* What glArrayElement and the array draws read. */
#ifndef GL_MACHINE_ELEMENTS_H
#define GL_MACHINE_ELEMENTS_H

#include "conformance/gl/machine/machine.h"

/* It stops the machine if the call reads what is not there. */
void gl_elements_read(struct gl_machine *machine, const struct call *call,
                      struct gl_elements *elements);

#endif
