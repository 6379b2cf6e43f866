/* The parser of an agent's first line and messages. */
#include "conformance/drivers/remote/reply.h"

#include <math.h>
#include <stdlib.h>

enum { QUOTED_BYTES = 60, QUOTE_SIZE = 4 * QUOTED_BYTES + 1 };

/* A sample is observed again only if it is drawn again, on a later page. */
enum { MOST_OBSERVATIONS_EACH = 4 };

struct fact greeting_fact(const struct greeting *greeting, const char *name)
{
    for (size_t i = 0; i < greeting->count; i++) {
        if (strcmp(greeting->facts[i].name, name) == 0) {
            return greeting->facts[i];
        }
    }
    return (struct fact){name, "", NAN};
}

void greeting_free(struct greeting *greeting)
{
    free(greeting->facts);
    arena_free(&greeting->arena);
}

/* The start of what was held and what has just come, as ASCII. */
static const char *quote(const struct reply *reply, const unsigned char *rest,
                         const unsigned char *end, char text[QUOTE_SIZE])
{
    size_t length = 0;
    text[0] = '\0';
    for (size_t i = 0; i < QUOTED_BYTES && (i < reply->held || rest < end); i++) {
        const unsigned char byte = i < reply->held ? reply->bytes[i] : *rest++;
        const bool plain = byte >= ' ' && byte <= '~';
        if (byte == '\n' && i > 0) {
            break;
        }
        length +=
            (size_t)snprintf(text + length, QUOTE_SIZE - length, plain ? "%c" : "\\x%02x", byte);
    }
    return text;
}

static bool refuse_first_line(const char *quoted, struct error *error)
{
    if (strncmp(quoted, PROTOCOL_HOST_NAME, strlen(PROTOCOL_HOST_NAME)) == 0 ||
        (strncmp(quoted, PROTOCOL_AGENT_NAME, strlen(PROTOCOL_AGENT_NAME)) == 0 &&
         strstr(quoted, "\\x0d"))) {
        return error_set(error, ERROR_LINK,
                         "the command echoes its input or changes line ends, as a terminal does; "
                         "start the agent without one (ssh -T, adb shell -T, stty raw -echo)");
    }
    return error_set(error, ERROR_LINK,
                     "the command printed \"%s\" in place of an agent's greeting; it must start "
                     "glitmus-agent, and a login banner must be silenced or go to standard error",
                     quoted);
}

static bool parse_first_line(struct reply *reply, const char *quoted, struct error *error)
{
    reply->bytes[reply->held - 1] = '\0';
    const char *number = (const char *)reply->bytes + strlen(PROTOCOL_AGENT_NAME " ");
    char *rest = NULL;
    const long version = strtol(number, &rest, 10);
    if (rest > number && version != PROTOCOL_VERSION) {
        return error_set(error, ERROR_LINK,
                         "the agent speaks version %ld of the protocol, and this glitmus speaks "
                         "version %d; build the agent from this release",
                         version, PROTOCOL_VERSION);
    }
    const size_t length = *rest == ' ' ? strspn(++rest, "abcdefghijklmnopqrstuvwxyz0123456789") : 0;
    if (version != PROTOCOL_VERSION || length == 0 || length >= GREETING_API_SIZE || rest[length]) {
        return refuse_first_line(quoted, error);
    }
    memcpy(reply->greeting->api, rest, length + 1);
    reply->held = 0;
    reply->complete = reply->kind == REPLY_FIRST_LINE;
    return true;
}

/* Takes one byte, so that a banner is refused before it ends. */
static bool take_line_byte(struct reply *reply, const unsigned char **at, const unsigned char *end,
                           struct error *error)
{
    static const char name[] = PROTOCOL_AGENT_NAME " ";
    const unsigned char byte = *(*at)++;
    const bool fits = reply->held < strlen(name) ? byte == (unsigned char)name[reply->held]
                                                 : reply->held < PROTOCOL_MAX_LINE;
    reply->bytes[reply->held++] = byte;
    if (fits && byte != '\n') {
        return true;
    }
    char quoted[QUOTE_SIZE];
    quote(reply, *at, end, quoted);
    return fits ? parse_first_line(reply, quoted, error) : refuse_first_line(quoted, error);
}

static bool malformed(const char *what, struct error *error)
{
    return error_set(error, ERROR_LINK, "the agent sent %s; does the link change bytes?", what);
}

/* Control characters become spaces: these texts go to terminals, and into comments. */
static bool get_text(const unsigned char **at, const unsigned char *end,
                     char text[PROTOCOL_MAX_TEXT + 1])
{
    if (*at == end || **at >= end - *at) {
        return false;
    }
    const size_t length = (size_t)protocol_get(at, 1);
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = *(*at)++;
        text[i] = (char)(byte < ' ' || byte == 0x7F ? ' ' : byte);
    }
    text[length] = '\0';
    return true;
}

static bool parse_fact(struct greeting *greeting, const unsigned char **at,
                       const unsigned char *end, struct error *error)
{
    char name[PROTOCOL_MAX_TEXT + 1], text[PROTOCOL_MAX_TEXT + 1];
    struct fact fact;
    if (!get_text(at, end, name) || (size_t)(end - *at) < sizeof fact.number) {
        return malformed("half a fact", error);
    }
    protocol_get_array(at, &fact.number, 1, sizeof fact.number);
    if (!get_text(at, end, text)) {
        return malformed("half a fact", error);
    }
    if (greeting->count == GREETING_MAX_FACTS) {
        return malformed("a greeting without end", error);
    }
    fact.name = arena_string(&greeting->arena, name);
    fact.text = arena_string(&greeting->arena, text);
    if (!fact.name || !fact.text ||
        !ARRAY_RESERVE(greeting->facts, greeting->capacity, greeting->count + 1)) {
        return error_no_memory(error);
    }
    greeting->facts[greeting->count++] = fact;
    return true;
}

