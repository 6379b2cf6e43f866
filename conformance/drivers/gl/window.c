/* Contexts on a window system, through waffle. The window is never shown. */
#include <stdlib.h>

#include "conformance/drivers/gl/platforms.h"

#ifdef HAVE_WAFFLE

#define WAFFLE_API_VERSION 0x0105
#include <waffle.h>

#define WAFFLE_FUNCTIONS(X)                                                                        \
    X(init)                                                                                        \
    X(error_get_info)                                                                              \
    X(display_connect)                                                                             \
    X(display_disconnect)                                                                          \
    X(config_choose)                                                                               \
    X(config_destroy)                                                                              \
    X(window_create)                                                                               \
    X(window_destroy)                                                                              \
    X(context_create)                                                                              \
    X(context_destroy)                                                                             \
    X(make_current)                                                                                \
    X(get_proc_address)

struct waffle_functions {
#define MEMBER(name) __typeof__(waffle_##name) *name; /* NOLINT(bugprone-macro-parentheses) */
    WAFFLE_FUNCTIONS(MEMBER)
#undef MEMBER
};

struct system {
    const char *name;
    int32_t platform;
    const char *variable; /* names the display */
    const char *advice;   /* for when there is none */
};

static const struct system systems[] = {
    [WINDOW_GLX] = {"GLX", WAFFLE_PLATFORM_GLX, "DISPLAY", "; try xvfb-run"},
    [WINDOW_X11_EGL] = {"EGL on X11", WAFFLE_PLATFORM_X11_EGL, "DISPLAY", "; try xvfb-run"},
    [WINDOW_WAYLAND] = {"Wayland", WAFFLE_PLATFORM_WAYLAND, "WAYLAND_DISPLAY", ""},
    [WINDOW_GBM] = {"GBM", WAFFLE_PLATFORM_GBM, NULL, NULL},
};

struct window {
    struct platform platform;
    struct library waffle;
    struct waffle_functions call;
    const struct system *system;
    any_function (*find)(const char *name); /* in the user's library, or NULL */
    bool initialized;
    struct waffle_display *display;
    struct waffle_config *config;
    struct waffle_window *window;
};

static bool fail(const struct window *window, const char *what, struct error *error)
{
    const struct waffle_error_info *info = window->call.error_get_info();
    return error_set(error, ERROR_DRIVER, "%s: cannot %s%s%s", window->system->name, what,
                     info->message_length ? ": " : "", info->message);
}

static bool load_waffle(struct window *window, struct error *error)
{
    static const char *const names[] = {"libwaffle-1.so.0", NULL};
    static const struct system_library system = {names, "libwaffle-1-0"};
    static const struct library_symbol symbols[] = {
#define SYMBOL(name) {"waffle_" #name, offsetof(struct waffle_functions, name)},
        WAFFLE_FUNCTIONS(SYMBOL)
#undef SYMBOL
    };
    return library_open(&window->waffle, NULL, &system, error) &&
           library_bind(&window->waffle, "waffle", symbols, COUNT_OF(symbols), &window->call,
                        error);
}

/*
 * Waffle opens libGL.so.1 or libEGL.so.1, and gets the user's library if that is already loaded
 * and has the same soname. One with another name is taken to wrap the system's: it gives the GL
 * functions, and the system's makes the contexts.
 */
static bool load_user_library(struct window *window, const char *path, struct error *error)
{
    bool glx = window->system->platform == WAFFLE_PLATFORM_GLX;
    const struct library_symbol symbol = {glx ? "glXGetProcAddressARB" : "eglGetProcAddress", 0};
    struct library library;
    return !path || (library_open(&library, path, NULL, error) &&
                     library_bind(&library, glx ? "a GLX library" : "an EGL library", &symbol, 1,
                                  &window->find, error));
}

