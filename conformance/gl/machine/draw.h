/* A draw: the lit vertices of one glBegin and glEnd, and the primitives that they make. */
#ifndef GL_MACHINE_DRAW_H
#define GL_MACHINE_DRAW_H

#include "conformance/gl/machine/geometry.h"

/* A position in eye coordinates. */
struct gl_place {
    double eye[4];
    double magnitude[4]; /* of the terms that were summed: rounding errors scale with it */
};

struct gl_vertex {
    struct glitmus_vertex given;
    struct gl_place place;
    struct glitmus_colors colors; /* for the face below */
    enum glitmus_face face;       /* that of its home primitive */
    uint32_t number, call;        /* as in struct lit_vertex */
    size_t materials;             /* which of the machine's saved materials light it */
};

/* Whose colours a flat primitive takes. */
enum gl_provoking {
    GL_PROVOKING_LAST,         /* table 2.12 */
    GL_PROVOKING_FIRST,        /* ARB_provoking_vertex, in which a fan's centre does not count */
    GL_PROVOKING_FIRST_CORNER, /* in no specification */
};

/* A raster position is a draw of one point. */
struct gl_draw {
    GLenum mode;
    enum path path;
    bool flat, clockwise_front;
    enum gl_provoking provoking;
    const struct gl_geometry *geometry;
    const struct glitmus_setup *setup; /* its materials are those at the end of the draw */
    const double *projection;          /* a matrix that decides the faces; NULL: eye x and y do */
    struct gl_vertex *vertices;
    size_t count;
};

/* A point, a line or a polygon. */
struct gl_primitive {
    size_t count;
    size_t corners[4]; /* read them with gl_primitive_corner */
    size_t provoking;  /* the vertex whose colours flat shading uses (table 2.12) */
    enum glitmus_face face;
    bool convex; /* a polygon of some area, in front of the eye plane w = 0 or wholly behind it */
    bool turned; /* the projection shows the other face than eye x and y do; never `convex` */
};

size_t gl_draw_primitive_count(const struct gl_draw *draw);
void gl_draw_primitive(const struct gl_draw *draw, size_t index, struct gl_primitive *primitive);

/* The first primitive that holds a vertex. Past the last one if the vertex is left over. */
size_t gl_draw_home(const struct gl_draw *draw, size_t vertex);

/* The index in draw->vertices of a corner. Corners follow the outline. */
static inline size_t gl_primitive_corner(const struct gl_primitive *primitive, size_t corner)
{
    return primitive->count > COUNT_OF(primitive->corners) ? corner : primitive->corners[corner];
}

static inline bool gl_mode_makes_polygons(GLenum mode)
{
    return mode >= GL_TRIANGLES;
}

/* True if the face that is lit hangs on more than a counter-clockwise order of corners. */
static inline bool gl_draw_has_winding(const struct gl_draw *draw)
{
    return draw->setup->two_side && (draw->clockwise_front || draw->mode > GL_TRIANGLES);
}

/* A bit for each enum gl_route that the draw takes because of its gl_geometry. */
uint32_t gl_geometry_routes(const struct gl_draw *draw);

void gl_place_set(struct gl_place *place, const struct glitmus_transform *transform,
                  const double position[4]);

#endif
