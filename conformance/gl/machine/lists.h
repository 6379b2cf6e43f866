/* Section 5.4: display lists. */
#ifndef GL_MACHINE_LISTS_H
#define GL_MACHINE_LISTS_H

#include "conformance/gl/machine/machine.h"

/* Returns the GL error. */
GLenum gl_execute_list(struct gl_machine *machine, const struct call *call);
/* For glCallLists, before it is compiled or executed: fails if its array is too short. */
void gl_check_list_names(struct gl_machine *machine, const struct call *call);
/* Adds the call to the open list. */
void gl_compile(struct gl_machine *machine, const struct call *call,
                const struct gl_elements *elements, bool passed_over);

#endif
