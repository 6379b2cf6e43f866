// An EGL pbuffer, which needs no window system.
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

static void *egl;

#define EGL(name) FROM(egl, egl##name)

static EGLDisplay initialized(EGLDisplay display)
{
    return display && EGL(Initialize)(display, NULL, NULL) ? display : NULL;
}

// DEVICE counts from 1. Without one: the surfaceless platform, any device, the default display.
static EGLDisplay open_display(void)
{
    const char *extensions = EGL(QueryString)(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    PFNEGLGETPLATFORMDISPLAYEXTPROC get =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)EGL(GetProcAddress)("eglGetPlatformDisplayEXT");
    PFNEGLQUERYDEVICESEXTPROC list =
        (PFNEGLQUERYDEVICESEXTPROC)EGL(GetProcAddress)("eglQueryDevicesEXT");
    EGLDisplay display = NULL;
    EGLDeviceEXT devices[64];
    EGLint count = 0;
    if (!DEVICE && extensions && strstr(extensions, "EGL_MESA_platform_surfaceless")) {
        display = initialized(get(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL));
    }
    if (!display && list && extensions && strstr(extensions, "EGL_EXT_platform_device")) {
        list(64, devices, &count);
    }
    for (int i = 0; i < count && !display; i++) {
        if (!DEVICE || DEVICE == i + 1) {
            display = initialized(get(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL));
        }
    }
    return display || DEVICE ? display : initialized(EGL(GetDisplay)(EGL_DEFAULT_DISPLAY));
}

static int open_egl(const char *path, EGLenum api, EGLint renderable, EGLint version)
{
    egl = load(path ? path : "libEGL.so.1");
    EGLDisplay display = EGL(Initialize) ? open_display() : NULL;
    EGLConfig config;
    EGLint count = 0;
    for (EGLint bits = 8; display && bits >= 0 && count == 0; bits -= 8) {
        const EGLint wanted[][2] = {{EGL_SURFACE_TYPE, EGL_PBUFFER_BIT},
                                    {EGL_RENDERABLE_TYPE, renderable},
                                    {EGL_ALPHA_SIZE, bits},
                                    {EGL_DEPTH_SIZE, bits},
                                    {EGL_STENCIL_SIZE, bits},
                                    {EGL_NONE}};
        EGL(ChooseConfig)(display, (const EGLint *)wanted, &config, 1, &count);
    }
    if (count == 0 || !EGL(BindAPI)(api)) {
        return 0;
    }
    const EGLint size[] = {EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE};
    const EGLint client[] = {version ? EGL_CONTEXT_CLIENT_VERSION : EGL_NONE, version, EGL_NONE};
    EGLSurface surface = EGL(CreatePbufferSurface)(display, config, size);
    EGLContext context = EGL(CreateContext)(display, config, EGL_NO_CONTEXT, client);
    return context && EGL(MakeCurrent)(display, surface, surface, context);
}

// Before EGL 1.5, core functions may be only in the client library.
static void *look_up_egl(const char *name, const char *client_library)
{
    void *function = (void *)EGL(GetProcAddress)(name);
    void *library = function ? NULL : dlopen(client_library, RTLD_NOW);
    return library ? dlsym(library, name) : function;
}
