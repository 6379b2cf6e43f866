// Opening the library under test.
#include <dlfcn.h>

static void *load(const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (!library) {
        fprintf(stderr, "%s\n", dlerror());
        exit(2);
    }
    return library;
}

#define FROM(library, name) ((__typeof__(name) *)dlsym(library, #name))
