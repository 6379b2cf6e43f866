/* Makes a machine misread calls as some drivers do (conformance/calls/quirk.h), for diagnoses. */
#ifndef GL_QUIRKS_QUIRKS_H
#define GL_QUIRKS_QUIRKS_H

#include "conformance/gl/quirks/driver_state.h"

/* Installs the hooks, unless `bits` is 0. `quirks` must last as long as the machine runs. */
void gl_quirks_attach(struct gl_quirks *quirks, uint64_t bits, struct gl_machine *machine);

#endif
