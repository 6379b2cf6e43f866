/* What the library exports: EGL's interface, over the system's libEGL. */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/tests/faulty_gl/context.h"
#include "conformance/tests/faulty_gl/entry_points.h"
#include "conformance/tests/faulty_gl/mutant.h"
#include "conformance/tests/faulty_gl/real.h"

struct wrapped_context {
    EGLContext inner;
    bool prepared;
    struct context context;
};

struct real_gl real;

static gl_function system_function(const char *name)
{
    static void *library;
    if (!library) {
        faults_plant(getenv("GLITMUS_FAULT"));
        mutant_load(getenv("GLITMUS_MUTANT"));
        library = dlopen("libEGL.so.1", RTLD_NOW | RTLD_LOCAL);
    }
    void *symbol = library ? dlsym(library, name) : NULL;
    if (!symbol) {
        fprintf(stderr, "faulty_gl: the system's libEGL does not provide %s\n", name);
        abort();
    }
    gl_function function;
    memcpy(&function, &symbol, sizeof function);
    return function;
}

#define SYSTEM(name) ((__typeof__(&(name)))system_function(#name))

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses): declarators */
#define FORWARD(result, name, parameters, arguments) \
    result name parameters { return SYSTEM(name) arguments; }
FORWARD(EGLint, eglGetError, (void), ())
FORWARD(EGLBoolean, eglBindAPI, (EGLenum api), (api))
FORWARD(EGLDisplay, eglGetDisplay, (EGLNativeDisplayType display_id), (display_id))
FORWARD(EGLDisplay, eglGetPlatformDisplay,
        (EGLenum platform, void *native_display, const EGLAttrib *attrib_list),
        (platform, native_display, attrib_list))
FORWARD(EGLBoolean, eglInitialize, (EGLDisplay dpy, EGLint *major, EGLint *minor),
        (dpy, major, minor))
FORWARD(EGLBoolean, eglTerminate, (EGLDisplay dpy), (dpy))
FORWARD(const char *, eglQueryString, (EGLDisplay dpy, EGLint name), (dpy, name))
FORWARD(EGLBoolean, eglChooseConfig,
        (EGLDisplay dpy, const EGLint *attrib_list, EGLConfig *configs, EGLint config_size,
         EGLint *num_config),
        (dpy, attrib_list, configs, config_size, num_config))
FORWARD(EGLBoolean, eglGetConfigAttrib,
        (EGLDisplay dpy, EGLConfig config, EGLint attribute, EGLint *value),
        (dpy, config, attribute, value))
FORWARD(EGLSurface, eglCreatePbufferSurface,
        (EGLDisplay dpy, EGLConfig config, const EGLint *attrib_list), (dpy, config, attrib_list))
FORWARD(EGLBoolean, eglDestroySurface, (EGLDisplay dpy, EGLSurface surface), (dpy, surface))
/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

static EGLContext inner_context(const struct wrapped_context *wrapped)
{
    return wrapped ? wrapped->inner : EGL_NO_CONTEXT;
}

/* Contexts share the real GL's objects, but not display lists or buffers. There is no OpenGL ES. */
EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list)
{
    if (SYSTEM(eglQueryAPI)() != EGL_OPENGL_API) {
        return EGL_NO_CONTEXT;
    }
    EGLContext inner =
        SYSTEM(eglCreateContext)(dpy, config, inner_context(share_context), attrib_list);
    if (inner == EGL_NO_CONTEXT) {
        return EGL_NO_CONTEXT;
    }
    struct wrapped_context *wrapped = allocate(sizeof *wrapped);
    wrapped->inner = inner;
    context_init(&wrapped->context);
    return wrapped;
}

static void prepare_real_gl(void)
{
    __typeof__(&eglGetProcAddress) look_up = SYSTEM(eglGetProcAddress);
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a type name */
#define LOAD(result, name, parameters) real.name = (result(*) parameters)look_up("gl" #name);
    REAL_FUNCTIONS(LOAD)
#undef LOAD
    /* The real GL takes our two colours as they are, and adds them. */
    real.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    real.Enable(GL_COLOR_SUM);
}

EGLBoolean eglMakeCurrent(EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext ctx)
{
    struct wrapped_context *wrapped = ctx;
    if (!SYSTEM(eglMakeCurrent)(dpy, draw, read, inner_context(wrapped))) {
        return EGL_FALSE;
    }
    gl = wrapped ? &wrapped->context : NULL;
    if (wrapped && !wrapped->prepared) {
        prepare_real_gl();
        wrapped->prepared = true;
    }
    return EGL_TRUE;
}

EGLBoolean eglDestroyContext(EGLDisplay dpy, EGLContext ctx)
{
    struct wrapped_context *wrapped = ctx;
    if (!SYSTEM(eglDestroyContext)(dpy, inner_context(wrapped)) || !wrapped) {
        return EGL_FALSE;
    }
    if (gl == &wrapped->context) {
        gl = NULL;
    }
    context_free(&wrapped->context);
    free(wrapped);
    return EGL_TRUE;
}

/* A function that is neither ours nor known to leave lighting alone is missing. */
__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *procname)
{
    const gl_function ours = entry_point(procname);
    if (ours) {
        return ours;
    }
    const bool passes =
        strncmp(procname, "egl", strlen("egl")) == 0 || is_left_to_real_gl(procname);
    return passes ? SYSTEM(eglGetProcAddress)(procname) : NULL;
}
