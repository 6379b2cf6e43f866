/* Finds the GL functions of a context, and describes the driver from them. */
/*
 * A look-up that succeeds proves nothing: libglvnd and Mesa answer to any name. So a function is
 * looked up only if the context's version or extensions promise it.
 */
#include "conformance/drivers/gl/functions.h"

#include <ctype.h>
#include <string.h>

enum { NAME_SIZE = 64, MAX_PENDING_ERRORS = 16, REQUIRED_LIGHTS = 8, NO_VERSION = 1000 };

/* Functions that came after OpenGL 1.1, by a part of their names. */
static const struct origin {
    const char *part;
    int version;
    const char *extension, *suffix;
} origins[] = {
    {"DrawRangeElements", 12, "GL_EXT_draw_range_elements", "EXT"},
    {"TransposeMatrix", 13, "GL_ARB_transpose_matrix", "ARB"},
    {"ActiveTexture", 13, "GL_ARB_multitexture", "ARB"},
    {"MultiTexCoord", 13, "GL_ARB_multitexture", "ARB"},
    {"SecondaryColor", 14, "GL_EXT_secondary_color", "EXT"},
    {"MultiDraw", 14, "GL_EXT_multi_draw_arrays", "EXT"},
    {"BindBuffer", 15, "GL_ARB_vertex_buffer_object", "ARB"},
    {"BufferData", 15, "GL_ARB_vertex_buffer_object", "ARB"},
    {"BufferSubData", 15, "GL_ARB_vertex_buffer_object", "ARB"},
    {"Buffers", 15, "GL_ARB_vertex_buffer_object", "ARB"},
    {"Shader", 20, NULL, NULL},
    {"ProgramARB", NO_VERSION, "GL_ARB_vertex_program", "ARB"},
    {"ProgramStringARB", NO_VERSION, "GL_ARB_vertex_program", "ARB"},
    {"Program", 20, NULL, NULL},
    {"Uniform", 20, NULL, NULL},
    {"ClampColor", 30, "GL_ARB_color_buffer_float", "ARB"},
    {"Framebuffer", 30, "GL_EXT_framebuffer_object", "EXT"},
    {"Framebuffer", 30, "GL_ARB_framebuffer_object", ""},
    {"Renderbuffer", 30, "GL_EXT_framebuffer_object", "EXT"},
    {"Renderbuffer", 30, "GL_ARB_framebuffer_object", ""},
    {"ProvokingVertex", 32, "GL_ARB_provoking_vertex", ""},
    {"ProvokingVertex", 32, "GL_EXT_provoking_vertex", "EXT"},
};

static const char es10_functions[] =
    "glActiveTexture glBindTexture glClear glClearColor glClientActiveTexture glColor4f glColor4x "
    "glColorPointer glCullFace glDeleteTextures glDisable glDisableClientState glDrawArrays "
    "glDrawElements glEnable glEnableClientState glFinish glFlush glFrontFace glGetError "
    "glGetIntegerv glHint glLightModelf glLightModelfv glLightModelx glLightModelxv glLightf "
    "glLightfv glLightx glLightxv glLoadIdentity glLoadMatrixf glLoadMatrixx glMaterialf "
    "glMaterialfv glMaterialx glMaterialxv glMatrixMode glMultMatrixf glMultMatrixx "
    "glMultiTexCoord4f glMultiTexCoord4x glNormal3f glNormal3x glNormalPointer glPixelStorei "
    "glPopMatrix glPushMatrix glReadPixels glRotatef glRotatex glScalef glScalex glShadeModel "
    "glStencilFunc glStencilOp "
    "glTexCoordPointer glTexEnvf glTexEnvfv glTexEnvx glTexEnvxv glTexImage2D glTexParameterf "
    "glTexParameterx glTranslatef glTranslatex glVertexPointer glViewport";

static const char es11_functions[] =
    "glBindBuffer glBufferData glBufferSubData glColor4ub glDeleteBuffers glGenBuffers "
    "glGetBooleanv glGetFixedv glGetFloatv glGetLightfv glGetLightxv glGetMaterialfv "
    "glGetMaterialxv glIsEnabled glTexEnvi glTexEnviv glTexParameteri";

bool gl_offers(const struct gl_functions *gl, int version, const char *extension)
{
    return gl->version >= version || (extension && has_extension(gl->extensions, extension));
}

GLenum gl_take_error(const struct gl_functions *gl)
{
    GLenum first = gl->GetError();
    GLenum next = first;
    for (int i = 0; i < MAX_PENDING_ERRORS && next != GL_NO_ERROR; i++) {
        next = gl->GetError();
    }
    return first;
}

static bool has_immediate_mode(const struct gl_functions *gl)
{
    return gl->Begin && gl->Vertex2f && gl->End;
}

bool gl_can_draw(const struct gl_functions *gl)
{
    return has_immediate_mode(gl) ||
           (gl->EnableClientState && gl->DisableClientState && gl->VertexPointer && gl->DrawArrays);
}

