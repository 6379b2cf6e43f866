/*
 * Projections that bring one vertex onto a viewport of one pixel. Lighting happens in eye
 * coordinates, so the projection is free for the harness to choose.
 */
#ifndef GL_PLAN_VIEW_H
#define GL_PLAN_VIEW_H

#include "conformance/gl/machine/draw.h"

/* Three rows of a projection matrix. Clip z is always 0. */
struct gl_view {
    double x[4], y[4], w[4];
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
/* The same, with the pixel at the middle of the triangle. */
bool gl_view_middle(const struct gl_place *const corners[3], struct gl_view *view);

/* Lays a line segment across the pixel, which lies `*share` of the way back from its end. */
bool gl_view_segment(const struct gl_place *start, const struct gl_place *end, struct gl_view *view,
                     double *share);

/* Keeps every place unclipped. */
bool gl_view_all(const struct gl_place *places, size_t count, struct gl_view *view);

enum gl_coverage { GL_COVERAGE_MISS, GL_COVERAGE_HIT, GL_COVERAGE_UNSURE };

/* Whether a point, a line or a convex polygon makes a fragment on the pixel. */
enum gl_coverage gl_view_coverage(const struct gl_view *view, const struct gl_place *corners,
                                  size_t count, bool convex);

/* False if rounding could flip the polygon's facing. */
bool gl_view_keeps_facing(const struct gl_view *view, const struct gl_place corners[3]);

void gl_view_matrix(const struct gl_view *view, float matrix[16]);

#endif
