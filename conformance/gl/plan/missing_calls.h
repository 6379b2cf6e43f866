/* Rids a case's script of the harness's own calls that the driver lacks. */
#ifndef GL_PLAN_MISSING_CALLS_H
#define GL_PLAN_MISSING_CALLS_H

#include "conformance/calls/api.h"

/* Rewrites plan->script from call `start` on. Where there is no way round, it skips the case. */
void gl_avoid_missing_calls(struct plan *plan, size_t start);

#endif
