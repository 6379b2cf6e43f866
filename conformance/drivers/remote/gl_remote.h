/* The OpenGL driver whose replayer is in an agent, which options.command starts. */
#ifndef DRIVERS_REMOTE_GL_REMOTE_H
#define DRIVERS_REMOTE_GL_REMOTE_H

#include "conformance/drivers/driver.h"

/* `back_end` is the one that the agent must open, such as "gles1", or NULL for its own choice. */
struct driver *gl_remote_open(const struct driver_type *type, const char *back_end,
                              const struct driver_options *options, struct error *error);
/* Close it with remote_close. */
bool gl_remote_replay(struct driver *driver, const struct call_list *script,
                      struct observation *observations, size_t count, struct error *error);

#endif
