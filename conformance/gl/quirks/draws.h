/* The quirks that show in a draw as a whole, or in its lit vertices. */
#ifndef GL_QUIRKS_DRAWS_H
#define GL_QUIRKS_DRAWS_H

#include "conformance/gl/quirks/driver_state.h"

/* As gl_hooks.draw and gl_hooks.lit. */
void gl_quirks_draw(struct gl_machine *machine);
void gl_quirks_lit(struct gl_machine *machine, struct gl_vertex *vertex);

#endif
