/* libglitmus: the fixed-function lighting equation in doubles, with each result's legal range. */
/*
 * Section numbers are those of OpenGL 2.1.
 *
 *     struct glitmus_setup setup;
 *     glitmus_setup_init(&setup);
 *     setup.lights[0].enabled = true;
 *     const struct glitmus_vertex vertex = {.position = {0, 0, -1, 1}, .normal = {0, 0, 1}};
 *     struct glitmus_trace trace;
 *     glitmus_light_vertex(&setup, &vertex, GLITMUS_FRONT, &trace);
 *     // trace.colors.primary[0].value is 0.84
 *
 * Every function is pure: no GL, no I/O, no globals. glitmus_gl.h builds a setup from GL calls.
 */
#ifndef GLITMUS_H
#define GLITMUS_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GLITMUS_MAX_LIGHTS 16

/* Section 2.1.1: each operation is accurate to about 1 part in 10^5. */
#define GLITMUS_OPERATION_ERROR 1e-5

/* The exact result, and the range that a conforming implementation may give instead. */
struct glitmus_real {
    double value, low, high;
};

enum glitmus_face { GLITMUS_FRONT, GLITMUS_BACK };

enum glitmus_model { GLITMUS_MODEL_GL, GLITMUS_MODEL_D3D9 };

enum glitmus_property {
    GLITMUS_EMISSION,
    GLITMUS_AMBIENT,
    GLITMUS_DIFFUSE,
    GLITMUS_SPECULAR,
    GLITMUS_PROPERTY_COUNT
};

/*
 * Members named *_error say how far an implementation's copy of the value may lie from it, after
 * the transforms and conversions that produced it. Leave them zero for values given directly.
 */
struct glitmus_material {
    double colors[GLITMUS_PROPERTY_COUNT][4];
    double shininess;
    double color_error[GLITMUS_PROPERTY_COUNT][4];
};

/* Position and direction are in eye coordinates. */
struct glitmus_light {
    bool enabled;
    double ambient[4], diffuse[4], specular[4];
    double position[4]; /* w = 0: directional; xyz points towards the light */
    double spot_direction[3];
    double spot_exponent;     /* Direct3D: Falloff */
    double spot_cutoff;       /* half angle in degrees, 180 for no cone; Direct3D: Phi / 2 */
    double attenuation[3];    /* constant, linear, quadratic */
    double spot_inner_cutoff; /* Direct3D only: Theta / 2, in degrees */
    double range;             /* Direct3D only */
    double position_error[4], spot_direction_error[3], color_error;
};

/* The model-view matrix and what follows from it. Fill it with glitmus_transform_set. */
struct glitmus_transform {
    double matrix[16]; /* column-major, as in glLoadMatrix */
    double matrix_error[16];
    bool identity, affine, singular;
    struct glitmus_real inverse[16];      /* of the whole matrix */
    struct glitmus_real upper_inverse[9]; /* of its upper left 3x3 */
};

/* All that the equation reads besides the vertex (table 2.10), with colour material applied. */
struct glitmus_setup {
    enum glitmus_model model;
    const char *undefined; /* why whoever built this could not say what it holds, or NULL */
    bool lighting;         /* off: the vertex's own colours pass through */
    bool local_viewer, two_side;
    bool separate_specular; /* Direct3D: SPECULARENABLE, without which there is no highlight */
    bool normalize, rescale_normal;
    bool clamp; /* section 2.14.6; ARB_color_buffer_float can turn it off */
    double scene_ambient[4], scene_ambient_error;
    struct glitmus_material materials[2]; /* by enum glitmus_face */
    struct glitmus_transform transform;
    int light_count;
    struct glitmus_light lights[GLITMUS_MAX_LIGHTS];
};

/* In object coordinates. The colours matter only with lighting off. */
struct glitmus_vertex {
    double position[4], normal[3];
    double color[4], secondary_color[4];
    double normal_error[3], color_error[4], secondary_color_error[4];
};

/* Every term of one enabled light. */
struct glitmus_light_trace {
    int index;
    struct glitmus_real direction[3]; /* L: the unit vector from the vertex to the light */
    struct glitmus_real distance;     /* 0 for a directional light */
    struct glitmus_real att, spot, f_i;
    struct glitmus_real spot_cosine; /* -L . the unit spot direction, before max(., 0) */
    struct glitmus_real halfway[3];  /* of unit length */
    struct glitmus_real n_dot_l;     /* max(n . L, 0) */
    struct glitmus_real n_dot_h;     /* max(n . h, 0) */
    struct glitmus_real highlight;   /* n_dot_h ^ shininess */
    struct glitmus_real ambient[3], diffuse[3], specular[3]; /* as summed: att and spot included */
};

struct glitmus_colors {
    struct glitmus_real primary[4], secondary[4];
    /* Why the specification leaves the colours undefined, or NULL. Static text. */
    const char *undefined;
};

struct glitmus_trace {
    enum glitmus_face face; /* the material in use: the front one unless lighting is two-sided */
    struct glitmus_real eye_position[4];
    struct glitmus_real normal[3]; /* as lit: transformed, rescaled, negated for the back */
    struct glitmus_real viewer[3]; /* the unit vector towards the viewer, local or infinite */
    int light_count;               /* enabled lights, in order of index */
    struct glitmus_light_trace lights[GLITMUS_MAX_LIGHTS];
    struct glitmus_real emission[3], scene_ambient[3];
    struct glitmus_colors unclamped, colors;
};

/* GL's initial state with 8 lights, except that lighting is on. */
void glitmus_setup_init(struct glitmus_setup *setup);

/* error may be NULL for a matrix that is given exactly. */
void glitmus_transform_set(struct glitmus_transform *transform, const double matrix[16],
                           const double error[16]);

void glitmus_light_vertex(const struct glitmus_setup *setup, const struct glitmus_vertex *vertex,
                          enum glitmus_face face, struct glitmus_trace *trace);

/*
 * The steps of glitmus_light_vertex, in order. Each reads what earlier ones left in the trace, so
 * a caller can replace a term between two steps and see what it does to the colours.
 */
enum glitmus_step {
    GLITMUS_STEP_GEOMETRY,  /* face, eye_position, normal, viewer, and which lights take part */
    GLITMUS_STEP_DIRECTION, /* direction, distance */
    GLITMUS_STEP_FACTORS,   /* att, spot_cosine, spot, n_dot_l, f_i, halfway */
    GLITMUS_STEP_N_DOT_H,
    GLITMUS_STEP_HIGHLIGHT,
    GLITMUS_STEP_PRODUCTS, /* emission, scene_ambient, and each light's three colours */
    GLITMUS_STEP_SUM,      /* unclamped */
    GLITMUS_STEP_CLAMP,    /* colors */
    GLITMUS_STEP_COUNT
};

void glitmus_light_step(const struct glitmus_setup *setup, const struct glitmus_vertex *vertex,
                        enum glitmus_face face, enum glitmus_step step,
                        struct glitmus_trace *trace);

/* Section 3.9: primary plus secondary, with the primary's alpha. */
void glitmus_color_sum(const struct glitmus_colors *colors, bool clamp, struct glitmus_real sum[4]);

#ifdef __cplusplus
}
#endif

#endif
