/* The table of back ends. */
#include "tools/catalog/drivers.h"

#include <string.h>

#include "conformance/drivers/d3d9/driver.h"
#include "conformance/drivers/gl/gl_driver.h"
#include "conformance/drivers/gl/platforms.h"
#include "conformance/gl/gl.h"

static bool has_no_device(const struct driver_type *type, const struct driver_options *options,
                          struct error *error)
{
    return options->device == DRIVER_DEFAULT_DEVICE ||
           error_set(error, ERROR_INPUT, "the %s driver has no devices; use --driver egl",
                     type->name);
}

static struct driver *open_osmesa(const struct driver_type *type,
                                  const struct driver_options *options, struct error *error)
{
    driver_set_environment();
    return has_no_device(type, options, error)
               ? gl_driver_open(type, osmesa_platform_open(options->library, error), options, error)
               : NULL;
}

static struct driver *open_layer(const struct driver_type *type,
                                 const struct driver_options *options, struct error *error)
{
    driver_set_environment();
    struct driver *driver = gl_driver_open(
        type, layer_platform_open(options->library, options->device, error), options, error);
    if (driver) {
        driver->target.driver = "gles2-layer"; /* also when --driver egl recognised it */
    }
    return driver;
}

static struct driver *open_client(const struct driver_type *type, enum egl_client client,
                                  const struct driver_options *options, struct error *error)
{
    driver_set_environment();
    struct platform *platform = egl_platform_open(options->library, options->device, client, error);
    return gl_driver_open(type, platform, options, error);
}

static struct driver *open_egl(const struct driver_type *type, const struct driver_options *options,
                               struct error *error)
{
    return layer_is_recognized(options->library)
               ? open_layer(type, options, error)
               : open_client(type, EGL_CLIENT_DESKTOP, options, error);
}

static struct driver *open_gles1(const struct driver_type *type,
                                 const struct driver_options *options, struct error *error)
{
    return open_client(type, EGL_CLIENT_ES1, options, error);
}

static int count_egl_devices(const struct driver_options *options)
{
    return egl_count_devices(options->library);
}

struct window_type {
    struct driver_type type;
    enum window_system system;
};

static struct driver *open_window(const struct driver_type *type,
                                  const struct driver_options *options, struct error *error)
{
    driver_set_environment();
    if (!has_no_device(type, options, error)) {
        return NULL;
    }
    enum window_system system = ((const struct window_type *)type)->system;
    return gl_driver_open(type, window_platform_open(options->library, system, error), options,
                          error);
}

#define TYPE_FIELDS(type_name, opener, text)                                                       \
    .name = (type_name), .summary = (text), .api = &gl_api, .open = (opener),                      \
    .replay = gl_driver_replay, .close = gl_driver_close

static const struct driver_type osmesa = {
    TYPE_FIELDS("osmesa", open_osmesa, "OpenGL in memory, on Mesa's software renderers")};
static const struct driver_type egl = {
    TYPE_FIELDS("egl", open_egl, "OpenGL through EGL, without a display"),
    .count_devices = count_egl_devices};
static const struct driver_type gles1 = {
    TYPE_FIELDS("gles1", open_gles1, "OpenGL ES 1.1 through EGL, without a display"),
    .count_devices = count_egl_devices};
static const struct driver_type layer = {
    TYPE_FIELDS("gles2-layer", open_layer, "a library that implements OpenGL on OpenGL ES 2")};
static const struct window_type glx = {{TYPE_FIELDS("glx", open_window, "OpenGL through GLX")},
                                       WINDOW_GLX};
static const struct window_type x11_egl = {
    {TYPE_FIELDS("x11-egl", open_window, "OpenGL through EGL, on X11")}, WINDOW_X11_EGL};
static const struct window_type wayland = {
    {TYPE_FIELDS("wayland", open_window, "OpenGL through EGL, on Wayland")}, WINDOW_WAYLAND};
static const struct window_type gbm = {
    {TYPE_FIELDS("gbm", open_window, "OpenGL through EGL, on a DRM device")}, WINDOW_GBM};

const struct driver_type *const driver_types[] = {
    &osmesa,       &egl,          &gles1,    &layer,       &glx.type,
    &x11_egl.type, &wayland.type, &gbm.type, &d3d9_driver, NULL,
};

const struct driver_type *driver_find(const char *name, const struct driver_options *options,
                                      struct error *error)
{
    if (!name) {
        return options->device == DRIVER_DEFAULT_DEVICE && osmesa_is_present(options->library)
                   ? &osmesa
                   : &egl;
    }
    char names[DRIVER_TEXT_SIZE] = "";
    for (const struct driver_type *const *type = driver_types; *type; type++) {
        if (strcmp((*type)->name, name) == 0) {
            return *type;
        }
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", (*type)->name);
    }
    error_set(error, ERROR_INPUT, "there is no driver named '%s'; the drivers are %s", name, names);
    return NULL;
}
