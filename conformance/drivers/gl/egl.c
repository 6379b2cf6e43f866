/* EGL without a window system: a pbuffer on the surfaceless platform, or on a chosen device. */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>

#include "conformance/drivers/gl/platforms.h"

enum { MAX_DEVICES = 64, MAX_CONFIGS = 256 };

#define EGL_FUNCTIONS(X)                                                                           \
    X(GetProcAddress)                                                                              \
    X(GetError)                                                                                    \
    X(QueryString)                                                                                 \
    X(GetDisplay)                                                                                  \
    X(Initialize)                                                                                  \
    X(Terminate)                                                                                   \
    X(BindAPI)                                                                                     \
    X(ChooseConfig)                                                                                \
    X(GetConfigAttrib)                                                                             \
    X(CreatePbufferSurface)                                                                        \
    X(DestroySurface)                                                                              \
    X(CreateContext)                                                                               \
    X(DestroyContext)                                                                              \
    X(MakeCurrent)

struct egl_functions {
#define MEMBER(name) __typeof__(egl##name) *name; /* NOLINT(bugprone-macro-parentheses) */
    EGL_FUNCTIONS(MEMBER)
#undef MEMBER
};

struct client {
    const char *name;
    EGLenum api;
    EGLint renderable, version;
    const char *library; /* before EGL 1.5, core functions may be found only there */
};

static const struct client clients[] = {
    [EGL_CLIENT_DESKTOP] = {"OpenGL", EGL_OPENGL_API, EGL_OPENGL_BIT, 0, "libGL.so.1"},
    [EGL_CLIENT_ES1] = {"OpenGL ES 1", EGL_OPENGL_ES_API, EGL_OPENGL_ES_BIT, 1,
                        "libGLESv1_CM.so.1"},
    [EGL_CLIENT_ES2] = {"OpenGL ES 2", EGL_OPENGL_ES_API, EGL_OPENGL_ES2_BIT, 2, "libGLESv2.so.2"},
};

struct egl {
    struct platform platform;
    struct library library, client_library;
    struct egl_functions call;
    const struct client *client;
    EGLDisplay display;
    EGLConfig config;
    EGLSurface surface;
};

static bool load(struct egl *egl, const char *library, struct error *error)
{
    static const char *const names[] = {"libEGL.so.1", "libEGL.so", NULL};
    static const struct system_library system = {names, "libegl1 and libegl-mesa0"};
    static const struct library_symbol symbols[] = {
#define SYMBOL(name) {"egl" #name, offsetof(struct egl_functions, name)},
        EGL_FUNCTIONS(SYMBOL)
#undef SYMBOL
    };
    return library_open(&egl->library, library, &system, error) &&
           library_bind(&egl->library, "an EGL library", symbols, COUNT_OF(symbols), &egl->call,
                        error);
}

static bool fail(const struct egl *egl, const char *what, struct error *error)
{
    return error_set(error, ERROR_DRIVER, "%s cannot %s for %s (EGL error 0x%04x)",
                     egl->library.name, what, egl->client->name, (unsigned)egl->call.GetError());
}

static bool has_client_extension(const struct egl *egl, const char *name)
{
    return has_extension(egl->call.QueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), name);
}

static int list_devices(const struct egl *egl, EGLDeviceEXT devices[MAX_DEVICES])
{
    PFNEGLQUERYDEVICESEXTPROC query =
        (PFNEGLQUERYDEVICESEXTPROC)egl->call.GetProcAddress("eglQueryDevicesEXT");
    EGLint count = 0;
    bool listed = query && has_client_extension(egl, "EGL_EXT_platform_device") &&
                  query(MAX_DEVICES, devices, &count);
    return listed ? count : 0;
}

static bool initialize(struct egl *egl, EGLDisplay display)
{
    if (display == EGL_NO_DISPLAY || !egl->call.Initialize(display, NULL, NULL)) {
        return false;
    }
    egl->display = display;
    return true;
}

static bool initialize_platform(struct egl *egl, EGLenum platform, void *native)
{
    PFNEGLGETPLATFORMDISPLAYEXTPROC get =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)egl->call.GetProcAddress("eglGetPlatformDisplayEXT");
    return get && initialize(egl, get(platform, native, NULL));
}

static bool open_device(struct egl *egl, int device, struct error *error)
{
    EGLDeviceEXT devices[MAX_DEVICES];
    int count = list_devices(egl, devices);
    if (device < 0 || device >= count) {
        return error_set(error, ERROR_DRIVER,
                         "there is no EGL device %d: %s has %d, counted from 0 "
                         "(`glitmus drivers` lists them)",
                         device, egl->library.name, count);
    }
    return initialize_platform(egl, EGL_PLATFORM_DEVICE_EXT, devices[device]) ||
           fail(egl, "initialise that device", error);
}

/* Mesa has the surfaceless platform, NVIDIA has devices, and small drivers have neither. */
static bool open_default_display(struct egl *egl, struct error *error)
{
    if (has_client_extension(egl, "EGL_MESA_platform_surfaceless") &&
        initialize_platform(egl, EGL_PLATFORM_SURFACELESS_MESA, NULL)) {
        return true;
    }
    EGLDeviceEXT devices[MAX_DEVICES];
    int count = list_devices(egl, devices);
    for (int i = 0; i < count; i++) {
        if (initialize_platform(egl, EGL_PLATFORM_DEVICE_EXT, devices[i])) {
            return true;
        }
    }
    return initialize(egl, egl->call.GetDisplay(EGL_DEFAULT_DISPLAY)) ||
           fail(egl, "initialise any display", error);
}

