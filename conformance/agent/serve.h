/* The OpenGL agent's main loop, for any back end. */
#ifndef AGENT_SERVE_H
#define AGENT_SERVE_H

#include "conformance/drivers/gl/platform.h"
#include "conformance/drivers/protocol/channel.h"

/* Each back end embeds this as its first member. */
struct back_end {
    /* `wanted` is the host's --driver, or "any". It fills in `target`. */
    struct platform *(*open)(struct back_end *back_end, const char *wanted, struct error *error);
    struct program_target target;
};

/* Serves one host after another, until the input ends. False once it has told one of a failure. */
bool agent_serve(struct back_end *back_end, struct transport transport);

#endif
