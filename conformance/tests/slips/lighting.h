/* What the lighting in which slips are made reads and writes. Each member is declared alone. */
#ifndef SLIPS_LIGHTING_H
#define SLIPS_LIGHTING_H

#include <stdbool.h>

enum { MAX_LIGHTS = 8 };
enum { FRONT_FACE, BACK_FACE };

typedef struct {
    float x;
    float y;
    float z;
} vec3;

typedef struct {
    float x;
    float y;
    float z;
    float w;
} vec4;

typedef struct {
    vec4 columns[4];
} mat4;

/* A slip takes a colour for another colour, never for a position. */
typedef vec3 rgb;
typedef vec4 rgba;

struct light_uniforms {
    bool enabled;
    rgba ambient;
    rgba diffuse;
    rgba specular;
    vec4 position; /* this and the direction are in eye coordinates */
    vec4 spot_direction;
    float k[3];
    float spot_exponent;
    float spot_cutoff;
};

struct material_uniforms {
    rgba emission;
    rgba ambient;
    rgba diffuse;
    rgba specular;
    float shininess;
};

struct uniforms {
    struct light_uniforms lights[MAX_LIGHTS];
    struct material_uniforms materials[2];
    rgba scene_ambient;
    mat4 modelview;
    mat4 normal_matrix;
    bool rescale;
    bool normalize;
    bool two_side;
    bool local_viewer;
    bool separate_specular;
    bool clamp;
};

struct lit_colors {
    rgb primary;
    rgb secondary;
    float alpha;
};

/* `back` is whether the vertex belongs to a polygon that faces away. */
typedef struct lit_colors lighting_function(const struct uniforms *gl, vec4 vertex, vec3 normal,
                                            bool back);
lighting_function light_vertex;

#endif
