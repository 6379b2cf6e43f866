/* What glitmus and an agent say to each other. docs/protocol.md describes it byte by byte. */
#ifndef DRIVERS_PROTOCOL_PROTOCOL_H
#define DRIVERS_PROTOCOL_PROTOCOL_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Each side starts with a line of text. The host's is a comment to a shell that gets it in error.
 */
#define PROTOCOL_HOST_NAME "#glitmus-host"
#define PROTOCOL_AGENT_NAME "glitmus-agent"

/* Then come messages: four letters, the size of the payload, and the payload. */
#define PROTOCOL_PLAY "PLAY" /* to the agent: the number of samples, and a script */
#define PROTOCOL_INFO "INFO" /* facts of the greeting */
#define PROTOCOL_SEEN "SEEN" /* observations */
#define PROTOCOL_DONE "DONE" /* ends the greeting, or the reply to a script */
#define PROTOCOL_FAIL "FAIL" /* ends the session: an enum protocol_culprit, and a text */

enum {
    PROTOCOL_VERSION = 1,
    PROTOCOL_MAX_LINE = 100,
    PROTOCOL_TAG_SIZE = 4,
    PROTOCOL_HEADER_SIZE = 8,
    PROTOCOL_MAX_REPLY = 16384, /* the payload of any message from the agent */
    PROTOCOL_MAX_TEXT = 255,    /* a text is its length in one byte, and its characters */
};

enum protocol_culprit { CULPRIT_DRIVER, CULPRIT_LINK };

/* The first byte of an observation. */
enum {
    SEEN_BYTES = 0, /* its four values are each so many 255ths */
    SEEN_FLOATS = 1,
    SEEN_DOUBLES = 2,
    SEEN_FORMAT = 3,
    SEEN_DRAWN = 4,
    SEEN_NUMBERED = 8, /* its sample's number follows; otherwise it is the last one's, plus 1 */
};

/* In an OpenGL script, in place of a function's number and of an array's type. */
enum { PROTOCOL_NEW_PAGE = 0xFFFF, PROTOCOL_NO_ARRAY = 0xFF };

/* Numbers are little-endian, whatever the processor. Each of these moves `at` past one. */
static inline void protocol_put(unsigned char **at, uint64_t bits, size_t size)
{
    unsigned char *bytes = *at;
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (unsigned char)(bits >> 8 * i);
    }
    *at += size;
}

static inline uint64_t protocol_get(const unsigned char **at, size_t size)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits |= (uint64_t)(*at)[i] << 8 * i;
    }
    *at += size;
    return bits;
}

static inline bool protocol_is_big_endian(void)
{
    const uint16_t one = 1;
    return *(const unsigned char *)&one != 1;
}

/* Turns the values of an array from the protocol's byte order to the processor's, or back. */
static inline void protocol_swap(unsigned char *bytes, size_t count, size_t size)
{
    for (; protocol_is_big_endian() && count > 0; count--, bytes += size) {
        for (size_t i = 0; i < size / 2; i++) {
            const unsigned char low = bytes[i];
            bytes[i] = bytes[size - 1 - i];
            bytes[size - 1 - i] = low;
        }
    }
}

/* For values that are not unsigned integers. */
static inline void protocol_put_array(unsigned char **at, const void *values, size_t count,
                                      size_t size)
{
    memcpy(*at, values, count * size);
    protocol_swap(*at, count, size);
    *at += count * size;
}

static inline void protocol_get_array(const unsigned char **at, void *values, size_t count,
                                      size_t size)
{
    memcpy(values, *at, count * size);
    protocol_swap(values, count, size);
    *at += count * size;
}

#endif
