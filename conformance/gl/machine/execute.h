/* Executes one call. A display list comes back here for each of its own. */
#ifndef GL_MACHINE_EXECUTE_H
#define GL_MACHINE_EXECUTE_H

#include "conformance/gl/machine/machine.h"

/* Executes a call of the case or of a list. `elements` is what gl_arrays_read gave for it. */
void gl_machine_execute(struct gl_machine *machine, const struct call *call,
                        const struct gl_elements *elements);

#endif
