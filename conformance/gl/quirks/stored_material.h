/* Quirks of drivers that store one material and light with another. */
#ifndef GL_QUIRKS_STORED_MATERIAL_H
#define GL_QUIRKS_STORED_MATERIAL_H

#include "conformance/gl/quirks/driver_state.h"

void gl_stored_init(struct gl_machine *machine);
/* After each call that is not refused. */
void gl_stored_after(struct gl_machine *machine, const struct call *call);
void gl_stored_color(struct gl_machine *machine);
void gl_stored_draw(struct gl_machine *machine);
void gl_stored_answer(struct gl_machine *machine, const struct call *call);

#endif
