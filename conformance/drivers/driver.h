/* A driver replays scripts and says what it showed. Open one only in a process that may crash. */
#ifndef DRIVERS_DRIVER_H
#define DRIVERS_DRIVER_H

#include "conformance/calls/api.h"

enum framebuffer { FRAMEBUFFER_BEST, FRAMEBUFFER_FLOAT, FRAMEBUFFER_RGBA8 };

static inline const char *framebuffer_name(enum framebuffer framebuffer)
{
    return (const char *const[]){"best", "float", "rgba8"}[framebuffer];
}

enum { DRIVER_TEXT_SIZE = 256, DRIVER_DEFAULT_DEVICE = -1 };

struct driver_options {
    const char *library; /* in place of the system's, or NULL */
    const char *command; /* starts an agent, which replays in this process's place; or NULL */
    int device;
    enum framebuffer framebuffer;
    const char *vertex_shader, *fragment_shader, *bindings; /* paths, or NULL */
    bool frugal; /* in a long run, memory matters more than the time to make a context */
};

/* Plain data, so that a worker can send it to its parent. */
struct driver_identity {
    char vendor[DRIVER_TEXT_SIZE], renderer[DRIVER_TEXT_SIZE], version[DRIVER_TEXT_SIZE];
    bool software;
    struct capabilities capabilities;
};

/* Each back end embeds this as its first member. */
struct driver {
    const struct driver_type *type;
    struct driver_identity identity;
    struct program_target target; /* how a reproducer reaches the same driver */
    /* Optional, and set by the caller: to be called when a long replay shows progress. */
    void (*show_life)(struct driver *driver);
};

struct driver_type {
    const char *name;
    const char *summary;
    const struct api *api;
    bool on_request; /* starting it is costly, so it is tried only when named */
    /*
     * Optional. Run once in the parent around all workers, for what they share, such as an X
     * server. `stop` runs after every `start` that succeeded, also on Ctrl-C.
     */
    bool (*start)(const struct driver_options *options, struct error *error);
    void (*stop)(void);
    struct driver *(*open)(const struct driver_type *type, const struct driver_options *options,
                           struct error *error);
    /* Replays a script from api.plan, and fills one observation for each of its samples. */
    bool (*replay)(struct driver *driver, const struct call_list *script,
                   struct observation *observations, size_t count, struct error *error);
    void (*close)(struct driver *driver);
    /* Optional: how many values options.device has. Like `open`, it may crash. */
    int (*count_devices)(const struct driver_options *options);
};

/* Whether a renderer's name is that of a known software renderer. */
bool driver_renderer_is_software(const char *renderer);

/* Sets the variables that suit Mesa to this work, unless the user has. Call it before opening. */
void driver_set_environment(void);

#endif
