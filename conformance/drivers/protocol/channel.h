/* The agent's end of the protocol, for any API. It needs only the C library, and 33 KB. */
#ifndef DRIVERS_PROTOCOL_CHANNEL_H
#define DRIVERS_PROTOCOL_CHANNEL_H

#include <stdbool.h>

#include "conformance/drivers/protocol/protocol.h"

/* Each moves exactly that many bytes, or returns 0. */
struct transport {
    int (*receive)(void *bytes, size_t size);
    int (*send)(const void *bytes, size_t size);
};

/* What the host's first line asks for. */
struct hello {
    char framebuffer[8]; /* best, float or rgba8 */
    char driver[16];     /* the value of --driver, or "any" */
    bool frugal;
};

/* All zero but for the transport at first. */
struct channel {
    struct transport transport;
    bool broken;          /* bytes were lost, or made no sense */
    size_t hello_matched; /* the characters of a host's first line that have been read */
    size_t unread;        /* of the script, and not yet in `input` */
    size_t input_at, input_size, output_size;
    const char *output_tag;
    size_t next_sample;
    unsigned char input[PROTOCOL_MAX_REPLY];
    unsigned char output[PROTOCOL_HEADER_SIZE + PROTOCOL_MAX_REPLY];
};

/* Answers each host's first line, until one wants the driver opened. False at the input's end. */
bool channel_accept(struct channel *channel, const char *api, struct hello *hello);

/* Waits for a script. False if the input ends, or a new host speaks. */
bool channel_next_script(struct channel *channel, size_t *sample_count);
/* The bytes of the script that have not been read. */
size_t channel_remaining(const struct channel *channel);
/* Past the end of the script, these give zeros and set `broken`. */
void channel_read(struct channel *channel, void *values, size_t count, size_t size);
uint32_t channel_read_unsigned(struct channel *channel, size_t size);

/* A reply is any number of facts or of observations, and then one of the last two. */
void channel_send_fact(struct channel *channel, const char *name, double number, const char *text);
void channel_send_observation(struct channel *channel, size_t sample, const double values[4],
                              bool drawn);
void channel_send_done(struct channel *channel);
void channel_send_failure(struct channel *channel, const char *message);

#endif
