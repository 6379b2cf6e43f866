/* The quirk of a driver that remembers how many components the latest glColor had. */
#ifndef GL_QUIRKS_COLOR_SIZE_H
#define GL_QUIRKS_COLOR_SIZE_H

#include "conformance/gl/quirks/driver_state.h"

/* After a colour has become current, and before gl_deferred_input hears of it. */
void gl_color_size_input(struct gl_machine *machine);

#endif
