/*
 * The planner's parts. A script must make the case's own calls, since faults hide in their order
 * and batching, yet show one vertex to a pixel. So:
 *
 * - The case is cut into *acts*, at the places after a draw where the harness may change the view.
 * - Each vertex asks for a *shot*: a projection, and which of the pixel's fragments to keep.
 * - The whole case is replayed in *passes*. Pass n takes the n-th shot of every act.
 * - A vertex that gets no shot, such as the end of a line, has a *stand-in*: it is restated.
 * - A line segment asks for a shot of its own, and goes unjudged if that shows nothing.
 */
#ifndef GL_PLAN_PLANNER_H
#define GL_PLAN_PLANNER_H

#include "conformance/gl/machine/machine.h"
#include "conformance/gl/plan/lower.h"
#include "conformance/gl/plan/view.h"

enum { GL_MAX_PASSES = 64 };

struct gl_shot {
    int sample;
    uint32_t vertex; /* whose colour shows */
    enum path path;
    bool has_view;
    struct gl_view view;
    size_t figure;
    int fragment; /* on the feedback path: its place in the buffer, or -1 if that is unknown */
    bool facing_matters;
};

/* A primitive of the open act. */
struct gl_figure {
    size_t first, count; /* in places */
    bool convex;
};

struct gl_act {
    size_t view_call;    /* its GL_STEP_VIEW in the script */
    size_t first, count; /* in shots */
};

struct gl_stand_in {
    uint32_t vertex;
    int sample;
};

struct gl_focus {
    int sample;
    bool needs_stencil; /* later fragments may land on its pixel */
};

/* What to plan. */
struct gl_brief {
    /* While planning stand-ins: the sample for each vertex, which exists already. Else NULL. */
    const int *stand_in_samples;
    /* NULL, or the one sample to show, in a script that need not return to the initial state. */
    struct gl_focus *focus;
};

struct gl_planner {
    struct gl_observer observer;
    struct plan *plan;
    struct gl_brief brief;
    bool one_act;
    size_t drawing_calls; /* no later call of the case can draw */

    struct gl_act *acts; /* the last is open */
    struct gl_shot *shots;
    struct gl_figure *figures;
    struct gl_place *places;
    struct gl_stand_in *stand_ins;
    size_t act_count, shot_count, figure_count, place_count, stand_in_count;
    size_t act_capacity, shot_capacity, figure_capacity, place_capacity, stand_in_capacity;
    int fed; /* vertices in the open act's feedback buffer, or -1 if that is unknown */
    int feedback_count;
    struct gl_lowering lowering;

    struct gl_machine machine; /* last: it clears itself */
};

/* plan.c */
bool gl_plan_case(const struct test_case *test, struct plan *plan, struct gl_brief brief,
                  struct error *error);

/* sampling.c. The last two return the index of the first sample that they add. */
void gl_sample_draw(struct gl_observer *observer, const struct gl_draw *draw);
int gl_sample_error(struct gl_planner *planner);
int gl_sample_answer(struct gl_planner *planner);

/* Fills in what a sample on sample->path shows of these colours, output path included. */
void gl_expect_color(const struct gl_machine *machine, const struct glitmus_colors *colors,
                     struct sample *sample);

/* acts.c */
void gl_open_act(struct gl_planner *planner);
void gl_add_figure(struct gl_planner *planner, const struct gl_draw *draw,
                   const struct gl_primitive *primitive);
void gl_add_shot(struct gl_planner *planner, const struct gl_shot *shot);
void gl_close_act(struct gl_planner *planner);
/* Makes the act's step take its shot for this pass, if it has one. */
void gl_aim(struct gl_planner *planner, const struct gl_act *act, size_t pass, struct call *view);

/* stand_in.c */
void gl_add_stand_in(struct gl_planner *planner, const struct gl_shot *shot);
void gl_plan_stand_ins(struct gl_planner *planner);

#endif
