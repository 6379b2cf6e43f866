/* What section 2.1.1 and extensions leave to the driver, and so cannot fail a case. */
#ifndef GL_MACHINE_LATITUDE_H
#define GL_MACHINE_LATITUDE_H

#include "conformance/gl/machine/machine.h"

/* Leaves the colours undefined if they come from one that the driver need not hold. */
void gl_allow_color_overflow(const struct gl_machine *machine, const struct lit_vertex *lit,
                             struct glitmus_colors *colors);
/* The same for machine->answer, to a query for `name`. */
void gl_allow_answer_overflow(struct gl_machine *machine, GLenum name);

/*
 * For glLight, glLightModel and glMaterial. Makes the call and returns true if its number is
 * infinite or NaN. Skips the case if the number is an exponent that only this driver may take.
 */
bool gl_set_open_parameter(struct gl_machine *machine, const struct call *call);

#endif
