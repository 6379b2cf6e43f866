/* What an OpenGL agent's greeting says about its driver. */
#ifndef DRIVERS_REMOTE_GL_GREETING_H
#define DRIVERS_REMOTE_GL_GREETING_H

#include "conformance/drivers/driver.h"
#include "conformance/drivers/remote/reply.h"
#include "conformance/gl/table/calls.h"
#include "conformance/gl/table/script.h"

enum { GL_NOT_IN_AGENT = -1 };

/* The agent's own numbers, by call_info.id: one from another release has another table. */
struct gl_numbering {
    int calls[GL_CALL_COUNT], steps[GL_STEP_COUNT];
};

/* Fills in the driver's identity and target, which borrows the greeting's texts. */
bool gl_greeting_read(const struct greeting *greeting, struct driver *driver,
                      struct gl_numbering *numbering, struct error *error);

#endif
