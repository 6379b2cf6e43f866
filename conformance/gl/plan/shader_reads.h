/* Plans readShaderState: a point whose colour is the state, drawn by a vertex program. */
#ifndef GL_PLAN_SHADER_READS_H
#define GL_PLAN_SHADER_READS_H

#include "conformance/gl/plan/planner.h"

/* For the call that the machine has just taken. */
void gl_plan_shader_read(struct gl_planner *planner);

/*
 * Before each call, and with NULL after the last. The program stays while state changes, since a
 * driver must notice that by itself.
 */
void gl_release_program(struct gl_planner *planner, const struct call *next);

#endif
