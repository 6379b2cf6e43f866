/* Hands a script to a replayer, here or in an agent, which cannot look ahead to size its pages. */
#ifndef DRIVERS_GL_FEED_H
#define DRIVERS_GL_FEED_H

#include "conformance/drivers/gl/canvas.h"

/* Each stands for the function of replay.h that has its name. */
struct gl_player {
    bool (*page)(struct gl_player *player, struct canvas_demand demand);
    bool (*call)(struct gl_player *player, const struct call *call);
};

/* Stops, and returns false, when the player does. */
bool gl_feed(const struct call_list *script, struct gl_player *player);

#endif
