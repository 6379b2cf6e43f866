/* The names of GL's constants, and of the functions that cannot affect lighting. */
#include "conformance/gl/table/names.h"

#include <fnmatch.h>

#include "conformance/gl/table/shader_state.h"

const struct constant gl_constants[GL_CONSTANT_COUNT] = {
#define CONSTANT(name) {#name, name, false},
#define BIT(name) {#name, name, true},
#include "conformance/gl/table/constants.def"
};

const char *gl_enum_name(uint32_t value)
{
    for (size_t i = 0; i < GL_CONSTANT_COUNT; i++) {
        if (gl_constants[i].value == value && !gl_constants[i].bit) {
            return gl_constants[i].name;
        }
    }
    return NULL;
}

static bool takes_primitive(const struct call *call)
{
    const int operation = call->info->operation;
    return operation == GL_OPERATION_BEGIN ||
           (gl_reads_arrays(call) && operation != GL_OPERATION_ARRAY_ELEMENT);
}

/* These bits have the values of glPushAttrib's first two. */
static const char *name_client_groups(uint32_t mask)
{
    static const char *const names[] = {NULL, "GL_CLIENT_PIXEL_STORE_BIT",
                                        "GL_CLIENT_VERTEX_ARRAY_BIT",
                                        "GL_CLIENT_PIXEL_STORE_BIT | GL_CLIENT_VERTEX_ARRAY_BIT"};
    return mask == GL_CLIENT_ALL_ATTRIB_BITS ? "GL_CLIENT_ALL_ATTRIB_BITS"
           : mask < COUNT_OF(names)          ? names[mask]
                                             : NULL;
}

const char *gl_name_argument(const struct call *call, int index, double value)
{
    if (!(value >= 0 && value <= UINT32_MAX) || (uint32_t)value != value) {
        return NULL;
    }
    const uint32_t number = (uint32_t)value;
    const bool is_enum = call->info->parameters[index].type == VALUE_ENUM;
    const bool is_model = call->info->operation == GL_OPERATION_LIGHT_MODEL && index == 1;
    if (is_model && call->arguments[0] == GL_LIGHT_MODEL_COLOR_CONTROL) {
        return number > GL_POLYGON ? gl_enum_name(number) : NULL;
    }
    if (call->info->operation == GL_OPERATION_CLAMP_COLOR && index == 1 && number <= GL_TRUE) {
        return number ? "GL_TRUE" : "GL_FALSE";
    }
    if (call->info->operation == GL_OPERATION_PUSH_CLIENT_ATTRIB) {
        return name_client_groups(number);
    }
    if (index == 0 && number == GL_BGRA &&
        (call->info->operation == GL_OPERATION_COLOR_POINTER ||
         call->info->operation == GL_OPERATION_SECONDARY_COLOR_POINTER)) {
        return "GL_BGRA";
    }
    if (!is_enum || (number <= GL_POLYGON && !(index == 0 && takes_primitive(call)))) {
        return NULL;
    }
    return gl_enum_name(number);
}

bool gl_is_irrelevant(const char *function)
{
    static const char *const patterns[] = {
        /* Projection, viewport and framebuffer */
        "glViewport", "glFrustum*", "glOrtho*", "gluPerspective", "gluOrtho2D", "gluPickMatrix",
        "glClear*", "glDepth*", "glStencil*", "glScissor", "glColorMask", "glDrawBuffer*",
        "glReadBuffer", "glReadPixels", "glAccum", "glClipPlane[fx]*", "gl*Framebuffer*",
        "gl*Renderbuffer*",
        /* Rasterisation and fragments */
        "glPolygonOffset*", "glPolygonStipple", "glPointSize*", "glPointParameter*", "glLineWidth*",
        "glLineStipple", "glEdgeFlag*", "glBlend*", "glAlphaFunc*", "glLogicOp", "glFog*", "glHint",
        "glSampleCoverage*", "glPixel*", "glBitmap", "glDrawPixels", "glCopyPixels",
        /* Textures */
        "glTex*", "glMultiTexCoord*", "gl*Texture", "gl*TextureARB", "gl*Textures", "glCopyTex*",
        "glCompressedTex*", "glGenerateMipmap*", "gluBuild?DMipmaps",
        /* Names and queries */
        "glGenLists", "glGenBuffers*", "glIsList", "glIsBuffer*", "glGetString*", "glGetDoublev",
        "glGetTex*", "glFeedbackBuffer", "glPassThrough", "gluErrorString", "gluProject",
        "gluUnProject",
        /* Window systems; GLUT's shapes are left out, because they draw */
        "glX*", "egl*", "wgl*", "CGL*", "OSMesa*", "SDL_*", "glfw*", "glew*", "glutInit*",
        "glut*Func", "glut*Window", "glutMainLoop", "glutSwapBuffers", "glutPostRedisplay",
        "glut*Menu*", "glutGet", "glutFullScreen", "glutSetCursor"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        if (fnmatch(patterns[i], function, 0) == 0) {
            return true;
        }
    }
    return false;
}
