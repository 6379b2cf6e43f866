/* The driver behind every GL back end, whichever platform makes its contexts. */
#ifndef DRIVERS_GL_GL_DRIVER_H
#define DRIVERS_GL_GL_DRIVER_H

#include "conformance/drivers/gl/canvas.h"
#include "conformance/drivers/gl/user_shader.h"

/* What the harness has made or set in one context. */
struct gl_context {
    struct platform_context *native; /* NULL: it does not exist now */
    struct canvas_objects objects;
    GLfloat projection[16];
    struct user_program program;
};

struct gl_driver {
    struct driver driver;
    struct platform *platform;
    struct gl_functions gl;
    struct canvas canvas;
    enum surface usual_surface, rgba8_surface;
    struct user_shader shader;
    bool frugal;
    struct gl_context shared, fresh;
    struct gl_context *current; /* NULL after a failure to make one */
    GLfloat *feedback;          /* NULL until it is needed */
};

/* Takes the platform, even if it fails. Given NULL, it fails and keeps the error. */
struct driver *gl_driver_open(const struct driver_type *type, struct platform *platform,
                              const struct driver_options *options, struct error *error);
void gl_driver_close(struct driver *base);

bool gl_driver_use_fresh_context(struct gl_driver *driver, struct error *error);
bool gl_driver_use_shared_context(struct gl_driver *driver, struct error *error);

bool gl_driver_replay(struct driver *base, const struct call_list *script,
                      struct observation *observations, size_t count, struct error *error);

#endif
