/* OpenGL ES 1.1 has no glBegin and glEnd, quads or polygons: these become arrays of triangles. */
#ifndef GL_PLAN_LOWER_H
#define GL_PLAN_LOWER_H

#include "conformance/gl/machine/machine.h"

/* All zero at the start of a case. */
struct gl_lowering {
    size_t drawn;                /* how many of the open draw's vertices have been passed on */
    bool changed[GL_ATTRIBUTES]; /* the driver's current value is not the machine's */
    bool new_material;           /* since the open draw's first vertex */
};

/*
 * Appends the call that the machine has just made, or what stands for it, or skips the case.
 * With `script` NULL it only decides that.
 */
void gl_lower(struct gl_lowering *lowering, struct gl_machine *machine, struct call_list *script);

#endif
