/* Parses what an agent sends, in whatever pieces it arrives. None of it is trusted. */
#ifndef DRIVERS_REMOTE_REPLY_H
#define DRIVERS_REMOTE_REPLY_H

#include "conformance/calls/api.h"
#include "conformance/drivers/protocol/protocol.h"

enum { GREETING_MAX_FACTS = 2048, GREETING_API_SIZE = 16 };

struct fact {
    const char *name, *text;
    double number;
};

/* All zero at first. */
struct greeting {
    char api[GREETING_API_SIZE];
    struct fact *facts;
    size_t count, capacity;
    struct arena arena;
};

/* A fact that is not there has the text "" and the number NaN. */
struct fact greeting_fact(const struct greeting *greeting, const char *name);
void greeting_free(struct greeting *greeting);

enum reply_kind {
    REPLY_FIRST_LINE,
    REPLY_GREETING, /* the first line, and the facts */
    REPLY_OBSERVATIONS,
};

/* The caller sets `kind` and what that kind fills, and zeroes the rest. */
struct reply {
    enum reply_kind kind;
    struct greeting *greeting;
    struct observation *observations;
    size_t count;

    bool complete;
    size_t next_sample, observed;
    size_t held; /* the bytes of an unfinished line or message */
    unsigned char bytes[PROTOCOL_HEADER_SIZE + PROTOCOL_MAX_REPLY];
};

/* Fails with ERROR_LINK on nonsense, and with ERROR_DRIVER if the agent says that its driver has.
 */
bool reply_take(struct reply *reply, const unsigned char *bytes, size_t size, struct error *error);

#endif
