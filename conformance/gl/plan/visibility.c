/* Sections 2.12, 3.5.1 and 3.5.4, with room for rounding: what is doubtful is never relied on. */
#include "conformance/gl/plan/visibility.h"

#include <math.h>

/* What a driver's distance to a plane may be wrong by, as a share of its terms. */
static const double plane_error = 1e-3;

struct distance {
    double low, high;
};

static struct distance distance_to(const struct gl_clip_plane *plane, const struct gl_place *place)
{
    double distance = 0;
    double error = 0;
    for (int i = 0; i < 4; i++) {
        distance += plane->equation[i] * place->eye[i];
        error += plane_error * plane->magnitude[i] * place->magnitude[i];
    }
    return isfinite(distance + error) ? (struct distance){distance - error, distance + error}
                                      : (struct distance){-INFINITY, INFINITY};
}

/* Over all the primitive's corners. */
static struct distance distances_to(const struct gl_clip_plane *plane, const struct gl_draw *draw,
                                    const struct gl_primitive *primitive)
{
    struct distance range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < primitive->count; i++) {
        const struct distance own =
            distance_to(plane, &draw->vertices[gl_primitive_corner(primitive, i)].place);
        range = (struct distance){fmin(range.low, own.low), fmax(range.high, own.high)};
    }
    return range;
}

struct gl_visibility gl_find_visibility(const struct gl_draw *draw,
                                        const struct gl_primitive *primitive)
{
    const struct gl_geometry *geometry = draw->geometry;
    struct gl_visibility visibility = {.clipping = GL_UNCLIPPED};
    if (primitive->count > 2) {
        /* The driver draws under the harness's projection, not the case's own. */
        const bool front = (primitive->face == GLITMUS_FRONT) != primitive->turned;
        const enum glitmus_face face = front ? GLITMUS_FRONT : GLITMUS_BACK;
        visibility.culled = gl_culls(geometry, face);
        visibility.outlined = geometry->polygon_modes[face] != GL_FILL;
        visibility.any_outlined = gl_has_outlines(geometry);
    }
    for (int i = 0; gl_has_clip_planes(geometry) && i < GL_CLIP_PLANES; i++) {
        if (gl_switch_is_on(geometry, GL_SWITCH_CLIP_PLANE0 + i) &&
            visibility.clipping != GL_WHOLLY_CLIPPED) {
            const struct distance range = distances_to(&geometry->clip_planes[i], draw, primitive);
            if (range.low < 0) {
                visibility.clipping = range.high < 0 ? GL_WHOLLY_CLIPPED : GL_PARTLY_CLIPPED;
            }
        }
    }
    return visibility;
}

double gl_unclipped_share(const struct gl_draw *draw, const struct gl_primitive *primitive,
                          const struct gl_place *vertex)
{
    double share = 1;
    for (int i = 0; gl_has_clip_planes(draw->geometry) && i < GL_CLIP_PLANES; i++) {
        const struct gl_clip_plane *plane = &draw->geometry->clip_planes[i];
        if (gl_switch_is_on(draw->geometry, GL_SWITCH_CLIP_PLANE0 + i)) {
            const double own = distance_to(plane, vertex).low;
            const double least = distances_to(plane, draw, primitive).low;
            if (least < 0) {
                share = own > 0 ? fmin(share, own / (own - least)) : 0;
            }
        }
    }
    return share;
}

static bool edges_miss(const struct gl_view *view, const struct gl_place *corners, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct gl_place ends[2] = {corners[i], corners[(i + 1) % count]};
        if (gl_view_coverage(view, ends, 2, false) != GL_COVERAGE_MISS) {
            return false;
        }
    }
    return true;
}

enum gl_coverage gl_visible_coverage(const struct gl_view *view, const struct gl_place *corners,
                                     size_t count, bool convex, struct gl_visibility visibility)
{
    if (visibility.clipping == GL_WHOLLY_CLIPPED) {
        return GL_COVERAGE_MISS;
    }
    const enum gl_coverage filled = gl_view_coverage(view, corners, count, convex);
    if (filled == GL_COVERAGE_MISS) {
        return !visibility.any_outlined || edges_miss(view, corners, count) ? filled
                                                                            : GL_COVERAGE_UNSURE;
    }
    /* Only a polygon that surely covers the pixel is large enough for its facing to be sure. */
    if (filled == GL_COVERAGE_HIT && visibility.culled) {
        return GL_COVERAGE_MISS;
    }
    /* Clipping to the viewport may add edges that cross the pixel. */
    return visibility.outlined || visibility.clipping != GL_UNCLIPPED ? GL_COVERAGE_UNSURE : filled;
}
