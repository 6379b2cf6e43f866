/* The way back to GL's initial state, in plain calls: glPopAttrib is itself under test. */
#ifndef GL_PLAN_RESET_H
#define GL_PLAN_RESET_H

#include "conformance/gl/machine/machine.h"

/*
 * Appends calls that undo those from `start` on, which have left the machine so. What a refused or
 * a merely compiled call names is reset too, because a faulty driver may have obeyed it.
 */
void gl_reset(struct call_list *script, size_t start, const struct gl_machine *machine);

#endif
