/* The samples of a draw, and the shots that show them. */
#ifndef D3D9_PLAN_VERTICES_H
#define D3D9_PLAN_VERTICES_H

#include "conformance/d3d9/plan/planner.h"

/* For the device's latest draw. */
void planner_add_draw(struct planner *planner);

#endif
