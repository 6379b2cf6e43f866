/* Shots: the drawing calls with which the harness shows the vertices of a draw. */
#ifndef D3D9_PLAN_SHOT_H
#define D3D9_PLAN_SHOT_H

#include "conformance/d3d9/machine/device.h"

/*
 * Points show one vertex each. Triangles show one corner of the last of them, through a projection
 * that stretches that triangle over SHOT_SPAN pixels and puts the corner next to the pixel read.
 */
struct shot {
    uint32_t type;         /* D3DPT_POINTLIST, or a type of triangles */
    uint32_t start, count; /* the first vertex or index, and the number of primitives */
    uint32_t vertex_count;
    bool indexed;
    double x[4], y[4]; /* the projection's first two columns */
};

enum { SHOT_SPAN = 1024 };

/* The most that each other corner adds to the colour read. */
#define SHOT_SPILL (2.0 / SHOT_SPAN)

static inline uint32_t shot_sample_count(const struct shot *shot)
{
    return shot->type == D3DPT_POINTLIST ? shot->count : 1;
}

/* In camera space. */
struct corner {
    double position[3], error[3];
};

/* Whether a draw's colours depend on how it makes triangles, or it cannot be split into points. */
bool shot_needs_triangles(const struct draw *draw, bool flat);

/* A shot of corners[0] of triangle `number`. False if it is too thin, or too far into a fan. */
bool shot_of_triangle(const struct draw *draw, uint32_t number,
                      const struct corner *const corners[3], struct shot *shot);

/* A shot of the draw's vertices from i on, which lie one after the other in its arrays. */
struct shot shot_of_points(const struct draw *draw, uint32_t i, uint32_t count);

#endif
