/* Reads the host's requests a piece at a time, and packs the agent's replies into messages. */
#include "conformance/drivers/protocol/channel.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    LARGEST_FACT = 2 * (1 + PROTOCOL_MAX_TEXT) + 8,
    LARGEST_OBSERVATION = 1 + 4 + 4 * 8,
};

/* A device on a serial line may still hold what an earlier host sent, so that is passed over. */
static bool read_hello_line(struct channel *channel, char line[PROTOCOL_MAX_LINE])
{
    static const char name[] = PROTOCOL_HOST_NAME;
    size_t matched = channel->hello_matched, length = 0;
    channel->hello_matched = 0;
    for (char next; channel->transport.receive(&next, 1);) {
        if (name[matched]) {
            matched = next == name[matched] ? matched + 1 : next == name[0];
        } else if (next == '\n') {
            line[length] = '\0';
            return true;
        } else if (length + 1 < PROTOCOL_MAX_LINE) {
            line[length++] = next;
        }
    }
    return false;
}

bool channel_accept(struct channel *channel, const char *api, struct hello *hello)
{
    char line[PROTOCOL_MAX_LINE], answer[PROTOCOL_MAX_LINE];
    snprintf(answer, sizeof answer, PROTOCOL_AGENT_NAME " %d %s\n", PROTOCOL_VERSION, api);
    while (read_hello_line(channel, line) && channel->transport.send(answer, strlen(answer))) {
        char *settings = NULL, memory[8];
        if (strtol(line, &settings, 10) == PROTOCOL_VERSION &&
            sscanf(settings, "%7s %7s %15s", hello->framebuffer, memory, hello->driver) == 3) {
            hello->frugal = strcmp(memory, "frugal") == 0;
            channel->broken = false;
            return true;
        }
    }
    return false;
}

bool channel_next_script(struct channel *channel, size_t *sample_count)
{
    unsigned char header[PROTOCOL_HEADER_SIZE];
    const unsigned char *size = header + PROTOCOL_TAG_SIZE;
    if (channel->broken || !channel->transport.receive(header, sizeof header)) {
        return false;
    }
    if (memcmp(header, PROTOCOL_HOST_NAME, sizeof header) == 0) {
        channel->hello_matched = sizeof header;
        return false;
    }
    channel->broken = memcmp(header, PROTOCOL_PLAY, PROTOCOL_TAG_SIZE) != 0;
    channel->unread = (size_t)protocol_get(&size, 4);
    channel->input_at = channel->input_size = channel->next_sample = 0;
    *sample_count = channel_read_unsigned(channel, 4);
    if (channel->broken) {
        channel_send_failure(channel, "");
    }
    return !channel->broken;
}

size_t channel_remaining(const struct channel *channel)
{
    return channel->broken ? 0 : channel->unread + channel->input_size - channel->input_at;
}

static void refill(struct channel *channel)
{
    const size_t size =
        channel->unread < sizeof channel->input ? channel->unread : sizeof channel->input;
    channel->broken |= size == 0 || !channel->transport.receive(channel->input, size);
    channel->unread -= size;
    channel->input_at = 0;
    channel->input_size = size;
}

static void read_bytes(struct channel *channel, unsigned char *bytes, size_t size)
{
    while (size > 0 && !channel->broken) {
        const size_t held = channel->input_size - channel->input_at;
        const size_t part = size < held ? size : held;
        memcpy(bytes, channel->input + channel->input_at, part);
        channel->input_at += part;
        bytes += part;
        size -= part;
        if (size > 0) {
            refill(channel);
        }
    }
    if (size > 0) {
        memset(bytes, 0, size);
    }
}

void channel_read(struct channel *channel, void *values, size_t count, size_t size)
{
    read_bytes(channel, values, count * size);
    protocol_swap(values, count, size);
}

uint32_t channel_read_unsigned(struct channel *channel, size_t size)
{
    unsigned char bytes[4];
    const unsigned char *at = channel->input + channel->input_at;
    if (size <= channel->input_size - channel->input_at && !channel->broken) {
        channel->input_at += size;
    } else {
        read_bytes(channel, bytes, size);
        at = bytes;
    }
    return (uint32_t)protocol_get(&at, size);
}

