/* The platform for a library that implements OpenGL on OpenGL ES 2, such as gl4es. */
/*
 * It draws with whichever ES context is current, and keeps GL's state in its own globals. So a new
 * context means loading it again.
 */
#include <GL/gl.h>
#include <stdlib.h>

#include "conformance/drivers/gl/platforms.h"

typedef any_function (*finder)(const char *name);

struct layer {
    struct platform platform;
    struct platform *host;
    const char *path;
    struct library library;
    finder find; /* or NULL: the layer only exports its functions */
};

/* For gl4es's callbacks, which take no argument of ours. */
static struct platform *current_host;

static any_function find_in_host(const char *name)
{
    return current_host->functions->find(current_host, name);
}

static void get_window_size(int *width, int *height)
{
    *width = *height = PLATFORM_WINDOW_SIZE;
}

static bool open_quietly(struct library *library, const char *path, struct error *error)
{
    /* gl4es would print to standard output, where results may be going. */
    setenv("LIBGL_NOBANNER", "1", 0);
    setenv("LIBGL_SILENTSTUB", "1", 0);
    return library_open(library, path, NULL, error);
}

/* What gl4esinit.h asks of an application. Other layers have none of these functions. */
static void introduce_host(const struct layer *layer)
{
    current_host = layer->host;
    any_function set_finder = library_find(&layer->library, "set_getprocaddress");
    any_function set_size = library_find(&layer->library, "set_getmainfbsize");
    any_function initialize = library_find(&layer->library, "initialize_gl4es");
    if (set_finder) {
        ((void (*)(finder))set_finder)(find_in_host);
    }
    if (set_size) {
        ((void (*)(void (*)(int *, int *)))set_size)(get_window_size);
    }
    if (initialize) {
        initialize();
    }
}

static bool load(struct layer *layer, struct error *error)
{
    static const char *const finders[] = {"gl4es_GetProcAddress", "glXGetProcAddressARB",
                                          "glXGetProcAddress"};
    if (!open_quietly(&layer->library, layer->path, error)) {
        return false;
    }
    layer->find = NULL;
    for (size_t i = 0; i < COUNT_OF(finders) && !layer->find; i++) {
        layer->find = (finder)library_find(&layer->library, finders[i]);
    }
    if (!layer->find && !library_find(&layer->library, "glLightfv")) {
        return library_refuse(&layer->library, "an OpenGL layer", "glLightfv", error);
    }
    introduce_host(layer);
    return true;
}

static bool make_current(struct platform *platform, struct platform_context *context,
                         struct error *error)
{
    struct platform *host = ((struct layer *)platform)->host;
    return host->functions->make_current(host, context, error);
}

static void destroy(struct platform *platform, struct platform_context *context)
{
    struct layer *layer = (struct layer *)platform;
    library_unload(&layer->library);
    layer->host->functions->destroy(layer->host, context);
}

static bool host_is_software(struct platform *host)
{
    __typeof__(glGetString) *get = (__typeof__(get))host->functions->find(host, "glGetString");
    const char *renderer = get ? (const char *)get(GL_RENDERER) : NULL;
    return renderer && driver_renderer_is_software(renderer);
}

static struct platform_context *create(struct platform *platform, struct error *error)
{
    struct layer *layer = (struct layer *)platform;
    struct platform_context *context = platform_enter_new_context(layer->host, error);
    if (!context) {
        return NULL;
    }
    platform->software = host_is_software(layer->host);
    if (!load(layer, error)) {
        destroy(platform, context);
        return NULL;
    }
    return context;
}

static any_function find(struct platform *platform, const char *name)
{
    struct layer *layer = (struct layer *)platform;
    any_function function = layer->find ? layer->find(name) : NULL;
    return function ? function : library_find(&layer->library, name);
}

static void close_layer(struct platform *platform)
{
    struct layer *layer = (struct layer *)platform;
    layer->host->functions->close(layer->host);
    free(layer);
}

struct platform *layer_platform_open(const char *library, int device, struct error *error)
{
    static const struct platform_functions functions = {create, make_current, destroy, find,
                                                        close_layer};
    if (!library) {
        error_set(error, ERROR_DRIVER, "name the layer with --gl-lib, such as gl4es's libGL.so.1");
        return NULL;
    }
    struct layer *layer = calloc(1, sizeof *layer);
    if (!layer) {
        error_no_memory(error);
        return NULL;
    }
    layer->platform = (struct platform){.functions = &functions, .single_context = true};
    layer->path = library;
    layer->host = egl_platform_open(NULL, device, EGL_CLIENT_ES2, error);
    if (!layer->host) {
        free(layer);
        return NULL;
    }
    return &layer->platform;
}

bool layer_is_recognized(const char *library)
{
    struct library opened;
    struct error ignored;
    if (!library || !open_quietly(&opened, library, &ignored) ||
        !library_find(&opened, "gl4es_GetProcAddress")) {
        return false;
    }
    library_unload(&opened);
    return true;
}
