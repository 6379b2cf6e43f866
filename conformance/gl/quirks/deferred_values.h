/* The quirks of a driver that defers current values and materials; see struct gl_deferred. */
#ifndef GL_QUIRKS_DEFERRED_VALUES_H
#define GL_QUIRKS_DEFERRED_VALUES_H

#include "conformance/gl/quirks/driver_state.h"

/* As the members of struct gl_hooks. */
void gl_deferred_before(struct gl_machine *machine, const struct call *call);
void gl_deferred_after(struct gl_machine *machine, const struct call *call);
void gl_deferred_input(struct gl_machine *machine, enum gl_attribute attribute);
/* After glGetMaterial. */
void gl_deferred_answer(struct gl_machine *machine, const struct call *call);
/* True if the normal or the colour has been given since the driver last let go of it. */
bool gl_deferred_is_pending(const struct gl_machine *machine, enum gl_attribute attribute);
/* True if a colour may have been given since the driver last flushed. */
bool gl_deferred_color_varies(const struct gl_machine *machine);
/* True if the back's ambient, diffuse or specular colour may come with the open draw's vertices. */
bool gl_deferred_back_varies(const struct gl_machine *machine);

#endif