/* Whole messages alone are sent, so the host can tell a driver's crash from a link's failure. */
static void flush_output(struct channel *channel)
{
    if (channel->output_tag) {
        unsigned char *at = channel->output;
        protocol_put_array(&at, channel->output_tag, PROTOCOL_TAG_SIZE, 1);
        protocol_put(&at, channel->output_size, 4);
        channel->broken |=
            !channel->transport.send(channel->output, PROTOCOL_HEADER_SIZE + channel->output_size);
    }
    channel->output_tag = NULL;
    channel->output_size = 0;
}

/* Where up to `size` bytes can be added to a message of this kind. */
static unsigned char *begin_record(struct channel *channel, const char *tag, size_t size)
{
    if (channel->output_tag != tag || channel->output_size + size > PROTOCOL_MAX_REPLY) {
        flush_output(channel);
    }
    channel->output_tag = tag;
    return channel->output + PROTOCOL_HEADER_SIZE + channel->output_size;
}

static void end_record(struct channel *channel, const unsigned char *end)
{
    channel->output_size = (size_t)(end - channel->output) - PROTOCOL_HEADER_SIZE;
}

static void put_text(unsigned char **at, const char *text)
{
    const size_t length = strlen(text) < PROTOCOL_MAX_TEXT ? strlen(text) : PROTOCOL_MAX_TEXT;
    protocol_put(at, length, 1);
    protocol_put_array(at, text, length, 1);
}

void channel_send_fact(struct channel *channel, const char *name, double number, const char *text)
{
    static const char tag[] = PROTOCOL_INFO;
    unsigned char *at = begin_record(channel, tag, LARGEST_FACT);
    put_text(&at, name);
    protocol_put_array(&at, &number, 1, sizeof number);
    put_text(&at, text);
    end_record(channel, at);
}

static int in_255ths(double value)
{
    return (int)(value * 255 + 0.5);
}

/* The shortest that loses nothing. */
static unsigned choose_format(const double values[4])
{
    bool bytes = true, floats = true;
    for (int i = 0; i < 4; i++) {
        const double value = values[i];
        bytes = bytes && value >= 0 && value <= 1 && in_255ths(value) / 255.0 == value;
        floats = floats && value >= -FLT_MAX && value <= FLT_MAX && (float)value == value;
    }
    return bytes ? SEEN_BYTES : floats ? SEEN_FLOATS : SEEN_DOUBLES;
}

void channel_send_observation(struct channel *channel, size_t sample, const double values[4],
                              bool drawn)
{
    static const char tag[] = PROTOCOL_SEEN;
    unsigned char *at = begin_record(channel, tag, LARGEST_OBSERVATION);
    const unsigned format = choose_format(values);
    const bool numbered = sample != channel->next_sample;
    protocol_put(&at, format | (drawn ? SEEN_DRAWN : 0U) | (numbered ? SEEN_NUMBERED : 0U), 1);
    if (numbered) {
        protocol_put(&at, sample, 4);
    }
    for (int i = 0; i < 4; i++) {
        if (format == SEEN_BYTES) {
            protocol_put(&at, (uint64_t)in_255ths(values[i]), 1);
        } else if (format == SEEN_FLOATS) {
            protocol_put_array(&at, &(const float){(float)values[i]}, 1, sizeof(float));
        } else {
            protocol_put_array(&at, &values[i], 1, sizeof(double));
        }
    }
    channel->next_sample = sample + 1;
    end_record(channel, at);
}

void channel_send_done(struct channel *channel)
{
    begin_record(channel, PROTOCOL_DONE, 0);
    flush_output(channel);
}

void channel_send_failure(struct channel *channel, const char *message)
{
    const bool broken = channel->broken;
    unsigned char *at = begin_record(channel, PROTOCOL_FAIL, LARGEST_FACT);
    protocol_put(&at, broken ? CULPRIT_LINK : CULPRIT_DRIVER, 1);
    put_text(&at, broken ? "a script reached the agent changed, or cut short" : message);
    end_record(channel, at);
    flush_output(channel);
}
