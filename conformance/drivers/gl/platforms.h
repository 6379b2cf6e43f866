/* The platforms that open a GL library at run time. */
#ifndef DRIVERS_GL_PLATFORMS_H
#define DRIVERS_GL_PLATFORMS_H

#include "conformance/drivers/gl/library.h"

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
