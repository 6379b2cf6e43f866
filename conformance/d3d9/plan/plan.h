/* api.plan for Direct3D. */
#ifndef D3D9_PLAN_PLAN_H
#define D3D9_PLAN_PLAN_H

#include "conformance/calls/api.h"

/* How a colour is rounded to 8 bits is not documented, so it may move by a whole step. */
#define BYTE_STEP (1.0 / 255)

/* Each call of a script holds one case's words of table/protocol.h as its data. */
bool d3d9_plan(const struct test_case *test, struct plan *plan, struct error *error);

#endif
