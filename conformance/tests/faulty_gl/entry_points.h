/* The GL functions that this library replaces. */
#ifndef FAULTY_GL_ENTRY_POINTS_H
#define FAULTY_GL_ENTRY_POINTS_H

#include <stdbool.h>

typedef void (*gl_function)(void);

/* NULL if the real function serves. The suffixes ARB and EXT are ignored. */
gl_function entry_point(const char *name);

/* Whether the function has no bearing on lighting, so that the real GL's can stand for it. */
bool is_left_to_real_gl(const char *name);

#endif
