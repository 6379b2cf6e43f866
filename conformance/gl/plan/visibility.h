/* What culling, polygon modes and clip planes leave of a primitive. */
#ifndef GL_PLAN_VISIBILITY_H
#define GL_PLAN_VISIBILITY_H

#include "conformance/gl/plan/view.h"

struct gl_visibility {
    enum { GL_UNCLIPPED, GL_PARTLY_CLIPPED, GL_WHOLLY_CLIPPED } clipping; /* if unsure, partly */
    bool culled;
    bool outlined;     /* it is drawn as lines or points */
    bool any_outlined; /* it is, or would be if it faced the other way */
};

struct gl_visibility gl_find_visibility(const struct gl_draw *draw,
                                        const struct gl_primitive *primitive);

static inline bool gl_is_plainly_visible(struct gl_visibility visibility)
{
    return visibility.clipping == GL_UNCLIPPED && !visibility.culled && !visibility.any_outlined;
}

/* The share of the way from a vertex to any other corner that surely escapes the clip planes. */
double gl_unclipped_share(const struct gl_draw *draw, const struct gl_primitive *primitive,
                          const struct gl_place *vertex);

/* gl_view_coverage for a primitive with this visibility. */
enum gl_coverage gl_visible_coverage(const struct gl_view *view, const struct gl_place *corners,
                                     size_t count, bool convex, struct gl_visibility visibility);

#endif
