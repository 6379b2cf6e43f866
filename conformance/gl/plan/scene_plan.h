/* Plans a GL case that is judged as a whole picture. */
#ifndef GL_PLAN_SCENE_PLAN_H
#define GL_PLAN_SCENE_PLAN_H

#include "conformance/calls/api.h"

/* Adds a sample for each pixel, then one for the error code, and the script that draws them. */
bool scene_plan(const struct test_case *test, struct plan *plan, struct error *error);

#endif
