/* Reads a text file, works out its encoding, and converts it to UTF-8. */
#include "conformance/util/text_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/util/memory.h"
#include "conformance/util/text.h"

enum { READ_CHUNK = 1 << 16, BYTE_ORDER_MARK = 0xFEFF };

struct decoder {
    const unsigned char *at, *end;
    size_t unit; /* bytes in a code unit */
    bool big_endian;
};

/* A wide encoding shows in its byte-order mark, or in the zeros of a first ASCII character. */
static struct decoder detect_encoding(const char *bytes, size_t size)
{
    const unsigned char *b = (const unsigned char *)bytes;
    struct decoder decoder = {.at = b, .end = b + size, .unit = 1};
    if (size >= 4 && size % 4 == 0 && ((!b[0] && !b[1]) != (!b[2] && !b[3]))) {
        decoder.unit = 4;
        decoder.big_endian = !b[0];
    } else if (size >= 2 && (b[0] == 0 || (b[0] == 0xFE && b[1] == 0xFF))) {
        decoder.unit = 2;
        decoder.big_endian = true;
    } else if (size >= 2 && (b[1] == 0 || (b[0] == 0xFF && b[1] == 0xFE))) {
        decoder.unit = 2;
    }
    return decoder;
}

static uint32_t next_unit(struct decoder *decoder)
{
    if ((size_t)(decoder->end - decoder->at) < decoder->unit) {
        decoder->at = decoder->end;
        return REPLACEMENT_CHARACTER;
    }
    uint32_t unit = 0;
    for (size_t i = 0; i < decoder->unit; i++) {
        unit = unit << 8 | decoder->at[decoder->big_endian ? i : decoder->unit - 1 - i];
    }
    decoder->at += decoder->unit;
    return unit;
}

static uint32_t next_wide(struct decoder *decoder)
{
    const uint32_t unit = next_unit(decoder);
    if (unit >= 0xD800 && unit < 0xDC00) {
        struct decoder ahead = *decoder;
        const uint32_t low = next_unit(&ahead);
        if (low >= 0xDC00 && low < 0xE000) {
            *decoder = ahead;
            return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
        }
    }
    return (unit >= 0xD800 && unit < 0xE000) || unit > 0x10FFFF ? REPLACEMENT_CHARACTER : unit;
}

/* A byte that is not UTF-8 reads as Windows-1252. */
static uint32_t next_narrow(struct decoder *decoder)
{
    const unsigned char byte = *decoder->at;
    if (byte < 0x80) {
        return *decoder->at++;
    }
    char window[5] = "";
    const size_t left = (size_t)(decoder->end - decoder->at);
    memcpy(window, decoder->at, left < 4 ? left : 4);
    const char *after = window;
    const uint32_t character = text_next(&after);
    decoder->at += after - window;
    if (after - window > 1) {
        return character;
    }
    static const uint16_t punctuation[] = {0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014};
    if (byte >= 0x91 && byte <= 0x97) {
        return punctuation[byte - 0x91];
    }
    return byte >= 0xA0 ? byte : REPLACEMENT_CHARACTER;
}

static bool decode(const char *name, struct decoder decoder, char **text, struct error *error)
{
    size_t capacity = 0;
    for (size_t length = 0;;) {
        if (!ARRAY_RESERVE(*text, capacity, length + 8)) {
            return error_no_memory(error);
        }
        if (decoder.at == decoder.end) {
            (*text)[length] = '\0';
            return true;
        }
        const uint32_t character = decoder.unit == 1 ? next_narrow(&decoder) : next_wide(&decoder);
        if (character == 0) {
            return error_set(error, ERROR_INPUT, "%s is not a text file", name);
        }
        if (length || character != BYTE_ORDER_MARK) {
            length += text_encode(character, *text + length);
        }
    }
}

static bool check_size(const char *name, size_t size, size_t limit, struct error *error)
{
    return size <= limit || error_set(error, ERROR_INPUT, "%s is larger than the limit of %zu MB",
                                      name, limit >> 20);
}

char *text_decode(const char *name, const char *bytes, size_t size, size_t limit,
                  struct error *error)
{
    char *text = NULL;
    if (!check_size(name, size, limit, error) ||
        !decode(name, detect_encoding(bytes, size), &text, error)) {
        free(text);
        return NULL;
    }
    return text;
}

static bool read_stream(FILE *stream, const char *path, size_t limit, char **bytes, size_t *size,
                        struct error *error)
{
    size_t capacity = 0;
    do {
        if (!ARRAY_RESERVE(*bytes, capacity, *size + READ_CHUNK + 1)) {
            return error_no_memory(error);
        }
        *size += fread(*bytes + *size, 1, READ_CHUNK, stream);
        (*bytes)[*size] = '\0';
        if (ferror(stream)) {
            return error_set(error, ERROR_INPUT, "cannot read %s: %s", path, strerror(errno));
        }
    } while (!feof(stream) && *size <= limit);
    return check_size(path, *size, limit, error);
}

static bool is_plain_utf8(const char *bytes, size_t size)
{
    const char *at = bytes;
    while (*at) {
        const char *start = at;
        if ((unsigned char)*at < 0x80) {
            at++;
        } else if (text_next(&at) == BYTE_ORDER_MARK || at == start + 1) {
            return false;
        }
    }
    return at == bytes + size;
}

char *text_file_read(const char *path, size_t limit, struct error *error)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!stream) {
        error_set(error, ERROR_INPUT, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    char *bytes = NULL;
    size_t size = 0;
    const bool complete = read_stream(stream, path, limit, &bytes, &size, error) && bytes;
    if (stream != stdin) {
        fclose(stream);
    }
    if (complete && is_plain_utf8(bytes, size)) {
        return bytes;
    }
    char *text = complete ? text_decode(path, bytes, size, limit, error) : NULL;
    free(bytes);
    return text;
}
