/* Plans the vertices that the case's own draws cannot show. */
#ifndef GL_PLAN_RESTATED_H
#define GL_PLAN_RESTATED_H

#include "conformance/gl/plan/planner.h"

void gl_plan_restated(struct gl_planner *planner);

#endif
