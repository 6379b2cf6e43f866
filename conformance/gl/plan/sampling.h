/* Adds the samples of a case to its plan. */
#ifndef GL_PLAN_SAMPLING_H
#define GL_PLAN_SAMPLING_H

#include "conformance/gl/plan/planner.h"

/* A planner's gl_observer.draw. */
void gl_sample_draw(struct gl_observer *observer, const struct gl_draw *draw);
/* These return the index of the first sample that they add. */
int gl_sample_error(struct gl_planner *planner);
int gl_sample_answer(struct gl_planner *planner);
/* For an answer of up to four values that comes through the framebuffer. */
int gl_sample_shown_answer(struct gl_planner *planner);

#endif
