/* Prints GL_STEP_PROGRAM as C. */
#ifndef GL_PROGRAM_PROGRAM_STEP_H
#define GL_PROGRAM_PROGRAM_STEP_H

#include "conformance/gl/table/script.h"

/* `bound` is the language of the program that the step replaces. */
void gl_write_program_step(const struct call *step, enum gl_language bound, FILE *stream);

#endif
