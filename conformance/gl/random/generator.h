/* The random generator's state, and what all its parts use. */
#ifndef GL_RANDOM_GENERATOR_H
#define GL_RANDOM_GENERATOR_H

#include "conformance/gl/table/emit.h"
#include "conformance/util/random.h"

enum { GL_SHAPE_LIGHTS = 8 };

struct gl_light_shape {
    GLenum name;
    bool positional, attenuated, cone;
};

/* How a wide hunt draws. The others use only the first. */
enum gl_technique {
    GL_TECHNIQUE_PLAIN,
    GL_TECHNIQUE_EVALUATOR,
    GL_TECHNIQUE_RECT,
    GL_TECHNIQUE_INTERLEAVED,
    GL_TECHNIQUE_MULTI_DRAW,
    GL_TECHNIQUE_ENCODED,
    GL_TECHNIQUES
};

/* The part of a shape that only a wide hunt has. */
struct gl_wide_shape {
    enum gl_technique technique;
    bool outlined, culled, clipped, first_provokes, projective_matrix;
    bool half_floats; /* or else packed integers, for GL_TECHNIQUE_ENCODED */
};

/* All that makes a driver compile another shader. Many cases in a row share it. */
struct gl_shape {
    int light_count;
    struct gl_light_shape lights[GL_SHAPE_LIGHTS];
    bool local_viewer, two_side, separate_specular, normalize, rescale, unclamped;
    bool flat, dull, projective;
    /* What changes between vertices: a face or 0, and an entry of gl_initial_material. */
    GLenum vertex_material;
    int vertex_parameter;
    bool tracked;
    GLenum tracked_face, tracked_mode;
    enum path path;
    bool arrays, padded;
    enum value_type normal_type, color_type;
};

struct gl_generator {
    const struct capabilities *capabilities;
    struct gl_shape shape;
    const struct gl_wide_shape *wide; /* or NULL */
    struct random random;
    struct call_list *out;
};

static inline double gl_between(struct gl_generator *generator, double low, double high)
{
    return random_between(&generator->random, low, high);
}

static inline bool gl_one_in(struct gl_generator *generator, unsigned n)
{
    return random_below(&generator->random, n) == 0;
}

static inline bool gl_has_call(const struct gl_generator *generator, enum gl_call id)
{
    return !generator->capabilities->missing_calls[id];
}

static inline bool gl_has_feature(const struct gl_generator *generator, enum gl_feature feature)
{
    return generator->capabilities->features & feature;
}

static inline bool gl_is_desktop(const struct gl_generator *generator)
{
    return generator->capabilities->profile == GL_PROFILE_DESKTOP;
}

#define GL_PICK(generator, choices) (choices)[random_below(&(generator)->random, COUNT_OF(choices))]

/* Table 2.9 backwards: the integer that stands for a colour or a normal's component. */
double gl_to_type(enum value_type type, double value);

/* Mostly through the float call, whose integer and fixed-point twins `ids` lists next. */
void gl_set_random_color(struct gl_generator *generator, const enum gl_call ids[3], GLenum owner,
                         GLenum name, double brightest);
/* `parameter` is an entry of gl_initial_material. */
void gl_set_random_material(struct gl_generator *generator, GLenum face, int parameter);

#endif
