/* The state of one context of the faulty GL. Section numbers are those of OpenGL 2.1. */
#ifndef FAULTY_GL_CONTEXT_H
#define FAULTY_GL_CONTEXT_H

#include <GL/gl.h>
#include <stddef.h>

#include "conformance/tests/faulty_gl/arithmetic.h"
#include "conformance/tests/faulty_gl/faults.h"

enum { LIGHT_COUNT = 8, MATRIX_DEPTH = 32, ATTRIB_DEPTH = 16, TEXTURE_UNITS = 2 };
enum { CLIP_PLANES = 6, MAX_ORDER = 8 };
enum map_kind { COLOR_MAP, NORMAL_MAP, VERTEX_3_MAP, VERTEX_4_MAP, MAP_KINDS };
enum side { FRONT, BACK, SIDE_COUNT };
enum array_kind {
    VERTEX_ARRAY,
    NORMAL_ARRAY,
    COLOR_ARRAY,
    SECONDARY_ARRAY,
    TEXTURE_ARRAY,
    ARRAY_COUNT
};

struct light {
    struct vec ambient, diffuse, specular;
    struct vec position, direction; /* in eye coordinates */
    struct vec given_position;
    float exponent, cutoff, constant, linear, quadratic;
};

struct material {
    struct vec emission, ambient, diffuse, specular, indexes;
    float shininess;
};

/* The attribute groups of chapter 6. These switches belong to both GL_LIGHTING_BIT and
 * GL_ENABLE_BIT. */
struct switches {
    bool lighting, color_material, lights[LIGHT_COUNT];
    GLenum clamp;
};

struct lighting {
    struct switches on;
    struct light lights[LIGHT_COUNT];
    struct material materials[SIDE_COUNT];
    struct vec scene_ambient;
    bool local_viewer, two_side;
    GLenum color_control, tracked_face, tracked_property, shade_model;
    bool first_provokes;
};

struct current_values {
    struct vec color, secondary, normal, texture[TEXTURE_UNITS];
    struct vec raster_color, raster_secondary;
};

struct grid {
    int steps;
    float first, last;
};

struct evaluation {
    struct {
        bool auto_normal, maps[2][MAP_KINDS];
    } on;
    struct grid grids[2][2]; /* by dimensions - 1, then u and v */
};

struct map {
    int orders[2];
    float domain[2][2];
    struct vec points[MAX_ORDER][MAX_ORDER];
};

struct attributes {
    struct lighting lighting;
    struct current_values current;
    bool normalize, rescale, color_sum;
    GLenum matrix_mode, front_face;
    struct evaluation evaluation;
    GLuint list_base;
};

/* What drawing reads. As in a real driver, it is copied only after a change has been noticed. */
struct derived {
    bool lights_changed, matrix_changed;
    struct light lights[LIGHT_COUNT];
    bool enabled[LIGHT_COUNT], local_viewer;
    struct matrix normal_matrix;
    float rescale; /* 0: rescale by normalising */
};

struct colors {
    struct vec primary, secondary;
};

struct vertex {
    struct vec eye, normal, texture[TEXTURE_UNITS];
    struct colors colors[SIDE_COUNT];
};

struct array {
    bool enabled;
    GLint size;
    GLenum type;
    GLsizei stride;
    GLuint buffer;
    const void *pointer;
};

/* A display list or a buffer object. */
struct object {
    struct object *next;
    GLuint name;
    void *data;
    size_t size, capacity; /* in bytes */
};

struct context {
    struct attributes state;
    struct derived derived;
    GLenum error;

    struct matrix matrices[MATRIX_DEPTH];
    int matrix_top;

    struct {
        GLbitfield mask;
        struct attributes state;
    } saved[ATTRIB_DEPTH];
    int saved_count;

    bool in_primitive;
    GLenum primitive;
    struct object vertices;

    struct object *lists, compiled;
    GLenum list_mode; /* 0 outside glNewList */
    int list_depth;

    struct array arrays[ARRAY_COUNT];
    struct object *buffers;
    GLuint array_buffer, element_buffer;

    struct {
        GLbitfield mask;
        struct array arrays[ARRAY_COUNT];
        GLuint array_buffer, element_buffer;
    } client_saved[ATTRIB_DEPTH];
    int client_saved_count;

    struct {
        struct object *texts; /* of vertex shaders and programs */
        GLuint created, glsl, arb;
        bool arb_on, arb_fragment_on;
        struct lighting at_binding;
    } programs;

    struct map maps[2][MAP_KINDS];
    struct object map_definitions; /* a struct map for each glMap call, which commands index */
};

extern _Thread_local struct context *gl;

void context_init(struct context *context);
void context_free(struct context *context);

void raise_error(GLenum error);
/* Raises GL_INVALID_OPERATION between glBegin and glEnd. */
bool refused_in_primitive(void);

/* Running out of memory aborts: this library serves only tests. */
void *allocate(size_t size);
void object_append(struct object *object, const void *data, size_t size);
struct object *object_find(struct object *first, GLuint name);
struct object *object_find_or_add(struct object **first, GLuint name);
void objects_delete(struct object **first, GLuint name, GLuint count);

#endif