void gl_draw_plainly(const struct gl_functions *gl, GLenum mode, const GLfloat *vertices, int count)
{
    if (has_immediate_mode(gl)) {
        gl->Begin(mode);
        for (int i = 0; i < 2 * count; i += 2) {
            gl->Vertex2f(vertices[i], vertices[i + 1]);
        }
        gl->End();
        return;
    }
    gl->VertexPointer(2, GL_FLOAT, 0, vertices);
    gl->EnableClientState(GL_VERTEX_ARRAY);
    gl->DrawArrays(mode, 0, count);
    gl->DisableClientState(GL_VERTEX_ARRAY);
    gl->VertexPointer(4, GL_FLOAT, 0, NULL);
}

static bool ends_with(const char *text, const char *end)
{
    size_t length = strlen(text), end_length = strlen(end);
    return length >= end_length && strcmp(text + length - end_length, end) == 0;
}

static any_function find_suffixed(struct platform *platform, const char *name, const char *suffix)
{
    char whole[NAME_SIZE];
    int length = (int)strlen(name) - (ends_with(name, "ARB") ? 3 : 0);
    snprintf(whole, sizeof whole, "%.*s%s", length, name, suffix);
    return platform->functions->find(platform, whole);
}

static any_function find_desktop(const struct gl_functions *gl, struct platform *platform,
                                 const char *name)
{
    if ((ends_with(name, "x") && !ends_with(name, "Matrix") && !ends_with(name, "Vertex")) ||
        ends_with(name, "xv") || ends_with(name, "Fixedv")) {
        return has_extension(gl->extensions, "GL_OES_fixed_point")
                   ? find_suffixed(platform, name, "OES")
                   : NULL;
    }
    bool later = false;
    any_function function = NULL;
    for (size_t i = 0; i < COUNT_OF(origins) && !function; i++) {
        const struct origin *origin = &origins[i];
        if (!strstr(name, origin->part)) {
            continue;
        }
        later = true;
        if (gl->version >= origin->version) {
            function = find_suffixed(platform, name, "");
        }
        if (!function && origin->extension && has_extension(gl->extensions, origin->extension)) {
            function = find_suffixed(platform, name, origin->suffix);
        }
    }
    return later ? function : platform->functions->find(platform, name);
}

static any_function find_promised(const struct gl_functions *gl, struct platform *platform,
                                  const char *name)
{
    if (gl->profile == GL_PROFILE_DESKTOP) {
        return find_desktop(gl, platform, name);
    }
    bool promised = has_extension(es10_functions, name) ||
                    (gl->version >= 11 && has_extension(es11_functions, name));
    return promised ? platform->functions->find(platform, name) : NULL;
}

struct member_name {
    const char *name;
    size_t offset; /* in struct gl_functions */
};

/* Returns the name of the first that is missing, or NULL. */
static const char *find_all(struct gl_functions *gl, struct platform *platform,
                            const struct member_name *symbols, size_t count)
{
    const char *missing = NULL;
    for (size_t i = 0; i < count; i++) {
        any_function function = find_promised(gl, platform, symbols[i].name);
        memcpy((char *)gl + symbols[i].offset, &function, sizeof function);
        if (!function && !missing) {
            missing = symbols[i].name;
        }
    }
    return missing;
}

static const char *get_string(const struct gl_functions *gl, GLenum name)
{
    const char *text = (const char *)gl->GetString(name);
    return text ? text : "";
}

static bool read_version(struct gl_functions *gl, struct error *error)
{
    const char *text = get_string(gl, GL_VERSION);
    if (!*text) {
        return error_set(error, ERROR_DRIVER,
                         "the GL library gives no GL_VERSION: its functions do not reach the "
                         "context that was made for it");
    }
    const char *number = text + strcspn(text, "0123456789");
    bool readable = number[0] && number[1] == '.' && isdigit((unsigned char)number[2]);
    gl->version = readable ? 10 * (number[0] - '0') + number[2] - '0' : 10;
    if (strncmp(text, "OpenGL ES", strlen("OpenGL ES")) == 0) {
        if (gl->version >= 20) {
            return error_set(error, ERROR_DRIVER,
                             "the context is \"%s\", which has no fixed-function lighting", text);
        }
        gl->profile = GL_PROFILE_ES1;
    }
    gl->extensions = get_string(gl, GL_EXTENSIONS);
    return true;
}

