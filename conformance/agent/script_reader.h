/* Unpacks the calls of an OpenGL script as they arrive, and keeps the arrays that GL needs. */
#ifndef AGENT_SCRIPT_READER_H
#define AGENT_SCRIPT_READER_H

#include "conformance/drivers/protocol/channel.h"
#include "conformance/gl/table/calls.h"
#include "conformance/gl/table/script.h"

/* The agent numbers its calls as calls.def does, and then the steps. */
enum { AGENT_FIRST_STEP = GL_CALL_COUNT, AGENT_NUMBERS = GL_CALL_COUNT + GL_STEP_COUNT };

/* All zero but for the channel at first. */
struct script_reader {
    struct channel *channel;
    unsigned char *scratch; /* for an array that GL reads during its call */
    size_t scratch_capacity;
    /* Vertex arrays, which GL reads later. */
    struct kept_array *oldest, *newest;
    const struct kept_array *latest[GL_CALL_COUNT]; /* that each function was given */
    size_t kept_size;
};

/* Reads the arguments that follow the number. On nonsense, it fails and breaks the channel. */
bool script_reader_take(struct script_reader *reader, uint32_t number, struct call *call,
                        struct error *error);
void script_reader_free(struct script_reader *reader);

#endif
