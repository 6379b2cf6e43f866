/* What the generator's two files share. */
#ifndef GL_RANDOM_GENERATOR_H
#define GL_RANDOM_GENERATOR_H

#include "conformance/gl/table/emit.h"
#include "conformance/util/random.h"

enum { GL_SHAPE_LIGHTS = 8 };

struct gl_light_shape {
    GLenum name;
    bool positional, attenuated, cone;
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

/* Table 2.9 backwards: the integer that stands for a colour or a normal's component. */
double gl_to_type(enum value_type type, double value);

void gl_generate_vertex_material(struct gl_generator *generator);
void gl_generate_color(struct gl_generator *generator);
void gl_generate_draw(struct gl_generator *generator);

#endif
