/* The state of the planner, which turns a case into samples and a script. */
/*
 * A script must make the case's own calls, since faults hide in their order and batching, yet show
 * one vertex to a pixel. So:
 *
 * - The case is cut into *groups* of draws, after which the harness may change the projection.
 * - Each vertex asks for a *readback*: a projection, and which of the pixel's fragments to keep.
 * - The whole case is replayed in *passes*. Pass n makes the n-th readback of every group.
 * - A vertex that gets no readback, such as the end of a line, is *restated*: drawn again alone.
 * - A line segment, a polygon's outline and the inside of a clipped triangle ask for readbacks of
 *   their own, and go unjudged if those show nothing.
 */
#ifndef GL_PLAN_PLANNER_H
#define GL_PLAN_PLANNER_H

#include "conformance/gl/machine/machine.h"
#include "conformance/gl/plan/lower.h"
#include "conformance/gl/plan/visibility.h"
#include "conformance/gl/quirks/driver_state.h"

enum { GL_MAX_PASSES = 64 };

struct gl_readback {
    int sample;
    uint32_t vertex; /* whose colour shows */
    enum path path;
    bool has_view;
    struct gl_view view;
    size_t footprint;
    int fragment; /* on the feedback path: its place in the buffer, or -1 if that is unknown */
    bool facing_matters;
};

/* A primitive of the open group. */
struct gl_footprint {
    size_t first, count; /* in places */
    bool convex;
    struct gl_visibility visibility;
};

struct gl_draw_group {
    size_t view_call;    /* its GL_STEP_VIEW in the script */
    size_t first, count; /* in readbacks */
};

struct gl_restated {
    uint32_t vertex;
    int sample;
};

struct gl_focus {
    int sample;
    bool needs_stencil; /* later fragments may land on its pixel */
};

/* What to plan. */
struct gl_plan_options {
    /* While planning restated vertices: the sample for each vertex, which exists already. Else
     * NULL. */
    const int *restated_samples;
    /* NULL, or the one sample to show, in a script that need not return to the initial state. */
    struct gl_focus *focus;
};

struct gl_planner {
    struct gl_observer observer;
    struct plan *plan;
    struct gl_plan_options options;
    bool one_group;
    size_t drawing_calls; /* no later call of the case can draw */

    struct gl_draw_group *groups; /* the last is open */
    struct gl_readback *readbacks;
    struct gl_footprint *footprints;
    struct gl_place *places;
    struct gl_restated *restated;
    size_t group_count, readback_count, footprint_count, place_count, restated_count;
    size_t group_capacity, readback_capacity, footprint_capacity, place_capacity, restated_capacity;
    int fed; /* vertices in the open group's feedback buffer, or -1 if that is unknown */
    int feedback_count;
    bool has_clip_planes; /* in the open group */
    struct gl_lowering lowering;
    enum gl_language language; /* of the program that the script has bound */
    int program_light;

    /* Last: they clear themselves. */
    struct gl_quirks quirks;
    struct gl_machine machine;
};

#endif
