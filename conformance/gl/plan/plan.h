/* api.plan for OpenGL. planner.h says how it works. */
#ifndef GL_PLAN_PLAN_H
#define GL_PLAN_PLAN_H

#include "conformance/gl/plan/planner.h"

bool gl_plan(const struct test_case *test, struct plan *plan, struct error *error);

/* For a case that is no scene. With a focus, the script shows that one sample and ends there. */
bool gl_plan_case(const struct test_case *test, struct plan *plan, struct gl_focus *focus,
                  struct error *error);

#endif
