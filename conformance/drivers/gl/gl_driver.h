/* The driver behind every GL back end in this process, whichever platform makes its contexts. */
#ifndef DRIVERS_GL_GL_DRIVER_H
#define DRIVERS_GL_GL_DRIVER_H

#include "conformance/drivers/gl/platform.h"

/* Takes the platform, even if it fails. Given NULL, it fails and keeps the error. */
struct driver *gl_driver_open(const struct driver_type *type, struct platform *platform,
                              const struct driver_options *options, struct error *error);
bool gl_driver_replay(struct driver *base, const struct call_list *script,
                      struct observation *observations, size_t count, struct error *error);
void gl_driver_close(struct driver *base);

#endif
