/* OSMesa: software rendering into memory. A library needs only four of its oldest functions. */
#include <stdlib.h>

#include "conformance/drivers/gl/platforms.h"

#ifdef HAVE_GL_OSMESA_H

#include <GL/osmesa.h>

struct osmesa_functions {
    __typeof__(OSMesaGetProcAddress) *GetProcAddress;
    __typeof__(OSMesaMakeCurrent) *MakeCurrent;
    /* Any one of the three will do. */
    __typeof__(OSMesaCreateContext) *CreateContext;
    __typeof__(OSMesaCreateContextExt) *CreateContextExt;
    OSMesaContext (*CreateContextAttribs)(const int *attributes, OSMesaContext shared);
    __typeof__(OSMesaDestroyContext) *DestroyContext; /* optional */
};

struct osmesa {
    struct platform platform;
    struct library library;
    struct osmesa_functions call;
    /* For all contexts. OSMesa keeps its address, so it is allocated with the platform. */
    GLubyte pixels[PLATFORM_WINDOW_SIZE * PLATFORM_WINDOW_SIZE * 4];
};

static const struct system_library system_osmesa = {
    (const char *const[]){"libOSMesa.so.8", "libOSMesa.so.6", "libOSMesa.so", NULL},
    "libosmesa6",
};

static bool make_current(struct platform *platform, struct platform_context *context,
                         struct error *error)
{
    struct osmesa *osmesa = (struct osmesa *)platform;
    return osmesa->call.MakeCurrent((OSMesaContext)context, osmesa->pixels, GL_UNSIGNED_BYTE,
                                    PLATFORM_WINDOW_SIZE, PLATFORM_WINDOW_SIZE) ||
           error_set(error, ERROR_DRIVER, "%s: OSMesaMakeCurrent failed", osmesa->library.name);
}

static void destroy(struct platform *platform, struct platform_context *context)
{
    struct osmesa *osmesa = (struct osmesa *)platform;
    if (osmesa->call.DestroyContext) {
        osmesa->call.DestroyContext((OSMesaContext)context);
    }
}

static OSMesaContext create_native(const struct osmesa_functions *call)
{
    if (call->CreateContext) {
        return call->CreateContext(OSMESA_RGBA, NULL);
    }
    if (call->CreateContextExt) {
        return call->CreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    }
    const int attributes[] = {OSMESA_DEPTH_BITS, 24, OSMESA_STENCIL_BITS, 8, 0};
    return call->CreateContextAttribs(attributes, NULL);
}

static struct platform_context *create(struct platform *platform, struct error *error)
{
    struct osmesa *osmesa = (struct osmesa *)platform;
    struct platform_context *context = (struct platform_context *)create_native(&osmesa->call);
    if (!context) {
        const char *gallium = getenv("GALLIUM_DRIVER");
        error_set(error, ERROR_DRIVER, "%s cannot create a context%s%s", osmesa->library.name,
                  gallium ? " with GALLIUM_DRIVER=" : "", gallium ? gallium : "");
    }
    return context;
}

static any_function find(struct platform *platform, const char *name)
{
    return ((struct osmesa *)platform)->call.GetProcAddress(name);
}

static void close_osmesa(struct platform *platform)
{
    free(platform);
}

static bool bind_functions(const struct library *library, struct osmesa_functions *call,
                           struct error *error)
{
    static const char kind[] = "an OSMesa library";
    static const struct library_symbol needed[] = {
        {"OSMesaGetProcAddress", offsetof(struct osmesa_functions, GetProcAddress)},
        {"OSMesaMakeCurrent", offsetof(struct osmesa_functions, MakeCurrent)},
    };
#define FIND(name) call->name = (__typeof__(call->name))library_find(library, "OSMesa" #name)
    FIND(CreateContext);
    FIND(CreateContextExt);
    FIND(CreateContextAttribs);
    FIND(DestroyContext);
#undef FIND
    return library_bind(library, kind, needed, COUNT_OF(needed), call, error) &&
           (call->CreateContext || call->CreateContextExt || call->CreateContextAttribs ||
            library_refuse(library, kind, "OSMesaCreateContext", error));
}

struct platform *osmesa_platform_open(const char *library, struct error *error)
{
    static const struct platform_functions functions = {create, make_current, destroy, find,
                                                        close_osmesa};
    struct osmesa *osmesa = calloc(1, sizeof *osmesa);
    if (!osmesa) {
        error_no_memory(error);
        return NULL;
    }
    osmesa->platform = (struct platform){.functions = &functions, .software = true};
    if (!library_open(&osmesa->library, library, &system_osmesa, error) ||
        !bind_functions(&osmesa->library, &osmesa->call, error)) {
        free(osmesa);
        return NULL;
    }
    return &osmesa->platform;
}

bool osmesa_is_present(const char *library)
{
    struct library opened;
    struct error ignored;
    return library || library_open(&opened, NULL, &system_osmesa, &ignored);
}

#else

struct platform *osmesa_platform_open(const char *library, struct error *error)
{
    (void)library;
    error_set(error, ERROR_DRIVER,
              "this glitmus was built without OSMesa (Debian: install libosmesa6-dev, and build "
              "again); --driver egl reaches the same renderers");
    return NULL;
}

bool osmesa_is_present(const char *library)
{
    (void)library;
    return false;
}

#endif