static bool connect_display(struct window *window, struct error *error)
{
    const struct system *system = window->system;
    const char *name = system->variable ? getenv(system->variable) : NULL;
    if (system->variable && (!name || !*name)) {
        return error_set(error, ERROR_DRIVER, "%s needs a display, and %s is not set%s",
                         system->name, system->variable, system->advice);
    }
    window->initialized =
        window->call.init((const int32_t[]){WAFFLE_PLATFORM, system->platform, 0});
    if (!window->initialized) {
        return fail(window, "start waffle", error);
    }
    window->display = window->call.display_connect(NULL);
    return window->display || fail(window, "open the display", error);
}

static bool create_window(struct window *window, struct error *error)
{
    /* Failing RGBA8 with stencil, whatever there is. */
    for (int32_t bits = 8; bits >= 0 && !window->config; bits -= 8) {
        const int32_t wanted[][2] = {
            {WAFFLE_CONTEXT_API, WAFFLE_CONTEXT_OPENGL},
            {WAFFLE_RED_SIZE, bits},
            {WAFFLE_GREEN_SIZE, bits},
            {WAFFLE_BLUE_SIZE, bits},
            {WAFFLE_ALPHA_SIZE, bits},
            {WAFFLE_DEPTH_SIZE, bits},
            {WAFFLE_STENCIL_SIZE, bits},
            {WAFFLE_NONE, 0},
        };
        window->config = window->call.config_choose(window->display, (const int32_t *)wanted);
    }
    if (!window->config) {
        return fail(window, "find a configuration for OpenGL", error);
    }
    window->window =
        window->call.window_create(window->config, PLATFORM_WINDOW_SIZE, PLATFORM_WINDOW_SIZE);
    return window->window || fail(window, "create a window", error);
}

static bool make_current(struct platform *platform, struct platform_context *context,
                         struct error *error)
{
    struct window *window = (struct window *)platform;
    return window->call.make_current(window->display, window->window,
                                     (struct waffle_context *)context) ||
           fail(window, "make a context current", error);
}

static void destroy(struct platform *platform, struct platform_context *context)
{
    struct window *window = (struct window *)platform;
    window->call.make_current(window->display, NULL, NULL);
    window->call.context_destroy((struct waffle_context *)context);
}

static struct platform_context *create(struct platform *platform, struct error *error)
{
    struct window *window = (struct window *)platform;
    struct platform_context *context =
        (struct platform_context *)window->call.context_create(window->config, NULL);
    if (!context) {
        fail(window, "create a context", error);
    }
    return context;
}

static any_function find(struct platform *platform, const char *name)
{
    struct window *window = (struct window *)platform;
    return window->find ? window->find(name) : as_function(window->call.get_proc_address(name));
}

static void close_window(struct platform *platform)
{
    struct window *window = (struct window *)platform;
    if (window->window) {
        window->call.window_destroy(window->window);
    }
    if (window->config) {
        window->call.config_destroy(window->config);
    }
    if (window->display) {
        window->call.display_disconnect(window->display);
    }
    /* New in waffle 1.6. */
    any_function teardown =
        window->initialized ? library_find(&window->waffle, "waffle_teardown") : NULL;
    if (teardown) {
        ((bool (*)(void))teardown)();
    }
    free(window);
}

struct platform *window_platform_open(const char *library, enum window_system system,
                                      struct error *error)
{
    static const struct platform_functions functions = {create, make_current, destroy, find,
                                                        close_window};
    struct window *window = calloc(1, sizeof *window);
    if (!window) {
        error_no_memory(error);
        return NULL;
    }
    window->platform.functions = &functions;
    window->system = &systems[system];
    if (!load_user_library(window, library, error) || !load_waffle(window, error) ||
        !connect_display(window, error) || !create_window(window, error)) {
        close_window(&window->platform);
        return NULL;
    }
    return &window->platform;
}

#else

struct platform *window_platform_open(const char *library, enum window_system system,
                                      struct error *error)
{
    (void)library;
    (void)system;
    error_set(error, ERROR_DRIVER,
              "this glitmus was built without waffle (Debian: install libwaffle-dev, and build "
              "again)");
    return NULL;
}

#endif
