/* The GL functions that the traits change. */
#ifndef AWKWARD_GL_GL_H
#define AWKWARD_GL_GL_H

#include <stdbool.h>

typedef void (*any_function)(void);

/* The wrapper of the named function, or else the real one. */
any_function wrap_gl_function(const char *name, any_function (*find_real)(const char *name));

/* From now on the window acts as if it had no depth buffer. */
void drop_depth_buffer(void);

#endif
