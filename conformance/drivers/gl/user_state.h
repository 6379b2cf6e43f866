/* Reads the state that feeds a user's shader from the current context. */
#ifndef DRIVERS_GL_USER_STATE_H
#define DRIVERS_GL_USER_STATE_H

#include "conformance/drivers/gl/functions.h"
#include "conformance/drivers/shader/state.h"

struct user_state {
    struct state_reader reader;
    const struct gl_functions *gl;
    int light_count; /* the driver's */
    /* Light i of a binding is the i-th that is enabled, and one beyond those is black. */
    bool packed;
    int enabled_count, enabled[GLITMUS_MAX_LIGHTS];
    struct glitmus_vertex vertex; /* for attributes */
};

void user_state_init(struct user_state *state, const struct gl_functions *gl, int light_count);

/* Before each draw. Asking the driver covers every way that state can change. */
void user_state_refresh(struct user_state *state);

double user_state_get(const struct user_state *state, GLenum name);

#endif
