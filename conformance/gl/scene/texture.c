/* A scene's one texture, and the texture environment. */
#include "conformance/gl/scene/texture.h"

#include "ref/real.h"

enum { MAX_TEXTURE_SIZE = 64 }; /* the least that a driver must take */

/* How far a coordinate may be off, in texels, once it is in a sampler's fixed point. */
#define SUBTEXEL (1.0 / 64)

void texture_init(struct texture *texture)
{
    *texture = (struct texture){.mode = GL_MODULATE, .combine_rgb = GL_MODULATE};
}

static bool is_legal_size(double size)
{
    return size >= 1 && size <= MAX_TEXTURE_SIZE && ((unsigned)size & ((unsigned)size - 1)) == 0;
}

void texture_set_image(struct texture *texture, const struct call *call, struct gl_machine *machine)
{
    enum { TARGET, LEVEL, INTERNAL_FORMAT, WIDTH, HEIGHT, BORDER, FORMAT, TYPE };
    const double *a = call->arguments;
    if (a[TARGET] != GL_TEXTURE_2D || a[LEVEL] != 0 || a[BORDER] != 0 ||
        a[INTERNAL_FORMAT] != GL_RGBA || a[FORMAT] != GL_RGBA || a[TYPE] != GL_UNSIGNED_BYTE) {
        gl_machine_fail(machine, call,
                        "a scene's texture is level 0 of GL_TEXTURE_2D, without a border, in "
                        "GL_RGBA and GL_UNSIGNED_BYTE");
    } else if (!is_legal_size(a[WIDTH]) || !is_legal_size(a[HEIGHT])) {
        gl_machine_fail(machine, call, "a texture's sides are powers of two up to %d",
                        MAX_TEXTURE_SIZE);
    } else if (!call->data || call->data_type != VALUE_UBYTE ||
               call->data_count < 4 * a[WIDTH] * a[HEIGHT]) {
        gl_machine_fail(machine, call, "this texture needs an array of %.0f GLubyte",
                        4 * a[WIDTH] * a[HEIGHT]);
    } else {
        texture->width = (int)a[WIDTH];
        texture->height = (int)a[HEIGHT];
        texture->texels = call->data;
    }
}

void texture_set_environment(struct texture *texture, const struct call *call,
                             struct gl_machine *machine)
{
    /* Sources and operands may only be given values that mean what their initial ones do. */
    static const GLenum settings[][2] = {
        {GL_TEXTURE_ENV_MODE, GL_MODULATE}, {GL_TEXTURE_ENV_MODE, GL_REPLACE},
        {GL_TEXTURE_ENV_MODE, GL_COMBINE},  {GL_COMBINE_RGB, GL_MODULATE},
        {GL_COMBINE_RGB, GL_DOT3_RGB},      {GL_COMBINE_RGB, GL_DOT3_RGBA},
        {GL_SRC0_RGB, GL_TEXTURE},          {GL_SRC1_RGB, GL_PREVIOUS},
        {GL_SRC1_RGB, GL_PRIMARY_COLOR},    {GL_OPERAND0_RGB, GL_SRC_COLOR},
        {GL_OPERAND1_RGB, GL_SRC_COLOR},
    };
    const GLenum name = (GLenum)call->arguments[1];
    const double value = call->arguments[2];
    bool known = false;
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        known |= settings[i][0] == name && settings[i][1] == value;
    }
    if (!known || call->arguments[0] != GL_TEXTURE_ENV) {
        gl_machine_fail(machine, call, "a scene's texture can only modulate, replace or give DOT3");
    } else if ((name != GL_TEXTURE_ENV_MODE || value == GL_COMBINE) &&
               !(machine->capabilities->features & GL_FEATURE_TEXTURE_COMBINE)) {
        gl_machine_skip(machine, "the driver has no texture combiners");
    } else if (name == GL_TEXTURE_ENV_MODE) {
        texture->mode = (GLenum)value;
    } else if (name == GL_COMBINE_RGB) {
        texture->combine_rgb = (GLenum)value;
    }
}

/* The texels along one axis that a coordinate may pick. */
struct texel_range {
    int exact, first, count;
};

static int wrap(double texel, int size)
{
    return isfinite(texel) ? (int)(texel - size * floor(texel / size)) : 0;
}

static struct texel_range texels_at(real coordinate, int size)
{
    const double first = floor(coordinate.low * size - SUBTEXEL);
    const double count = floor(coordinate.high * size + SUBTEXEL) - first + 1;
    return (struct texel_range){wrap(floor(coordinate.value * size), size), wrap(first, size),
                                count < size ? (int)count : size};
}

static real texel(const struct texture *texture, int s, int t, int channel)
{
    const int index = t % texture->height * texture->width + s % texture->width;
    return real_given(texture->texels[4 * index + channel] / 255.0, 0);
}

/* Table 3.24. */
static real dot3(const real a[3], const real b[3])
{
    const real half = real_exact(0.5);
    struct real_sum sum = {0};
    for (int i = 0; i < 3; i++) {
        real_sum_add(&sum, real_multiply(real_subtract(a[i], half), real_subtract(b[i], half)));
    }
    const real dot = real_multiply(real_exact(4), real_sum_total(&sum));
    /* On a float target, ARB_color_buffer_float leaves out the clamp. */
    return real_or(real_saturate(dot), dot);
}

static void combine(const struct texture *texture, int s, int t, const real fragment[4],
                    real out[4])
{
    const GLenum function = texture->mode == GL_COMBINE ? texture->combine_rgb : texture->mode;
    real source[4];
    for (int i = 0; i < 4; i++) {
        source[i] = texel(texture, s, t, i);
        out[i] = function == GL_REPLACE ? source[i] : real_multiply(source[i], fragment[i]);
    }
    if (function == GL_DOT3_RGB || function == GL_DOT3_RGBA) {
        out[0] = out[1] = out[2] = dot3(source, fragment);
        out[3] = function == GL_DOT3_RGBA ? out[0] : out[3];
    }
}

void texture_apply(const struct texture *texture, const real coordinates[2], real color[4])
{
    const struct texel_range s = texels_at(coordinates[0], texture->width);
    const struct texel_range t = texels_at(coordinates[1], texture->height);
    real fragment[4], other[4];
    memcpy(fragment, color, sizeof fragment);
    combine(texture, s.exact, t.exact, fragment, color);
    for (int i = 0; s.count * t.count > 1 && i < s.count * t.count; i++) {
        combine(texture, s.first + i % s.count, t.first + i / s.count, fragment, other);
        for (int c = 0; c < 4; c++) {
            color[c] = real_or(color[c], other[c]);
        }
    }
}
