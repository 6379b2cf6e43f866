/* The replayer makes a script's calls on a GL driver, and observes what they show. */
/*
 * The in-process drivers and the agent share it. So it takes one call at a time, and it and all
 * that it uses need only the C library: conformance/agent/local.am lists those files.
 */
#ifndef DRIVERS_GL_REPLAYER_H
#define DRIVERS_GL_REPLAYER_H

#include "conformance/drivers/gl/canvas.h"
#include "conformance/drivers/gl/programs.h"

/* What the harness has made or set in one context. */
struct gl_context {
    struct platform_context *native; /* NULL: it does not exist now */
    struct canvas_objects objects;
    struct gl_programs programs;
    GLfloat projection[16];
};

/* The state of one script. */
struct gl_replay {
    struct observer *observer;
    size_t sample_count;
    struct error *error;
    bool rgba8;
    struct canvas_demand demand; /* what is still to come before the page must change */
    struct gl_output output;
    GLenum held_error; /* the case's, taken from GL before the harness made calls of its own */
    bool in_feedback;
};

struct gl_replayer {
    struct platform *platform;
    struct gl_functions gl;
    struct canvas canvas;
    enum surface usual_surface, rgba8_surface;
    bool frugal;
    struct gl_context shared, fresh;
    struct gl_context *current; /* NULL after a failure to make one */
    GLfloat *feedback;          /* NULL until it is needed */
    size_t feedback_count;
    struct gl_replay replay;
    /* Optional, for a user's shader: sets each new context up, and stands in for gl_invoke. */
    bool (*prepare_context)(struct gl_replayer *replayer, struct error *error);
    void (*invoke)(struct gl_replayer *replayer, const struct call *call, struct gl_output *output);
};

/* Makes a context, calibrates, and fills in the identity. Close it also after a failure. */
bool gl_replayer_open(struct gl_replayer *replayer, struct platform *platform,
                      const struct driver_options *options, struct driver_identity *identity,
                      struct error *error);
/* Leaves the platform open. */
void gl_replayer_close(struct gl_replayer *replayer);

bool gl_replayer_use_fresh_context(struct gl_replayer *replayer, struct error *error);
bool gl_replayer_use_shared_context(struct gl_replayer *replayer, struct error *error);

#endif
