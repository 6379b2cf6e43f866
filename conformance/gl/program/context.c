#include "conformance/gl/program/context.h"

#include <string.h>

#include "conformance/gl/table/script.h"

static const struct gl_program_context osmesa = {
    "-lOSMesa",
    "#include <GL/osmesa.h>\n",
    "    static GLubyte pixels[WIDTH * HEIGHT * 4];\n"
    "    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);\n"
    "    return context && OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT);\n",
};

static const struct gl_program_context glx = {
    "-lGL -lX11",
    "#include <GL/glx.h>\n",
    "    const int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8,\n"
    "                          GLX_ALPHA_SIZE, 8, GLX_DEPTH_SIZE, 16, GLX_STENCIL_SIZE, 8, None};\n"
    "    const int size[] = {GLX_PBUFFER_WIDTH, WIDTH, GLX_PBUFFER_HEIGHT, HEIGHT, None};\n"
    "    Display *display = XOpenDisplay(NULL);\n"
    "    int count = 0;\n"
    "    GLXFBConfig *configs =\n"
    "        display ? glXChooseFBConfig(display, DefaultScreen(display), wanted, &count) : NULL;\n"
    "    if (count == 0)\n"
    "        return 0;\n"
    "    GLXPbuffer surface = glXCreatePbuffer(display, configs[0], size);\n"
    "    GLXContext context = glXCreateNewContext(display, configs[0], GLX_RGBA_TYPE, NULL, "
    "True);\n"
    "    return context && glXMakeContextCurrent(display, surface, surface, context);\n",
};

#define EGL_OPENING(api, bit)                                                                      \
    "    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, " bit    \
    ",\n"                                                                                          \
    "                             EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 16,\n"       \
    "                             EGL_STENCIL_SIZE, 8, EGL_NONE};\n"                               \
    "    const EGLint size[] = {EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE};\n"                \
    "    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);\n" \
    "    EGLConfig config;\n"                                                                      \
    "    EGLint count = 0;\n"                                                                      \
    "    if (!eglInitialize(display, NULL, NULL)) {\n"                                             \
    "        display = eglGetDisplay(EGL_DEFAULT_DISPLAY);\n"                                      \
    "        eglInitialize(display, NULL, NULL);\n"                                                \
    "    }\n"                                                                                      \
    "    if (!eglBindAPI(" api ") || !eglChooseConfig(display, wanted, &config, 1, &count) ||\n"   \
    "        count == 0)\n"                                                                        \
    "        return 0;\n"                                                                          \
    "    EGLSurface surface = eglCreatePbufferSurface(display, config, size);\n"                   \
    "    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);\n"          \
    "    return context && eglMakeCurrent(display, surface, surface, context);\n"

#define EGL_INCLUDES "#include <EGL/egl.h>\n#include <EGL/eglext.h>\n"

static const struct gl_program_context egl = {
    "-lEGL -lGL",
    EGL_INCLUDES "#include <GL/gl.h>\n",
    EGL_OPENING("EGL_OPENGL_API", "EGL_OPENGL_BIT"),
};

static const struct gl_program_context gles1 = {
    "-lEGL -lGLESv1_CM",
    EGL_INCLUDES "#include <GLES/gl.h>\n",
    EGL_OPENING("EGL_OPENGL_ES_API", "EGL_OPENGL_ES_BIT"),
};

const struct gl_program_context *gl_program_context(const char *driver,
                                                    const struct capabilities *capabilities)
{
    if (capabilities->profile == GL_PROFILE_ES1) {
        return &gles1;
    }
    if (strcmp(driver, "osmesa") == 0) {
        return &osmesa;
    }
    return strcmp(driver, "glx") == 0 ? &glx : &egl;
}
