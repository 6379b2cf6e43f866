/* Fits a case's calls to what the driver has. */
#ifndef GL_MACHINE_ADAPT_H
#define GL_MACHINE_ADAPT_H

#include "conformance/gl/machine/machine.h"

/* Rewrites machine->call for the driver. False if the driver is not to get it. */
bool gl_adapt_call(struct gl_machine *machine);

#endif
