/* The GL functions that the traits change. */
#include "conformance/drivers/tests/awkward_gl/gl.h"

#include <GL/gl.h>
#include <GL/glext.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/drivers/tests/awkward_gl/traits.h"

enum { LARGEST_COLOR = 1024, USUAL_EXPONENT = 128, HIGH_EXPONENT = 1024, ATTRIB_DEPTH = 16 };

static any_function (*real_function)(const char *name);
static bool no_depth_buffer;

/* Looks each function up once for each place that calls it. */
#define REAL(name)                                                                                 \
    __extension__({                                                                                \
        static any_function found;                                                                 \
        found = found ? found : real_function(#name);                                              \
        (__typeof__(name) *)found;                                                                 \
    })

void drop_depth_buffer(void)
{
    no_depth_buffer = true;
}

static GLint ask(GLenum name)
{
    GLint value = 0;
    REAL(glGetIntegerv)(name, &value);
    return value;
}

/* ---- Parameters */

/* Mesa stops at 128, so a higher exponent is accepted but not honoured. */
static GLfloat take_number(GLenum name, GLfloat value)
{
    if (name != GL_SHININESS && (name < GL_SPOT_EXPONENT || name > GL_QUADRATIC_ATTENUATION)) {
        return value;
    }
    if (!isfinite(value) && trait_applies(TRAIT_refuses_nan)) {
        return -1;
    }
    const bool high = (name == GL_SHININESS || name == GL_SPOT_EXPONENT) &&
                      value > USUAL_EXPONENT && value <= HIGH_EXPONENT;
    return high && trait_applies(TRAIT_high_exponents) ? USUAL_EXPONENT : value;
}

static const GLfloat *take_vector(GLenum name, const GLfloat *values, GLfloat taken[4])
{
    if (name == GL_SHININESS || (name >= GL_SPOT_EXPONENT && name <= GL_QUADRATIC_ATTENUATION)) {
        taken[0] = take_number(name, values[0]);
        return taken;
    }
    if ((name < GL_AMBIENT || name > GL_SPECULAR) && name != GL_EMISSION &&
        name != GL_AMBIENT_AND_DIFFUSE && name != GL_LIGHT_MODEL_AMBIENT) {
        return values;
    }
    for (int i = 0; i < 4; i++) {
        const bool wraps = fabsf(values[i]) > LARGEST_COLOR && trait_applies(TRAIT_small_colors);
        taken[i] = wraps ? remainderf(values[i], 2 * LARGEST_COLOR) : values[i];
    }
    return taken;
}

#define PARAMETER_WRAPPERS(Kind)                                                                   \
    static void wrapped_gl##Kind##f(GLenum target, GLenum name, GLfloat value)                     \
    {                                                                                              \
        REAL(gl##Kind##f)(target, name, take_number(name, value));                                 \
    }                                                                                              \
    static void wrapped_gl##Kind##i(GLenum target, GLenum name, GLint value)                       \
    {                                                                                              \
        REAL(gl##Kind##i)(target, name, (GLint)take_number(name, (GLfloat)value));                 \
    }                                                                                              \
    static void wrapped_gl##Kind##fv(GLenum target, GLenum name, const GLfloat *values)            \
    {                                                                                              \
        REAL(gl##Kind##fv)(target, name, take_vector(name, values, (GLfloat[4]){0}));              \
    }
PARAMETER_WRAPPERS(Light)
PARAMETER_WRAPPERS(Material)

static void wrapped_glLightModelfv(GLenum name, const GLfloat *values)
{
    REAL(glLightModelfv)(name, take_vector(name, values, (GLfloat[4]){0}));
}

static void wrapped_glGetIntegerv(GLenum name, GLint *values)
{
    if ((name == GL_MAX_SHININESS_NV || name == GL_MAX_SPOT_EXPONENT_NV) &&
        trait_applies(TRAIT_high_exponents)) {
        *values = HIGH_EXPONENT;
    } else if (name == GL_DEPTH_BITS && no_depth_buffer) {
        *values = 0;
    } else {
        REAL(glGetIntegerv)(name, values);
    }
}

static void wrapped_glNormal3b(GLbyte x, GLbyte y, GLbyte z)
{
    if (trait_applies(TRAIT_later_signed_rule)) {
        REAL(glNormal3d)(fmax(x / 127.0, -1), fmax(y / 127.0, -1), fmax(z / 127.0, -1));
    } else {
        REAL(glNormal3b)(x, y, z);
    }
}

/* ---- The attribute stack. A query would flush Mesa's state, so the colour is followed here. */

static GLfloat current_color[4] = {1, 1, 1, 1};
static struct {
    GLbitfield mask;
    GLfloat color[4];
} pushed[ATTRIB_DEPTH];

static void wrapped_glColor4f(GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    memcpy(current_color, (const GLfloat[]){red, green, blue, alpha}, sizeof current_color);
    REAL(glColor4f)(red, green, blue, alpha);
}

static void wrapped_glPushAttrib(GLbitfield mask)
{
    const GLint depth = ask(GL_ATTRIB_STACK_DEPTH);
    if (depth < ATTRIB_DEPTH) {
        pushed[depth].mask = ask(GL_LIST_INDEX) ? 0 : mask;
        memcpy(pushed[depth].color, current_color, sizeof current_color);
    }
    REAL(glPushAttrib)(mask);
}

static void wrapped_glPopAttrib(void)
{
    const GLint top = ask(GL_ATTRIB_STACK_DEPTH) - 1;
    const GLbitfield groups = GL_CURRENT_BIT | GL_ENABLE_BIT | GL_LIGHTING_BIT;
    if (top >= 0 && top < ATTRIB_DEPTH && !ask(GL_LIST_INDEX) &&
        (pushed[top].mask & groups) == (GL_CURRENT_BIT | GL_ENABLE_BIT) &&
        REAL(glIsEnabled)(GL_COLOR_MATERIAL) && trait_applies(TRAIT_color_pops_first)) {
        REAL(glColor4fv)(pushed[top].color);
        /* The query makes Mesa's material follow. */
        REAL(glGetFloatv)(GL_CURRENT_COLOR, current_color);
    }
    REAL(glPopAttrib)();
}

/* ---- Drawing */

static bool in_primitive, normalizing;

static void start_draw(void)
{
    normalizing = !ask(GL_LIST_INDEX) && REAL(glIsEnabled)(GL_RESCALE_NORMAL) &&
                  !REAL(glIsEnabled)(GL_NORMALIZE) && trait_applies(TRAIT_rescale_normalizes);
    if (normalizing) {
        REAL(glEnable)(GL_NORMALIZE);
    }
}

static void finish_draw(void)
{
    if (normalizing) {
        REAL(glDisable)(GL_NORMALIZE);
    }
    normalizing = false;
}

static void wrapped_glBegin(GLenum mode)
{
    if (!in_primitive) {
        start_draw();
    }
    in_primitive |= mode <= GL_POLYGON;
    REAL(glBegin)(mode);
}

static void wrapped_glEnd(void)
{
    REAL(glEnd)();
    in_primitive = false;
    finish_draw();
}

static void wrapped_glDrawArrays(GLenum mode, GLint first, GLsizei count)
{
    REAL(glDrawArrays)(mode, first, count);
    if (!in_primitive && REAL(glIsEnabled)(GL_NORMAL_ARRAY) && trait_applies(TRAIT_arrays_spoil)) {
        REAL(glNormal3f)(-3, 5, 7);
    }
}

static void wrapped_glEnable(GLenum capability)
{
    if (capability != GL_DEPTH_TEST || !no_depth_buffer) {
        REAL(glEnable)(capability);
    }
}

/* ---- The framebuffer */

static void wrapped_glRenderbufferStorage(GLenum target, GLenum format, GLsizei width,
                                          GLsizei height)
{
    const bool in_floats = format == GL_RGBA8 && trait_applies(TRAIT_truncating);
    ((PFNGLRENDERBUFFERSTORAGEPROC)real_function("glRenderbufferStorage"))(
        target, in_floats ? GL_RGBA32F : format, width, height);
}

static void read_truncated(GLint x, GLint y, GLsizei width, GLsizei height, GLubyte *pixels)
{
    const size_t count = 4 * (size_t)width * (size_t)height;
    GLfloat *exact = calloc(count, sizeof *exact);
    if (!exact) {
        abort();
    }
    REAL(glReadPixels)(x, y, width, height, GL_RGBA, GL_FLOAT, exact);
    for (size_t i = 0; i < count; i++) {
        /* The excess keeps a float that stands for k / 255 at k. */
        pixels[i] = (GLubyte)(fmin(fmax(exact[i], 0), 1) * 255.0001);
    }
    free(exact);
}

static void wrapped_glReadPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                                 GLenum type, void *pixels)
{
    const bool bytes = type == GL_UNSIGNED_BYTE;
    if (trait_applies(TRAIT_crashing)) {
        abort();
    }
    if (bytes && trait_applies(TRAIT_truncating)) {
        read_truncated(x, y, width, height, pixels);
        return;
    }
    const GLenum order = trait_applies(TRAIT_swapped) ? GL_BGRA : format;
    REAL(glReadPixels)(x, y, width, height, order, type, pixels);
    for (GLsizei i = 0; bytes && i < 4 * width * height && trait_applies(TRAIT_coarse); i++) {
        ((GLubyte *)pixels)[i] &= 0xf8;
    }
}

any_function wrap_gl_function(const char *name, any_function (*find_real)(const char *name))
{
    static const struct {
        const char *name;
        any_function function;
    } wrappers[] = {
#define WRAPPER(name) {#name, (any_function)wrapped_##name}
        WRAPPER(glLightf),       WRAPPER(glLighti),      WRAPPER(glLightfv),
        WRAPPER(glMaterialf),    WRAPPER(glMateriali),   WRAPPER(glMaterialfv),
        WRAPPER(glLightModelfv), WRAPPER(glGetIntegerv), WRAPPER(glNormal3b),
        WRAPPER(glColor4f),      WRAPPER(glPushAttrib),  WRAPPER(glPopAttrib),
        WRAPPER(glBegin),        WRAPPER(glEnd),         WRAPPER(glDrawArrays),
        WRAPPER(glEnable),       WRAPPER(glReadPixels),  WRAPPER(glRenderbufferStorage),
#undef WRAPPER
    };
    real_function = find_real;
    for (size_t i = 0; i < sizeof wrappers / sizeof *wrappers; i++) {
        if (strcmp(name, wrappers[i].name) == 0) {
            return wrappers[i].function;
        }
    }
    return find_real(name);
}
