/* The GL functions that this library replaces. */
#ifndef FAULTY_GL_ENTRY_POINTS_H
#define FAULTY_GL_ENTRY_POINTS_H

typedef void (*gl_function)(void);

/* NULL if the real function serves. The suffixes ARB and EXT are ignored. */
gl_function entry_point(const char *name);

#endif
