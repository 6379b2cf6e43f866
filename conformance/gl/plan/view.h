/* Projections that bring one vertex onto a viewport of one pixel. */
/*
 * Lighting happens in eye coordinates, so the projection is free for the harness to choose.
 */
#ifndef GL_PLAN_VIEW_H
#define GL_PLAN_VIEW_H

#include "conformance/gl/machine/draw.h"

/* Three rows of a projection matrix, and the one entry of the z row, which is mostly 0. */
struct gl_view {
    double x[4], y[4], w[4];
    double z;
};

/* Sends every point with w > 0 to the centre. */
extern const struct gl_view gl_central_view;

/* Each of these returns false if floats could not be trusted to hit the pixel. */
bool gl_view_point(const struct gl_place *place, struct gl_view *view);

/*
 * Magnifies a polygon, keeping its facing, until the pixel lies just inside its first corner.
 * `weights` gets the screen-space share of the corner's two neighbours there.
 */
bool gl_view_corner(const struct gl_place *const corners[3], struct gl_view *view,
                    double weights[2]);
/* The same, with the corner itself on the pixel. `weights` are the most that can show there. */
bool gl_view_outline(const struct gl_place *const corners[3], struct gl_view *view,
                     double weights[2]);
/* The same, with the pixel where each neighbour has this share, to within `*error`. */
bool gl_view_inside(const struct gl_place *const corners[3], double share, struct gl_view *view,
                    double *error);

/* Lays a line segment across the pixel, which lies `*share` of the way along it. */
bool gl_view_segment(const struct gl_place *start, const struct gl_place *end, struct gl_view *view,
                     double *share);

/* Keeps every place unclipped. */
bool gl_view_all(const struct gl_place *places, size_t count, struct gl_view *view);

/*
 * Most drivers carry clip planes through the inverse of the projection. This gives a view one,
 * keeping the places between the near and far planes, and a central view's places on the pixel.
 */
bool gl_view_make_invertible(struct gl_view *view, const struct gl_place *places, size_t count);

enum gl_coverage { GL_COVERAGE_MISS, GL_COVERAGE_HIT, GL_COVERAGE_UNSURE };

/* Whether a point, a line or a convex polygon makes a fragment on the pixel. */
enum gl_coverage gl_view_coverage(const struct gl_view *view, const struct gl_place *corners,
                                  size_t count, bool convex);

/* False if rounding could flip the polygon's facing. */
bool gl_view_keeps_facing(const struct gl_view *view, const struct gl_place corners[3]);

void gl_view_matrix(const struct gl_view *view, float matrix[16]);

#endif
