/*
 * What the library exports: OSMesa's interface, over the system's libOSMesa. It is declared
 * here so that the tests also build where OSMesa is missing.
 */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/tests/faulty_gl/context.h"
#include "conformance/tests/faulty_gl/entry_points.h"
#include "conformance/tests/faulty_gl/real.h"

struct osmesa_context;

struct wrapped_context {
    struct osmesa_context *inner;
    bool prepared;
    struct context context;
};

struct wrapped_context *OSMesaCreateContext(GLenum format, const struct wrapped_context *share);
struct wrapped_context *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil,
                                               GLint accum, const struct wrapped_context *share);
GLboolean OSMesaMakeCurrent(struct wrapped_context *wrapped, void *buffer, GLenum type,
                            GLsizei width, GLsizei height);
void OSMesaDestroyContext(struct wrapped_context *wrapped);
gl_function OSMesaGetProcAddress(const char *name);

struct real_gl real;

static struct {
    struct osmesa_context *(*create)(GLenum, GLint, GLint, GLint, struct osmesa_context *);
    GLboolean (*make_current)(struct osmesa_context *, void *, GLenum, GLsizei, GLsizei);
    void (*destroy)(struct osmesa_context *);
    gl_function (*look_up)(const char *);
} osmesa;

static void bind_symbol(void *library, const char *name, void *function)
{
    void *symbol = library ? dlsym(library, name) : NULL;
    if (!symbol) {
        fprintf(stderr, "faulty_gl: the system's libOSMesa does not provide %s\n", name);
        abort();
    }
    memcpy(function, &symbol, sizeof symbol);
}

static void load_once(void)
{
    if (osmesa.look_up) {
        return;
    }
    faults_plant(getenv("GLITMUS_FAULT"));
    void *library = dlopen("libOSMesa.so.8", RTLD_NOW | RTLD_LOCAL);
    bind_symbol(library, "OSMesaCreateContextExt", &osmesa.create);
    bind_symbol(library, "OSMesaMakeCurrent", &osmesa.make_current);
    bind_symbol(library, "OSMesaDestroyContext", &osmesa.destroy);
    bind_symbol(library, "OSMesaGetProcAddress", &osmesa.look_up);
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a type name */
#define LOAD(result, name, parameters) real.name = (result(*) parameters)osmesa.look_up("gl" #name);
    REAL_FUNCTIONS(LOAD)
#undef LOAD
}

/* Contexts share the real GL's objects, but not display lists or buffers. */
struct wrapped_context *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil,
                                               GLint accum, const struct wrapped_context *share)
{
    load_once();
    struct osmesa_context *inner =
        osmesa.create(format, depth, stencil, accum, share ? share->inner : NULL);
    if (!inner) {
        return NULL;
    }
    struct wrapped_context *wrapped = allocate(sizeof *wrapped);
    wrapped->inner = inner;
    context_init(&wrapped->context);
    return wrapped;
}

struct wrapped_context *OSMesaCreateContext(GLenum format, const struct wrapped_context *share)
{
    return OSMesaCreateContextExt(format, 24, 0, 0, share);
}

GLboolean OSMesaMakeCurrent(struct wrapped_context *wrapped, void *buffer, GLenum type,
                            GLsizei width, GLsizei height)
{
    load_once();
    if (!osmesa.make_current(wrapped ? wrapped->inner : NULL, buffer, type, width, height)) {
        return GL_FALSE;
    }
    gl = wrapped ? &wrapped->context : NULL;
    if (wrapped && !wrapped->prepared) {
        /* The real GL takes our two colours as they are, and adds them. */
        real.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
        real.Enable(GL_COLOR_SUM);
        wrapped->prepared = true;
    }
    return GL_TRUE;
}

void OSMesaDestroyContext(struct wrapped_context *wrapped)
{
    if (!wrapped) {
        return;
    }
    if (gl == &wrapped->context) {
        gl = NULL;
    }
    osmesa.destroy(wrapped->inner);
    context_free(&wrapped->context);
    free(wrapped);
}

gl_function OSMesaGetProcAddress(const char *name)
{
    load_once();
    const gl_function ours = entry_point(name);
    return ours ? ours : osmesa.look_up(name);
}
