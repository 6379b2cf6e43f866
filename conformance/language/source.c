#include "conformance/language/source.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/language/limits.h"
#include "conformance/util/memory.h"
#include "conformance/util/text.h"

enum { READ_CHUNK = 1 << 16, BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A };

struct decoder {
    const unsigned char *at, *end;
    size_t unit; /* bytes in a code unit */
    bool big_endian;
};

static bool too_large(const char *name, struct error *error)
{
    return error_set(error, ERROR_INPUT, "%s: the file is larger than the limit of %d MB", name,
                     LIMIT_FILE_BYTES >> 20);
}

static bool read_stream(FILE *stream, const char *path, char **bytes, size_t *size,
                        struct error *error)
{
    size_t capacity = 0;
    do {
        if (!ARRAY_RESERVE(*bytes, capacity, *size + READ_CHUNK)) {
            return error_no_memory(error);
        }
        *size += fread(*bytes + *size, 1, READ_CHUNK, stream);
        if (ferror(stream)) {
            return error_set(error, ERROR_INPUT, "cannot read %s: %s", path, strerror(errno));
        }
        if (*size > LIMIT_FILE_BYTES) {
            return too_large(path, error);
        }
    } while (!feof(stream));
    return true;
}

static char *source_read(const char *path, size_t *size, struct error *error)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!stream) {
        error_set(error, ERROR_INPUT, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    char *bytes = NULL;
    *size = 0;
    if (!read_stream(stream, path, &bytes, size, error)) {
        free(bytes);
        bytes = NULL;
    }
    if (stream != stdin) {
        fclose(stream);
    }
    return bytes;
}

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

/* A byte that is not UTF-8 reads as Windows-1252. Only comments can depend on that guess. */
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

/* The character that a typographic one stands for, or 0 for one that is invisible. */
static uint32_t plain_character(uint32_t character)
{
    static const struct {
        uint32_t first, last;
        char plain;
    } ranges[] = {
        {0x85, 0x85, '\n'},     {0xA0, 0xA0, ' '},
        {0xAD, 0xAD, 0},        {0x2000, 0x200A, ' '},
        {0x200B, 0x200F, 0},    {0x2010, 0x2013, '-'},
        {0x2018, 0x2019, '\''}, {0x201C, 0x201D, '"'},
        {0x2028, 0x2029, '\n'}, {0x202F, 0x202F, ' '},
        {0x2060, 0x2060, 0},    {0x2212, 0x2212, '-'},
        {0x3000, 0x3000, ' '},  {BYTE_ORDER_MARK, BYTE_ORDER_MARK, 0},
    };
    if (character < 0x80) {
        return character == DOS_END_OF_FILE ? 0 : character;
    }
    if (character >= 0xFF01 && character <= 0xFF5E) { /* full-width forms */
        return character - 0xFF01 + '!';
    }
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (character >= ranges[i].first && character <= ranges[i].last) {
            return (uint32_t)ranges[i].plain;
        }
    }
    return character;
}

static bool decode(const char *name, struct decoder decoder, char **text, struct error *error)
{
    size_t length = 0;
    size_t capacity = 0;
    if (!ARRAY_RESERVE(*text, capacity, (size_t)(decoder.end - decoder.at) + 8)) {
        return error_no_memory(error);
    }
    struct location location = {name, 1, 1};
    bool after_return = false;
    while (decoder.at < decoder.end) {
        const uint32_t raw = decoder.unit == 1 ? next_narrow(&decoder) : next_wide(&decoder);
        if (raw == 0) {
            return error_at(error, location,
                            "this is not a text file (for a binary trace, give the output of "
                            "'apitrace dump')");
        }
        const uint32_t character = raw == '\r' ? '\n' : plain_character(raw);
        const bool dropped = character == 0 || (after_return && raw == '\n');
        after_return = raw == '\r';
        if (dropped) {
            continue;
        }
        if (!ARRAY_RESERVE(*text, capacity, length + 8)) {
            return error_no_memory(error);
        }
        if (character < 0x80) {
            (*text)[length++] = (char)character;
        } else {
            length += text_encode(character, *text + length);
        }
        location.line += character == '\n';
        location.column = character == '\n' ? 1 : location.column + 1;
    }
    (*text)[length] = '\0';
    return true;
}

char *source_decode(const char *name, const char *bytes, size_t size, struct error *error)
{
    char *text = NULL;
    if (size > LIMIT_FILE_BYTES) {
        too_large(name, error);
    } else if (!decode(name, detect_encoding(bytes, size), &text, error)) {
        free(text);
        text = NULL;
    }
    return text;
}

char *source_load(const char *path, struct error *error)
{
    size_t size = 0;
    char *bytes = source_read(path, &size, error);
    char *text = bytes ? source_decode(path, bytes, size, error) : NULL;
    free(bytes);
    return text;
}
