/* A platform makes GL contexts and finds GL functions. All else is the same for every GL driver. */
#ifndef DRIVERS_GL_PLATFORM_H
#define DRIVERS_GL_PLATFORM_H

#include <string.h>

#include "conformance/drivers/driver.h"
#include "conformance/gl/table/script.h"

/* Any function: cast it to its own type before the call. */
typedef void (*any_function)(void);

/* The usual width and height of a context's own framebuffer. */
enum { PLATFORM_WINDOW_SIZE = 256 };

/* Each platform defines what one of these points to. */
struct platform_context;

/* Each platform embeds this as its first member. */
struct platform {
    const struct platform_functions *functions;
    enum gl_profile profile;
    bool software; /* known to be, whatever the renderer's name */
    /* Only one context can exist at a time, and GL's functions move with each new one. */
    bool single_context;
    int window_size;   /* if it is not the usual one; else 0 */
    bool small_memory; /* the replayer must make do with a few hundred kilobytes */
};

struct platform_functions {
    /* The new context need not be current: see platform_enter_new_context. */
    struct platform_context *(*create)(struct platform *platform, struct error *error);
    bool (*make_current)(struct platform *platform, struct platform_context *context,
                         struct error *error);
    /* No context need be current afterwards. */
    void (*destroy)(struct platform *platform, struct platform_context *context);
    /* May give a function for any name at all, as libglvnd does. */
    any_function (*find)(struct platform *platform, const char *name);
    void (*close)(struct platform *platform);
};

/* Creates a context and makes it current. */
static inline struct platform_context *platform_enter_new_context(struct platform *platform,
                                                                  struct error *error)
{
    struct platform_context *context = platform->functions->create(platform, error);
    if (context && !platform->functions->make_current(platform, context, error)) {
        platform->functions->destroy(platform, context);
        return NULL;
    }
    return context;
}

/* Whether a list of names separated by spaces, which may be NULL, holds this one. */
static inline bool has_extension(const char *extensions, const char *name)
{
    size_t length = strlen(name);
    for (const char *at = extensions; at && (at = strstr(at, name)); at += length) {
        if ((at == extensions || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

#endif
