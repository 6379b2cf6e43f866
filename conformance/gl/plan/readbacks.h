/* Groups of draws, and the readbacks that each can make. planner.h explains the words. */
#ifndef GL_PLAN_READBACKS_H
#define GL_PLAN_READBACKS_H

#include "conformance/gl/plan/planner.h"

void gl_open_group(struct gl_planner *planner);
void gl_add_footprint(struct gl_planner *planner, const struct gl_draw *draw,
                      const struct gl_primitive *primitive, struct gl_visibility visibility);
void gl_add_readback(struct gl_planner *planner, const struct gl_readback *readback);
void gl_close_group(struct gl_planner *planner);
/* Gives the group's GL_STEP_VIEW its readback for this pass, if it has one. */
void gl_choose_view(struct gl_planner *planner, const struct gl_draw_group *group, size_t pass,
                    struct call *view);
/* A long case gets fewer passes, so that its cost stays in proportion to its length. */
size_t gl_affordable_passes(const struct gl_planner *planner, size_t pass_length);
/* For a readback that the case's own draws cannot make. */
void gl_restate_later(struct gl_planner *planner, const struct gl_readback *readback);

#endif
