/* A program's own projection (case_options.own_projection). */
/*
 * The driver never gets it, as the harness needs its own, but it decides which face of each polygon
 * is lit.
 */
#ifndef GL_MACHINE_PROJECTION_H
#define GL_MACHINE_PROJECTION_H

#include "conformance/gl/machine/machine.h"

/* What glFrustum, glOrtho or gluPerspective multiplies by. False if the call has no effect. */
bool gl_projection_of_call(struct gl_machine *machine, const struct call *call, double matrix[16]);

/* The state whose matrices stand for the projection's, if a matrix call now goes there. */
struct glitmus_gl *gl_projection_in_use(struct gl_machine *machine);

/* The matrix for gl_draw.projection. */
const double *gl_projection_for_draw(struct gl_machine *machine, GLenum mode);

#endif
