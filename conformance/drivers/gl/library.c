/* Opens shared libraries and finds their functions, with messages that say what is wrong. */
#include "conformance/drivers/gl/library.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "conformance/util/memory.h"

/* Local, so that a wrapper and the library that it wraps can export the same names. */
enum { OPEN_FLAGS = RTLD_NOW | RTLD_LOCAL };

static bool open_named(struct library *library, const char *path, struct error *error)
{
    /* dlopen searches for a name without a slash everywhere but here. */
    char local[PATH_MAX];
    bool here = !strchr(path, '/') && access(path, F_OK) == 0 &&
                snprintf(local, sizeof local, "./%s", path) < (int)sizeof local;
    if (!*path) {
        return error_set(error, ERROR_DRIVER, "cannot open the GL library: its name is empty");
    }
    *library = (struct library){dlopen(here ? local : path, OPEN_FLAGS), path};
    return library->handle ||
           error_set(error, ERROR_DRIVER, "cannot open the GL library: %s", dlerror());
}

bool library_open(struct library *library, const char *path, const struct system_library *system,
                  struct error *error)
{
    if (path) {
        return open_named(library, path, error);
    }
    for (const char *const *name = system->names; *name; name++) {
        *library = (struct library){dlopen(*name, OPEN_FLAGS), *name};
        if (library->handle) {
            return true;
        }
        if (name == system->names) {
            error_set(error, ERROR_DRIVER, "cannot open %s (Debian: install %s)", dlerror(),
                      system->package);
        }
    }
    return false;
}

void library_unload(struct library *library)
{
    if (library->handle) {
        dlclose(library->handle);
        library->handle = NULL;
    }
}

any_function as_function(void *address)
{
    any_function function;
    memcpy(&function, &address, sizeof function);
    return function;
}

any_function library_find(const struct library *library, const char *name)
{
    return as_function(dlsym(library->handle, name));
}

bool library_refuse(const struct library *library, const char *kind, const char *function,
                    struct error *error)
{
    static const struct {
        const char *function, *driver;
    } signs[] = {
        {"OSMesaMakeCurrent", "osmesa"}, {"gl4es_GetProcAddress", "gles2-layer"},
        {"eglMakeCurrent", "egl"},       {"glXMakeCurrent", "glx"},
        {"glLightfv", "gles2-layer"},
    };
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (library_find(library, signs[i].function)) {
            return error_set(error, ERROR_DRIVER,
                             "%s is not %s: it has no %s. It looks like one for --driver %s",
                             library->name, kind, function, signs[i].driver);
        }
    }
    return error_set(error, ERROR_DRIVER, "%s is not %s: it has no %s", library->name, kind,
                     function);
}

bool library_bind(const struct library *library, const char *kind,
                  const struct library_symbol *symbols, size_t count, void *table,
                  struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        any_function function = library_find(library, symbols[i].name);
        if (!function) {
            return library_refuse(library, kind, symbols[i].name, error);
        }
        memcpy((char *)table + symbols[i].offset, &function, sizeof function);
    }
    return true;
}
