/* One script on a replayer: begin, then pages and calls as gl_feed gives them, then end. */
#ifndef DRIVERS_GL_REPLAY_H
#define DRIVERS_GL_REPLAY_H

#include "conformance/drivers/gl/replayer.h"

/* The observer and the error serve until the end. A sample that shows nothing may go unobserved. */
bool gl_replay_begin(struct gl_replayer *replayer, struct observer *observer, size_t sample_count,
                     struct error *error);
bool gl_replay_page(struct gl_replayer *replayer, struct canvas_demand demand);
/* The data of a call that sets an array's pointer must last as long as GL may read it. */
bool gl_replay_call(struct gl_replayer *replayer, const struct call *call);
bool gl_replay_end(struct gl_replayer *replayer);

#endif
