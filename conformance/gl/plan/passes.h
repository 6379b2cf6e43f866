/* Plans a case's own calls. planner.h says how. */
#ifndef GL_PLAN_PASSES_H
#define GL_PLAN_PASSES_H

#include "conformance/gl/plan/planner.h"

/* Sets up the planner, and leaves in it the vertices that must be restated. */
void gl_plan_passes(struct gl_planner *planner, const struct test_case *test, struct plan *plan,
                    struct gl_plan_options options, struct error *error);
/* Completes the plan and frees the planner. False if the planning failed. */
bool gl_planner_finish(struct gl_planner *planner);

#endif
