/* Picks the text that opens each kind of driver. The build turns text/NAME.h into NAME.inc. */
#include "conformance/gl/program/context.h"

#include <string.h>

#include "conformance/gl/table/script.h"

static const unsigned char load[] = {
#include "conformance/gl/program/text/load.inc"
};
static const unsigned char find[] = {
#include "conformance/gl/program/text/find.inc"
};
static const unsigned char osmesa[] = {
#include "conformance/gl/program/text/osmesa.inc"
};
static const unsigned char egl[] = {
#include "conformance/gl/program/text/egl.inc"
};
static const unsigned char opengl[] = {
#include "conformance/gl/program/text/opengl.inc"
};
static const unsigned char gles1[] = {
#include "conformance/gl/program/text/gles1.inc"
};
static const unsigned char layer[] = {
#include "conformance/gl/program/text/layer.inc"
};
static const unsigned char glx[] = {
#include "conformance/gl/program/text/glx.inc"
};
static const unsigned char wgl[] = {
#include "conformance/gl/program/text/wgl.inc"
};
static const unsigned char embedded[] = {
#include "conformance/gl/program/text/embedded.inc"
};

static const struct gl_program_context contexts[] = {
    {"osmesa", {.libraries = "-ldl"}, {load, osmesa, find}, false},
    {"egl", {.libraries = "-ldl"}, {load, egl, opengl, find}, false},
    {"gles1", {.libraries = "-ldl"}, {load, egl, gles1, find}, false},
    {"gles2-layer", {.libraries = "-ldl"}, {load, egl, layer, find}, false},
    {"glx", {.needs_display = true, .libraries = "-ldl -lX11"}, {load, glx, find}, false},
    {"wgl", {.windows = true, .libraries = "-lopengl32 -lgdi32"}, {wgl, find}, false},
    {"embedded", {.libraries = "context.c $CFLAGS $LDLIBS -lm"}, {embedded}, true},
};

const struct gl_program_context *gl_program_context(const char *driver,
                                                    const struct capabilities *capabilities)
{
    const bool es = capabilities->profile == GL_PROFILE_ES1;
    for (size_t i = 0; i < COUNT_OF(contexts); i++) {
        if (strcmp(driver, contexts[i].driver) == 0 && !(es && strcmp(driver, "egl") == 0)) {
            return &contexts[i];
        }
    }
    /* EGL on a window system reaches the same driver as its pbuffer does. */
    return gl_program_context(es ? "gles1" : "egl", capabilities);
}