static EGLint config_value(const struct egl *egl, EGLConfig config, EGLint attribute)
{
    EGLint value = 0;
    egl->call.GetConfigAttrib(egl->display, config, attribute, &value);
    return value;
}

/*
 * RGBA8 with stencil and depth, where there is one. EGL's own order (its section 3.4.1.2) puts
 * deeper colours first, and the fewest depth and stencil bits.
 */
static int config_merit(const struct egl *egl, EGLConfig config)
{
    EGLint red = config_value(egl, config, EGL_RED_SIZE);
    return (config_value(egl, config, EGL_SAMPLES) == 0 ? 100 : 0) + (red <= 8 ? 8 * red : 0) +
           (config_value(egl, config, EGL_ALPHA_SIZE) == red ? 4 : 0) +
           (config_value(egl, config, EGL_STENCIL_SIZE) >= 8 ? 2 : 0) +
           (config_value(egl, config, EGL_DEPTH_SIZE) >= 16);
}

static bool create_surface(struct egl *egl, struct error *error)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                             egl->client->renderable, EGL_NONE};
    EGLConfig configs[MAX_CONFIGS];
    EGLint count = 0;
    if (!egl->call.BindAPI(egl->client->api) ||
        !egl->call.ChooseConfig(egl->display, wanted, configs, MAX_CONFIGS, &count) || count < 1) {
        return error_set(error, ERROR_DRIVER, "%s has no pbuffer configuration for %s",
                         egl->library.name, egl->client->name);
    }
    int best = -1;
    for (int i = 0; i < count; i++) {
        int merit = config_merit(egl, configs[i]);
        if (merit > best) {
            best = merit;
            egl->config = configs[i];
        }
    }
    const EGLint size[] = {EGL_WIDTH, PLATFORM_WINDOW_SIZE, EGL_HEIGHT, PLATFORM_WINDOW_SIZE,
                           EGL_NONE};
    egl->surface = egl->call.CreatePbufferSurface(egl->display, egl->config, size);
    return egl->surface != EGL_NO_SURFACE || fail(egl, "create a pbuffer", error);
}

static bool make_current(struct platform *platform, struct platform_context *context,
                         struct error *error)
{
    struct egl *egl = (struct egl *)platform;
    return egl->call.MakeCurrent(egl->display, egl->surface, egl->surface, context) ||
           fail(egl, "make a context current", error);
}

static void destroy(struct platform *platform, struct platform_context *context)
{
    struct egl *egl = (struct egl *)platform;
    egl->call.MakeCurrent(egl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    egl->call.DestroyContext(egl->display, context);
}

static struct platform_context *create(struct platform *platform, struct error *error)
{
    struct egl *egl = (struct egl *)platform;
    const EGLint attributes[] = {egl->client->version ? EGL_CONTEXT_CLIENT_VERSION : EGL_NONE,
                                 egl->client->version, EGL_NONE};
    struct platform_context *context =
        egl->call.CreateContext(egl->display, egl->config, EGL_NO_CONTEXT, attributes);
    if (!context) {
        fail(egl, "create a context", error);
    }
    return context;
}

static any_function find(struct platform *platform, const char *name)
{
    struct egl *egl = (struct egl *)platform;
    any_function function = egl->call.GetProcAddress(name);
    struct error ignored;
    if (!function && !has_client_extension(egl, "EGL_KHR_client_get_all_proc_addresses") &&
        (egl->client_library.handle ||
         library_open(&egl->client_library, egl->client->library, NULL, &ignored))) {
        function = library_find(&egl->client_library, name);
    }
    return function;
}

static void close_egl(struct platform *platform)
{
    struct egl *egl = (struct egl *)platform;
    if (egl->surface != EGL_NO_SURFACE) {
        egl->call.DestroySurface(egl->display, egl->surface);
    }
    if (egl->display != EGL_NO_DISPLAY) {
        egl->call.Terminate(egl->display);
    }
    free(egl);
}

struct platform *egl_platform_open(const char *library, int device, enum egl_client client,
                                   struct error *error)
{
    static const struct platform_functions functions = {create, make_current, destroy, find,
                                                        close_egl};
    struct egl *egl = calloc(1, sizeof *egl);
    if (!egl) {
        error_no_memory(error);
        return NULL;
    }
    egl->platform.functions = &functions;
    egl->platform.profile = client == EGL_CLIENT_ES1 ? GL_PROFILE_ES1 : GL_PROFILE_DESKTOP;
    egl->client = &clients[client];
    if (!load(egl, library, error) ||
        !(device == DRIVER_DEFAULT_DEVICE ? open_default_display(egl, error)
                                          : open_device(egl, device, error)) ||
        !create_surface(egl, error)) {
        close_egl(&egl->platform);
        return NULL;
    }
    return &egl->platform;
}

int egl_count_devices(const char *library)
{
    struct egl egl = {0};
    struct error ignored;
    EGLDeviceEXT devices[MAX_DEVICES];
    return load(&egl, library, &ignored) ? list_devices(&egl, devices) : 0;
}
