/* Shared libraries that are opened at run time. */
#ifndef DRIVERS_GL_LIBRARY_H
#define DRIVERS_GL_LIBRARY_H

#include <stddef.h>

#include "conformance/drivers/gl/platform.h"

struct library {
    void *handle;
    const char *name; /* as it was asked for */
};

/* What a driver opens unless the user names another library. */
struct system_library {
    const char *const *names; /* tried in order; NULL ends them */
    const char *package;      /* in Debian */
};

/* A function pointer inside a table of them. */
struct library_symbol {
    const char *name;
    size_t offset;
};

/* Opens `path`, or with NULL the system's library. */
bool library_open(struct library *library, const char *path, const struct system_library *system,
                  struct error *error);

/* Most drivers cannot be unloaded safely, so this is only for those that must be. */
void library_unload(struct library *library);

/* ISO C has no cast for this, though POSIX needs one. */
any_function as_function(void *address);

any_function library_find(const struct library *library, const char *name);

/* Fills the table, or says that the library is not `kind` ("an EGL library") and what it may be. */
bool library_bind(const struct library *library, const char *kind,
                  const struct library_symbol *symbols, size_t count, void *table,
                  struct error *error);

/* The same message, for a library that lacks this function. Returns false. */
bool library_refuse(const struct library *library, const char *kind, const char *function,
                    struct error *error);

#endif
