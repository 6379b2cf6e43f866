/* A platform makes GL contexts and finds GL functions. All else is the same for every GL driver. */
#ifndef DRIVERS_GL_PLATFORM_H
#define DRIVERS_GL_PLATFORM_H

#include "conformance/drivers/driver.h"
#include "conformance/drivers/gl/library.h"
#include "conformance/gl/table/script.h"

/* The width and height of every context's own framebuffer. */
enum { PLATFORM_WINDOW_SIZE = 256 };

/* Each platform defines what one of these points to. */
struct platform_context;

/* Each platform embeds this as its first member. */
struct platform {
    const struct platform_functions *functions;
    enum gl_profile profile;
    bool software; /* known to be, whatever the renderer's name */
    /* Only one context can exist at a time, and GL's functions move with each new one. */
    bool single_context;
};

struct platform_functions {
    /* The new context is current. */
    struct platform_context *(*create)(struct platform *platform, struct error *error);
    bool (*make_current)(struct platform *platform, struct platform_context *context,
                         struct error *error);
    /* No context need be current afterwards. */
    void (*destroy)(struct platform *platform, struct platform_context *context);
    /* May give a function for any name at all, as libglvnd does. */
    any_function (*find)(struct platform *platform, const char *name);
    void (*close)(struct platform *platform);
};

enum egl_client { EGL_CLIENT_DESKTOP, EGL_CLIENT_ES1, EGL_CLIENT_ES2 };

enum window_system { WINDOW_GLX, WINDOW_X11_EGL, WINDOW_WAYLAND, WINDOW_GBM };

/* `library` is the user's, or NULL for the system's. */
struct platform *osmesa_platform_open(const char *library, struct error *error);
struct platform *egl_platform_open(const char *library, int device, enum egl_client client,
                                   struct error *error);
struct platform *layer_platform_open(const char *library, int device, struct error *error);
struct platform *window_platform_open(const char *library, enum window_system system,
                                      struct error *error);

/* Never opens a user's library, so it is safe in a process that must not crash. */
bool osmesa_is_present(const char *library);
int egl_count_devices(const char *library);
/* Whether this is a library that is known to implement OpenGL on top of OpenGL ES 2. */
bool layer_is_recognized(const char *library);

#endif
