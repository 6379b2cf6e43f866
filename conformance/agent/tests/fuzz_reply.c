/* libFuzzer: any bytes from an agent are a greeting and replies, or are refused with a message. */
#include <stdlib.h>

#include "conformance/drivers/remote/gl_greeting.h"

enum { SAMPLES = 40, LARGEST_PIECE = 61 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* In pieces of many sizes, each of which ends where the sanitizer can see an overrun. */
static bool take(struct reply *reply, const uint8_t *data, size_t size, struct error *error)
{
    bool taken = true;
    for (size_t at = 0, part = 0; taken && at < size && !reply->complete; at += part) {
        part = 1 + (at + size) % LARGEST_PIECE;
        part = part < size - at ? part : size - at;
        unsigned char *piece = malloc(part);
        taken = piece && reply_take(reply, memcpy(piece, data + at, part), part, error);
        free(piece);
    }
    if (!taken && !error->message[0]) {
        abort();
    }
    return taken && reply->complete;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error = {0};
    struct greeting greeting = {0};
    if (take(&(struct reply){.kind = REPLY_GREETING, .greeting = &greeting}, data, size, &error)) {
        struct driver driver = {0};
        struct gl_numbering numbering;
        gl_greeting_read(&greeting, &driver, &numbering, &error);
    }
    greeting_free(&greeting);

    struct observation observations[SAMPLES];
    error.message[0] = '\0';
    take(
        &(struct reply){.kind = REPLY_OBSERVATIONS, .observations = observations, .count = SAMPLES},
        data, size, &error);
    return 0;
}
