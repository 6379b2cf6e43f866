/* Turns a trace's calls into recordings. Each is followed, known to be harmless, or refused. */
#ifndef LANGUAGE_TRACE_FOLLOW_H
#define LANGUAGE_TRACE_FOLLOW_H

#include "conformance/language/syntax/notes.h"
#include "conformance/language/trace/contexts.h"

/* Frames count from 0, as in apitrace. */
struct frame_choice {
    enum { FRAMES_ALL, FRAMES_FIRST_LIT, FRAMES_RANGE } kind;
    size_t first, last;
};

/* Set the first three members, and leave the others zero. */
struct follower {
    struct contexts contexts;
    struct notes *notes;
    struct frame_choice frames;

    size_t frame;        /* in hand, or the last that was wanted */
    bool is_complete;    /* the frames that were wanted have all ended */
    bool has_swapped;    /* the program has a back buffer */
    bool has_drawn;      /* in this frame */
    bool is_flushed;     /* nothing was drawn since glFlush or glFinish */
    bool is_in_call;     /* the trace ends during a call */
    size_t shaded_draws; /* left out, as a vertex shader gave their colours */
    double vertices, lit_vertices;
};

/* Reads up to the end of the dump, or of the frames that are wanted. */
bool follow_trace(struct follower *follower);

/* For other readers of calls. This is true of the calls that a capture writes. */
bool follower_keeps(const struct dump *dump, struct word *name);
bool follower_check_limits(struct follower *follower, const struct gl_context *context,
                           struct location location);
/* Closes the recordings, and counts their vertices. */
bool follower_finish(struct follower *follower);

#endif
