/* api.plan for Direct3D. */
#ifndef D3D9_PLAN_PLAN_H
#define D3D9_PLAN_PLAN_H

#include "conformance/d3d9/plan/steps.h"

/* How a colour is rounded to 8 bits is not documented, so it may move by a whole step. */
#define BYTE_STEP (1.0 / 255)

/* Each call of a script holds one case's words of table/protocol.h as its data. */
bool d3d9_plan(const struct test_case *test, struct plan *plan, struct error *error);

/* The same for any writer, or none. With a script in the plan it must be a script_writer. */
bool d3d9_plan_steps(const struct test_case *test, struct plan *plan, struct step_writer *writer,
                     struct error *error);

#endif
