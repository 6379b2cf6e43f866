/* Makes a machine misread calls as some drivers do (conformance/calls/quirk.h), for diagnoses. */
#ifndef GL_QUIRKS_QUIRKS_H
#define GL_QUIRKS_QUIRKS_H

#include "conformance/gl/quirks/driver_state.h"

/* Installs the hooks, if there is a lighter that needs them. Both must outlast the machine. */
void gl_quirks_attach(struct gl_quirks *quirks, struct lighter *lighter,
                      struct gl_machine *machine);

#endif
