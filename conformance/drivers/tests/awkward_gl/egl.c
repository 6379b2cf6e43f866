/* The EGL functions that the traits change. The rest come from libEGL, which this is linked to. */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <dlfcn.h>
#include <string.h>

#include "conformance/drivers/tests/awkward_gl/gl.h"
#include "conformance/drivers/tests/awkward_gl/traits.h"

/* Mesa has no configuration with stencil and no depth. This one's address stands for it. */
static EGLConfig depthless;

static any_function system_function(const char *name)
{
    void *address = dlsym(dlopen("libEGL.so.1", RTLD_NOW | RTLD_LOCAL), name);
    any_function function;
    memcpy(&function, &address, sizeof function);
    return function;
}

#define SYSTEM(name) ((__typeof__(name) *)system_function(#name))

static EGLConfig real_config(EGLConfig config)
{
    return config == (EGLConfig)&depthless ? depthless : config;
}

EGLBoolean eglGetConfigAttrib(EGLDisplay dpy, EGLConfig config, EGLint attribute, EGLint *value)
{
    if (config != real_config(config) && attribute == EGL_DEPTH_SIZE) {
        *value = 0;
        return EGL_TRUE;
    }
    return SYSTEM(eglGetConfigAttrib)(dpy, real_config(config), attribute, value);
}

static bool has(EGLDisplay display, EGLConfig config, EGLint attribute, EGLint wanted)
{
    EGLint value = 0;
    return eglGetConfigAttrib(display, config, attribute, &value) && value == wanted;
}

static EGLint keep_red_size(EGLDisplay display, EGLConfig *configs, EGLint count, EGLint bits)
{
    EGLint kept = 0;
    for (EGLint i = 0; i < count; i++) {
        if (has(display, configs[i], EGL_RED_SIZE, bits)) {
            configs[kept++] = configs[i];
        }
    }
    return kept;
}

static EGLConfig make_depthless(EGLDisplay display, const EGLConfig *configs, EGLint count)
{
    for (EGLint i = count - 1; i >= 0; i--) {
        if (has(display, configs[i], EGL_ALPHA_SIZE, 8) &&
            has(display, configs[i], EGL_STENCIL_SIZE, 8) &&
            has(display, configs[i], EGL_SAMPLES, 0)) {
            depthless = configs[i];
        }
    }
    return (EGLConfig)&depthless;
}

EGLBoolean eglChooseConfig(EGLDisplay dpy, const EGLint *attrib_list, EGLConfig *configs,
                           EGLint config_size, EGLint *num_config)
{
    const EGLBoolean chosen =
        SYSTEM(eglChooseConfig)(dpy, attrib_list, configs, config_size, num_config);
    if (!chosen || !configs || *num_config < 2) {
        return chosen;
    }
    if (trait_applies(TRAIT_rgb565)) {
        *num_config = keep_red_size(dpy, configs, *num_config, 5);
    } else if (trait_applies(TRAIT_rgb10)) {
        *num_config = keep_red_size(dpy, configs, *num_config, 10);
    } else if (trait_applies(TRAIT_stencil_first) || trait_applies(TRAIT_no_depth)) {
        configs[0] = make_depthless(dpy, configs, *num_config);
        *num_config = trait_applies(TRAIT_no_depth) ? 1 : *num_config;
    }
    return EGL_TRUE;
}

EGLSurface eglCreatePbufferSurface(EGLDisplay dpy, EGLConfig config, const EGLint *attrib_list)
{
    if (config != real_config(config)) {
        drop_depth_buffer();
    }
    return SYSTEM(eglCreatePbufferSurface)(dpy, real_config(config), attrib_list);
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list)
{
    /* Naming one function outright also keeps the linker from dropping libEGL. */
    if (eglQueryAPI() == EGL_NONE) {
        return EGL_NO_CONTEXT;
    }
    return SYSTEM(eglCreateContext)(dpy, real_config(config), share_context, attrib_list);
}

static any_function find_real(const char *name)
{
    return SYSTEM(eglGetProcAddress)(name);
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *procname)
{
    return is_hidden(procname) ? NULL : wrap_gl_function(procname, find_real);
}
