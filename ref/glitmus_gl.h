/* The OpenGL state that lighting reads, driven by functions named after the GL calls. */
/*
 *     static struct glitmus_gl gl;
 *     glitmus_gl_init(&gl, GLITMUS_GL_DESKTOP, 8);
 *     glitmus_gl_enable(&gl, GL_LIGHTING, true);
 *     glitmus_gl_light(&gl, GL_LIGHT0, GL_POSITION, GL_FLOAT, (const double[]){0, 0, 1, 1}, true);
 *     struct glitmus_vertex vertex;
 *     const struct glitmus_setup *setup = glitmus_gl_vertex(&gl, position, &vertex);
 *
 * Enumerants have their GL values, so take them from any GL header; this one needs none.
 * Numbers arrive as doubles that hold what the application passed, and `type` says as what:
 * GL_FLOAT, GL_DOUBLE, GL_INT, GL_UNSIGNED_BYTE, GL_FIXED (65536 for 1.0) and so on. A normal or
 * a colour may also be the fields of a GL_INT_2_10_10_10_REV or GL_UNSIGNED_INT_2_10_10_10_REV.
 * A function returns the GL error that the call raises, or 0. A refused call changes nothing.
 */
#ifndef GLITMUS_GL_H
#define GLITMUS_GL_H

#include "glitmus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The least that desktop GL allows. ES 1.1 guarantees only 16 matrices. */
#define GLITMUS_GL_MATRIX_DEPTH 32
#define GLITMUS_GL_ATTRIB_DEPTH 16

typedef unsigned glitmus_enum;

enum glitmus_gl_profile {
    GLITMUS_GL_DESKTOP, /* OpenGL 2.1 with ARB_color_buffer_float */
    GLITMUS_GL_ES1      /* OpenGL ES 1.1 */
};

struct glitmus_gl_matrix {
    double values[16], error[16]; /* column-major */
};

/* What glPushAttrib can save. Read it freely; change it only through the functions. */
struct glitmus_gl_state {
    struct glitmus_setup setup;    /* its transform is current only after glitmus_gl_vertex */
    struct glitmus_vertex current; /* normal and colours */
    double color_indexes[2][3];
    bool color_material, color_sum;
    glitmus_enum color_material_face, color_material_mode;
    glitmus_enum shade_model, front_face, matrix_mode;
    glitmus_enum clamp_vertex_color; /* GL_TRUE, GL_FALSE or GL_FIXED_ONLY */
};

/* Assignment copies it. It is large, but unused stack is never touched. */
struct glitmus_gl {
    enum glitmus_gl_profile profile;
    bool float_target; /* decides GL_FIXED_ONLY; true at first, and the caller's to set */
    bool in_primitive; /* between glBegin and glEnd */
    glitmus_enum primitive;
    struct glitmus_gl_state state;
    bool transform_stale;
    int matrix_top;   /* matrices[matrix_top] is the model-view matrix */
    int attrib_count; /* entries in use */
    struct glitmus_gl_matrix matrices[GLITMUS_GL_MATRIX_DEPTH];
    unsigned attrib_masks[GLITMUS_GL_ATTRIB_DEPTH];
    struct glitmus_gl_state attribs[GLITMUS_GL_ATTRIB_DEPTH];
};

/* GL's initial state. max_lights is the driver's GL_MAX_LIGHTS, cut to GLITMUS_MAX_LIGHTS. */
void glitmus_gl_init(struct glitmus_gl *gl, enum glitmus_gl_profile profile, int max_lights);

/*
 * Fills `vertex` from the position and the current values, and returns the setup that lights it.
 * The setup lies inside `gl`, and follows later calls.
 */
const struct glitmus_setup *glitmus_gl_vertex(struct glitmus_gl *gl, const double position[4],
                                              struct glitmus_vertex *vertex);

glitmus_enum glitmus_gl_begin(struct glitmus_gl *gl, glitmus_enum primitive);
glitmus_enum glitmus_gl_end(struct glitmus_gl *gl);

/*
 * Knows GL_LIGHTING, GL_LIGHTi, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_RESCALE_NORMAL and
 * GL_COLOR_SUM. Any other capability gives GL_INVALID_ENUM, so handle your own ones first.
 */
glitmus_enum glitmus_gl_enable(struct glitmus_gl *gl, glitmus_enum capability, bool enabled);

/* How many values a light, light-model or material parameter takes; 0 if it is none of those. */
int glitmus_gl_parameter_count(glitmus_enum name);

/* `vector` tells glLightfv from glLightf, which refuses parameters of more than one value. */
glitmus_enum glitmus_gl_light(struct glitmus_gl *gl, glitmus_enum light, glitmus_enum name,
                              glitmus_enum type, const double *values, bool vector);
glitmus_enum glitmus_gl_light_model(struct glitmus_gl *gl, glitmus_enum name, glitmus_enum type,
                                    const double *values, bool vector);
glitmus_enum glitmus_gl_material(struct glitmus_gl *gl, glitmus_enum face, glitmus_enum name,
                                 glitmus_enum type, const double *values, bool vector);
glitmus_enum glitmus_gl_color_material(struct glitmus_gl *gl, glitmus_enum face, glitmus_enum mode);
glitmus_enum glitmus_gl_shade_model(struct glitmus_gl *gl, glitmus_enum mode);
glitmus_enum glitmus_gl_front_face(struct glitmus_gl *gl, glitmus_enum mode);
/* The fragment and read targets are checked, and otherwise ignored. */
glitmus_enum glitmus_gl_clamp_color(struct glitmus_gl *gl, glitmus_enum target, glitmus_enum clamp);

