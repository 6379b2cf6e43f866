/* State that lighting does not read, but that decides which vertices there are and what shows. */
#ifndef GL_MACHINE_GEOMETRY_H
#define GL_MACHINE_GEOMETRY_H

#include "conformance/gl/table/calls.h"

/* Section 2.12: every implementation has so many. */
enum { GL_CLIP_PLANES = 6 };

enum gl_map_kind {
    GL_MAP_OF_COLORS,
    GL_MAP_OF_NORMALS,
    GL_MAP_OF_XYZ,
    GL_MAP_OF_XYZW,
    GL_MAP_KINDS
};

/* Capabilities of glEnable. */
enum gl_switch {
    GL_SWITCH_CULL_FACE,
    GL_SWITCH_AUTO_NORMAL,
    GL_SWITCH_MAP1, /* and the others, by enum gl_map_kind */
    GL_SWITCH_MAP2 = GL_SWITCH_MAP1 + GL_MAP_KINDS,
    GL_SWITCH_CLIP_PLANE0 = GL_SWITCH_MAP2 + GL_MAP_KINDS,
    GL_SWITCH_COUNT = GL_SWITCH_CLIP_PLANE0 + GL_CLIP_PLANES
};

extern const GLenum gl_switch_names[GL_SWITCH_COUNT];

/* In eye coordinates. */
struct gl_clip_plane {
    double equation[4];
    double magnitude[4]; /* of the terms that were summed: rounding errors scale with it */
};

struct gl_grid {
    int steps;
    double first, last;
};

struct gl_geometry {
    unsigned switches; /* a bit for each enum gl_switch */
    GLenum cull_face, polygon_modes[2], provoking_vertex;
    struct gl_clip_plane clip_planes[GL_CLIP_PLANES];
    struct gl_grid grids[3]; /* glMapGrid1's, then u and v of glMapGrid2's */
    GLuint list_base;
};

extern const struct gl_geometry gl_initial_geometry;

/* The enum gl_switch for a capability, or -1. */
int gl_find_switch(double name);

static inline int gl_map_switch(int dimensions, int kind)
{
    return (dimensions == 1 ? GL_SWITCH_MAP1 : GL_SWITCH_MAP2) + kind;
}

static inline bool gl_switch_is_on(const struct gl_geometry *geometry, int which)
{
    return geometry->switches >> which & 1;
}

static inline bool gl_has_clip_planes(const struct gl_geometry *geometry)
{
    return geometry->switches >> GL_SWITCH_CLIP_PLANE0;
}

static inline bool gl_has_outlines(const struct gl_geometry *geometry)
{
    return geometry->polygon_modes[GLITMUS_FRONT] != GL_FILL ||
           geometry->polygon_modes[GLITMUS_BACK] != GL_FILL;
}

bool gl_culls(const struct gl_geometry *geometry, enum glitmus_face face);

bool gl_sets_geometry(const struct call *call);
/* Makes such a call outside glBegin and glEnd, and returns its GL error. */
GLenum gl_geometry_set(struct gl_geometry *geometry, const struct call *call,
                       const struct glitmus_transform *model_view);

/* For glPopAttrib. */
void gl_geometry_restore(struct gl_geometry *geometry, const struct gl_geometry *saved,
                         GLbitfield mask);

#endif
