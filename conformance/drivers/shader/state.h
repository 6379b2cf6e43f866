/* The names of the lighting state that can feed a shader. Most are GLSL 1.20's own. */
#ifndef DRIVERS_SHADER_STATE_H
#define DRIVERS_SHADER_STATE_H

#include "conformance/gl/table/calls.h"
#include <stdbool.h>

/* A scalar, a vector, or a square matrix in column-major order. */
struct shader_value {
    int count;
    int columns; /* 0 unless it is a matrix */
    double numbers[16];
};

enum state_kind {
    STATE_QUERY,    /* glGetFloatv(name) */
    STATE_ENABLED,  /* glIsEnabled(name) */
    STATE_LIGHT,    /* glGetLightfv(name) */
    STATE_MATERIAL, /* glGetMaterialfv(face, name) */
    STATE_PRODUCT,  /* the two multiplied */
    STATE_SCENE_COLOR,
    STATE_HALF_VECTOR,
    STATE_COS_CUTOFF,
    STATE_LIGHT_TYPE,
    STATE_LIGHT_ENABLED,
    STATE_LIGHT_COUNT,
    STATE_SEPARATE_SPECULAR,
    STATE_TRACKS,
    STATE_MODELVIEW_PROJECTION,
    STATE_INVERSE,
    STATE_INVERSE_TRANSPOSE,
    STATE_NORMAL_MATRIX,
    STATE_NORMAL_SCALE,
    /* These change from vertex to vertex, and so feed only attributes. */
    STATE_VERTEX,
    STATE_NORMAL,
    STATE_COLOR,
};

struct state_item {
    const char *text; /* with [] in place of a light's index */
    enum state_kind kind;
    int count, columns;
    GLenum name, face;
};

/* NULL if there is none of that name. */
const struct state_item *state_find(const char *text);

/* Embed it to give the state's values. Only the first item->count numbers are used. */
struct state_reader {
    void (*read)(const struct state_reader *self, const struct state_item *item, int light,
                 double numbers[16]);
};

#endif
