/* The Direct3D 9 state that lighting reads, and the setup that follows from it. */
/*
 * The structures mirror Direct3D's, in doubles; enumerants have their Direct3D values. Matrices are
 * D3DMATRIX in memory order. docs/direct3d.md describes the model.
 */
#ifndef GLITMUS_D3D9_H
#define GLITMUS_D3D9_H

#include "glitmus.h"

#ifdef __cplusplus
extern "C" {
#endif

enum glitmus_d3d9_light_type {
    GLITMUS_D3D9_POINT = 1,
    GLITMUS_D3D9_SPOT,
    GLITMUS_D3D9_DIRECTIONAL
};

enum glitmus_d3d9_source { GLITMUS_D3D9_MATERIAL, GLITMUS_D3D9_COLOR1, GLITMUS_D3D9_COLOR2 };

/* D3DLIGHT9, in world space. */
struct glitmus_d3d9_light {
    enum glitmus_d3d9_light_type type;
    double diffuse[4], specular[4], ambient[4];
    double position[3], direction[3];
    double range, falloff, attenuation[3], theta, phi;
};

struct glitmus_d3d9 {
    bool lighting, specular_enable, local_viewer, normalize_normals, color_vertex;
    double ambient[4];
    enum glitmus_d3d9_source sources[GLITMUS_PROPERTY_COUNT];
    struct glitmus_material material; /* shininess is Power */
    double world[16], view[16];
    bool enabled[GLITMUS_MAX_LIGHTS];
    struct glitmus_d3d9_light lights[GLITMUS_MAX_LIGHTS];
};

/* A vertex in a flexible vertex format. Without a normal, leave it zero. */
struct glitmus_d3d9_vertex {
    double position[3], normal[3];
    bool has_color[2];
    double colors[2][4]; /* COLOR1 and COLOR2, as RGBA from 0 to 1 */
};

/* A new device's state. Each light is the one that LightEnable makes without SetLight. */
void glitmus_d3d9_init(struct glitmus_d3d9 *state);

/* Fills all of the setup that is the same for the vertices of one draw. */
void glitmus_d3d9_setup(const struct glitmus_d3d9 *state, struct glitmus_setup *setup);

/* Fills `vertex`, and the setup's material from the sources that the state selects. */
void glitmus_d3d9_vertex(const struct glitmus_d3d9 *state, const struct glitmus_d3d9_vertex *given,
                         struct glitmus_setup *setup, struct glitmus_vertex *vertex);

/* One of the matrices between which a vertex is blended, with the vertex's weight for it. */
struct glitmus_d3d9_bone {
    const struct glitmus_transform *world_view;
    double weight; /* not read for the last, which gets what the others leave of 1 */
};

void glitmus_d3d9_world_view(const double world[16], const double view[16],
                             struct glitmus_transform *world_view);

/*
 * Geometry blending, for a vertex from glitmus_d3d9_vertex. Takes its position and normal to camera
 * space, and leaves in the setup's transform nothing but the position's error.
 */
void glitmus_d3d9_blend(const struct glitmus_d3d9_bone *bones, int count,
                        struct glitmus_setup *setup, struct glitmus_vertex *vertex);

#ifdef __cplusplus
}
#endif

#endif
