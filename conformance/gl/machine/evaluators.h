/* Section 5.1: evaluators. Each function returns the GL error. */
#ifndef GL_MACHINE_EVALUATORS_H
#define GL_MACHINE_EVALUATORS_H

#include "conformance/gl/machine/machine.h"

/* glMap1 and glMap2. */
GLenum gl_execute_map(struct gl_machine *machine, const struct call *call);
/* glEvalCoord, glEvalPoint and glEvalMesh. */
GLenum gl_execute_evaluation(struct gl_machine *machine, const struct call *call);
/* 1 or 2, for such a call. */
int gl_evaluation_dimensions(const struct call *call);

/* The one control point of each kind of map at first. */
extern const double gl_initial_control_points[GL_MAP_KINDS][4];

#endif