/* These cannot fail. A colour has `count` 3 or 4 values. */
void glitmus_gl_normal(struct glitmus_gl *gl, glitmus_enum type, const double values[3]);
void glitmus_gl_color(struct glitmus_gl *gl, glitmus_enum type, const double *values, int count);
void glitmus_gl_secondary_color(struct glitmus_gl *gl, glitmus_enum type, const double values[3]);

/* glColor with a computed colour, such as an evaluator's, which an implementation holds inexactly.
 */
void glitmus_gl_computed_color(struct glitmus_gl *gl, const struct glitmus_real color[4]);
void glitmus_gl_computed_normal(struct glitmus_gl *gl, const struct glitmus_real normal[3]);

/*
 * Matrices take real numbers: divide GL_FIXED by 65536 first. Only the model-view stack is kept:
 * in another matrix mode these calls do nothing. Past the guaranteed depth, a push gives
 * GL_STACK_OVERFLOW, though a driver with a deeper stack need not.
 */
glitmus_enum glitmus_gl_matrix_mode(struct glitmus_gl *gl, glitmus_enum mode);
glitmus_enum glitmus_gl_load_identity(struct glitmus_gl *gl);
glitmus_enum glitmus_gl_load_matrix(struct glitmus_gl *gl, const double matrix[16]);
glitmus_enum glitmus_gl_mult_matrix(struct glitmus_gl *gl, const double matrix[16]);
glitmus_enum glitmus_gl_translate(struct glitmus_gl *gl, double x, double y, double z);
glitmus_enum glitmus_gl_rotate(struct glitmus_gl *gl, double degrees, double x, double y, double z);
glitmus_enum glitmus_gl_scale(struct glitmus_gl *gl, double x, double y, double z);
glitmus_enum glitmus_gl_push_matrix(struct glitmus_gl *gl);
glitmus_enum glitmus_gl_pop_matrix(struct glitmus_gl *gl);

glitmus_enum glitmus_gl_push_attrib(struct glitmus_gl *gl, unsigned mask);
glitmus_enum glitmus_gl_pop_attrib(struct glitmus_gl *gl);

/* What a query must return, as numbers of the type asked for (section 6.1.2). */
struct glitmus_gl_answer {
    int count;
    struct glitmus_real values[16];
    const char *undefined; /* why anything may come back, or NULL; static text */
};

/* `type` is GL_FLOAT, GL_DOUBLE, GL_INT, GL_FIXED or GL_BOOL. After an error, count is 0. */
glitmus_enum glitmus_gl_get_light(const struct glitmus_gl *gl, glitmus_enum light,
                                  glitmus_enum name, glitmus_enum type,
                                  struct glitmus_gl_answer *answer);
glitmus_enum glitmus_gl_get_material(const struct glitmus_gl *gl, glitmus_enum face,
                                     glitmus_enum name, glitmus_enum type,
                                     struct glitmus_gl_answer *answer);
/* glGetFloatv and its kin. State that is not kept here gives GL_INVALID_ENUM. */
glitmus_enum glitmus_gl_get(const struct glitmus_gl *gl, glitmus_enum name, glitmus_enum type,
                            struct glitmus_gl_answer *answer);
glitmus_enum glitmus_gl_is_enabled(const struct glitmus_gl *gl, glitmus_enum capability,
                                   struct glitmus_gl_answer *answer);

/* What shaders may read besides the state itself (ARB_vertex_program, table X.3.3). */
enum glitmus_gl_derived {
    GLITMUS_GL_HALF_VECTOR, /* of unit length, for an infinite viewer and a vertex at the eye */
    GLITMUS_GL_SPOT_COSINE,
    GLITMUS_GL_SCENE_COLOR,     /* with the diffuse alpha */
    GLITMUS_GL_AMBIENT_PRODUCT, /* each with the material's alpha */
    GLITMUS_GL_DIFFUSE_PRODUCT,
    GLITMUS_GL_SPECULAR_PRODUCT,
};

/* As floats. `light` is GL_LIGHTi and `face` GL_FRONT or GL_BACK, even where one is not read. */
glitmus_enum glitmus_gl_get_derived(const struct glitmus_gl *gl, enum glitmus_gl_derived which,
                                    glitmus_enum light, glitmus_enum face,
                                    struct glitmus_gl_answer *answer);

/* Section 5.1. Every implementation has maps of this order. */
#define GLITMUS_GL_MAX_ORDER 8

/* An evaluator's map. One from glMap1 has a v order of 1, and the v domain 0 to 1. */
struct glitmus_gl_map {
    int size;            /* of a control point: 3 or 4 */
    int orders[2];       /* along u and v */
    double domain[2][2]; /* u1 and u2, then v1 and v2 */
    double points[GLITMUS_GL_MAX_ORDER][GLITMUS_GL_MAX_ORDER][4];
};

/* The domain coordinate of point `index` on a grid of so many steps from `first` to `last`. */
struct glitmus_real glitmus_gl_grid_point(int index, int steps, double first, double last);
/* The map's value at (u, v). A map of size 3 gives 1 as the fourth. */
void glitmus_gl_map_value(const struct glitmus_gl_map *map, const struct glitmus_real at[2],
                          struct glitmus_real value[4]);
/* GL_AUTO_NORMAL for a vertex map. False where the surface may have no normal. */
bool glitmus_gl_map_normal(const struct glitmus_gl_map *map, const struct glitmus_real at[2],
                           struct glitmus_real normal[3]);

#ifdef __cplusplus
}
#endif

#endif