static bool parse_observation(struct reply *reply, const unsigned char **at,
                              const unsigned char *end, struct error *error)
{
    static const size_t sizes[] = {[SEEN_BYTES] = 1, [SEEN_FLOATS] = 4, [SEEN_DOUBLES] = 8};
    const unsigned flags = *(*at)++, format = flags & SEEN_FORMAT;
    if (format >= COUNT_OF(sizes) || flags >= 2 * SEEN_NUMBERED ||
        (size_t)(end - *at) < 4 * sizes[format] + (flags & SEEN_NUMBERED ? 4 : 0)) {
        return malformed("an observation that cannot be read", error);
    }
    const size_t sample = flags & SEEN_NUMBERED ? (size_t)protocol_get(at, 4) : reply->next_sample;
    if (sample >= reply->count || ++reply->observed > MOST_OBSERVATIONS_EACH * reply->count) {
        return malformed("observations that were not asked for", error);
    }
    reply->next_sample = sample + 1;
    struct observation *seen = &reply->observations[sample];
    seen->drawn = flags & SEEN_DRAWN;
    for (int i = 0; i < 4; i++) {
        if (format == SEEN_BYTES) {
            seen->values[i] = (double)protocol_get(at, 1) / 255.0;
        } else if (format == SEEN_FLOATS) {
            float value;
            protocol_get_array(at, &value, 1, sizeof value);
            seen->values[i] = value;
        } else {
            protocol_get_array(at, &seen->values[i], 1, sizeof(double));
        }
    }
    return true;
}

static bool parse_failure(const unsigned char *at, const unsigned char *end, struct error *error)
{
    char text[PROTOCOL_MAX_TEXT + 1];
    const uint64_t culprit = protocol_get(&at, 1);
    if (!get_text(&at, end, text)) {
        return malformed("half a message", error);
    }
    return error_set(error, culprit == CULPRIT_DRIVER ? ERROR_DRIVER : ERROR_LINK, "%s",
                     *text ? text : "the agent failed, and gave no reason");
}

static bool has_tag(const struct reply *reply, const char *tag)
{
    return memcmp(reply->bytes, tag, PROTOCOL_TAG_SIZE) == 0;
}

static size_t payload_size(const struct reply *reply)
{
    const unsigned char *at = reply->bytes + PROTOCOL_TAG_SIZE;
    return (size_t)protocol_get(&at, 4);
}

static bool parse_message(struct reply *reply, struct error *error)
{
    const unsigned char *at = reply->bytes + PROTOCOL_HEADER_SIZE, *end = at + payload_size(reply);
    reply->held = 0;
    reply->complete = has_tag(reply, PROTOCOL_DONE);
    if (has_tag(reply, PROTOCOL_FAIL)) {
        return parse_failure(at, end, error);
    }
    while (at < end) {
        if (reply->kind == REPLY_GREETING ? !parse_fact(reply->greeting, &at, end, error)
                                          : !parse_observation(reply, &at, end, error)) {
            return false;
        }
    }
    return true;
}

/* Only the last message of a reply is empty, so that no reply can go on for ever. */
static bool header_is_due(const struct reply *reply)
{
    const size_t size = payload_size(reply);
    if (has_tag(reply, PROTOCOL_DONE)) {
        return size == 0;
    }
    return size > 0 && size <= PROTOCOL_MAX_REPLY &&
           (has_tag(reply, PROTOCOL_FAIL) ||
            has_tag(reply, reply->kind == REPLY_GREETING ? PROTOCOL_INFO : PROTOCOL_SEEN));
}

static bool refuse_stray_bytes(const struct reply *reply, const unsigned char *at,
                               const unsigned char *end, struct error *error)
{
    char quoted[QUOTE_SIZE];
    return error_set(error, ERROR_LINK,
                     "the command printed \"%s\" among the agent's messages; nothing else may "
                     "write to its standard output",
                     quote(reply, at, end, quoted));
}

static bool take_message_bytes(struct reply *reply, const unsigned char **at,
                               const unsigned char *end, struct error *error)
{
    const bool in_header = reply->held < PROTOCOL_HEADER_SIZE;
    const size_t wanted =
        PROTOCOL_HEADER_SIZE + (in_header ? 0 : payload_size(reply)) - reply->held;
    const size_t part = wanted < (size_t)(end - *at) ? wanted : (size_t)(end - *at);
    protocol_get_array(at, reply->bytes + reply->held, part, 1);
    reply->held += part;
    if (part < wanted) {
        return true;
    }
    if (in_header && !header_is_due(reply)) {
        return refuse_stray_bytes(reply, *at, end, error);
    }
    return (in_header && payload_size(reply) > 0) || parse_message(reply, error);
}

bool reply_take(struct reply *reply, const unsigned char *bytes, size_t size, struct error *error)
{
    for (const unsigned char *at = bytes, *end = bytes + size; at < end;) {
        if (reply->complete) {
            return refuse_stray_bytes(reply, at, end, error);
        }
        const bool in_line = reply->kind != REPLY_OBSERVATIONS && !reply->greeting->api[0];
        if (!(in_line ? take_line_byte : take_message_bytes)(reply, &at, end, error)) {
            return false;
        }
    }
    return true;
}