bool gl_functions_load(struct gl_functions *gl, struct platform *platform, struct error *error)
{
#define SYMBOL(name, ...) {"gl" #name, offsetof(struct gl_functions, name)},
    static const struct member_name basic[] = {BASIC_FUNCTIONS(SYMBOL)};
    static const struct member_name optional[] = {OPTIONAL_FUNCTIONS(SYMBOL)};
    static const struct member_name framebuffers[] = {FRAMEBUFFER_FUNCTIONS(SYMBOL)};
    static const struct member_name shaders[] = {SHADER_FUNCTIONS(SYMBOL)};
    static const struct member_name arb_programs[] = {ARB_PROGRAM_FUNCTIONS(SYMBOL)};
#undef SYMBOL
    *gl = (struct gl_functions){.profile = platform->profile};
    gl->GetString = (gl_string_getter *)platform->functions->find(platform, "glGetString");
    if (gl->GetString && !read_version(gl, error)) {
        return false;
    }
    const char *missing =
        gl->GetString ? find_all(gl, platform, basic, COUNT_OF(basic)) : "glGetString";
    if (missing) {
        return error_set(error, ERROR_DRIVER, "the GL library has no %s, which the harness needs",
                         missing);
    }
    find_all(gl, platform, optional, COUNT_OF(optional));
    gl->has_framebuffers = !find_all(gl, platform, framebuffers, COUNT_OF(framebuffers));
    gl->has_shaders = !find_all(gl, platform, shaders, COUNT_OF(shaders));
    gl->has_arb_programs = has_extension(gl->extensions, "GL_ARB_vertex_program") &&
                           has_extension(gl->extensions, "GL_ARB_fragment_program") && gl->Enable &&
                           !find_all(gl, platform, arb_programs, COUNT_OF(arb_programs));
    for (size_t i = 0; i < GL_CALL_COUNT; i++) {
        if (i != CALL_gluLookAt) {
            gl->calls[i] = find_promised(gl, platform, gl_call_infos[i].name);
        }
    }
    return true;
}

static unsigned list_features(const struct gl_functions *gl)
{
    if (gl->profile == GL_PROFILE_ES1) {
        return GL_FEATURE_RESCALE_NORMAL | (gl->version >= 11 ? GL_FEATURE_TEXTURE_COMBINE : 0U);
    }
    bool combine = gl_offers(gl, 13, "GL_ARB_texture_env_combine") &&
                   gl_offers(gl, 13, "GL_ARB_texture_env_dot3");
    return (gl_offers(gl, 12, "GL_EXT_separate_specular_color") ? GL_FEATURE_SEPARATE_SPECULAR
                                                                : 0U) |
           (gl_offers(gl, 12, "GL_EXT_rescale_normal") ? GL_FEATURE_RESCALE_NORMAL : 0U) |
           (gl->FeedbackBuffer && gl->RenderMode ? GL_FEATURE_FEEDBACK : 0U) |
           (gl->GetFloatv ? GL_FEATURE_RASTER_COLOR : 0U) |
           (gl_offers(gl, 30, "GL_ARB_half_float_vertex") ? GL_FEATURE_HALF_ARRAYS : 0U) |
           (gl_offers(gl, 33, "GL_ARB_vertex_type_2_10_10_10_rev") ? GL_FEATURE_PACKED_ARRAYS
                                                                   : 0U) |
           (gl_offers(gl, 32, "GL_ARB_vertex_array_bgra") ? GL_FEATURE_BGRA_ARRAYS : 0U) |
           (gl->has_shaders ? GL_FEATURE_GLSL : 0U) |
           (gl->has_arb_programs ? GL_FEATURE_ARB_PROGRAMS : 0U) |
           (combine ? GL_FEATURE_TEXTURE_COMBINE : 0U);
}

/* Mesa lists NV_light_max_exponent too, with the usual limits. */
static unsigned list_high_exponents(const struct gl_functions *gl)
{
    GLint shininess = 0, spot = 0;
    if (has_extension(gl->extensions, "GL_NV_light_max_exponent")) {
        gl->GetIntegerv(GL_MAX_SHININESS_NV, &shininess);
        gl->GetIntegerv(GL_MAX_SPOT_EXPONENT_NV, &spot);
    }
    return (shininess > 128 ? GL_FEATURE_HIGH_SHININESS : 0U) |
           (spot > 128 ? GL_FEATURE_HIGH_SPOT_EXPONENT : 0U);
}

void gl_describe(const struct gl_functions *gl, struct driver_identity *identity)
{
    snprintf(identity->vendor, sizeof identity->vendor, "%s", get_string(gl, GL_VENDOR));
    snprintf(identity->renderer, sizeof identity->renderer, "%s", get_string(gl, GL_RENDERER));
    snprintf(identity->version, sizeof identity->version, "%s", get_string(gl, GL_VERSION));

    struct capabilities *capabilities = &identity->capabilities;
    capabilities->profile = (int)gl->profile;
    capabilities->features = list_features(gl) | list_high_exponents(gl);
    /* A driver that does not answer is held to the specification's minimum. */
    GLint lights = 0;
    gl->GetIntegerv(GL_MAX_LIGHTS, &lights);
    capabilities->max_lights = lights > 0 ? lights : REQUIRED_LIGHTS;
    for (size_t i = 0; i < GL_CALL_COUNT; i++) {
        /* The planner turns GLU's calls into GL's. */
        capabilities->missing_calls[i] = !gl->calls[i] && i != CALL_gluLookAt;
    }
}
