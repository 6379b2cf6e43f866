/* api.plan for OpenGL. planner.h says how it works. */
#ifndef GL_PLAN_PLAN_H
#define GL_PLAN_PLAN_H

#include "conformance/calls/api.h"

bool gl_plan(const struct test_case *test, struct plan *plan, struct error *error);

#endif
