/* Decodes and encodes UTF-8, and spells out control characters. */
#include "conformance/util/text.h"

#include <string.h>

uint32_t text_next(const char **text)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*text;
    *text += 1;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return REPLACEMENT_CHARACTER;
    }
    const int following = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    uint32_t character = bytes[0] & (0x3FU >> following);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return REPLACEMENT_CHARACTER;
        }
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < smallest[following] || character > 0x10FFFF ||
        (character >= 0xD800 && character <= 0xDFFF)) {
        return REPLACEMENT_CHARACTER;
    }
    *text += following;
    return character;
}

size_t text_encode(uint32_t character, char bytes[5])
{
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t following =
        (size_t)(character >= 0x80) + (size_t)(character >= 0x800) + (size_t)(character >= 0x10000);
    bytes[0] = (char)(leads[following] | character >> (6 * following));
    for (size_t i = 1; i <= following; i++) {
        bytes[i] = (char)(0x80 | ((character >> (6 * (following - i))) & 0x3F));
    }
    bytes[following + 1] = '\0';
    return following + 1;
}

void text_write_plain(const char *text, bool keep_line_breaks, FILE *stream)
{
    while (*text) {
        const uint32_t character = text_next(&text);
        const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        if (control && !(keep_line_breaks && character == '\n')) {
            fprintf(stream, "\\x%02x", (unsigned)character);
        } else {
            char bytes[5];
            text_encode(character, bytes);
            fputs(bytes, stream);
        }
    }
}

const char *path_file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void text_of_count(size_t count, char text[COUNT_TEXT_SIZE])
{
    size_t used = 0;
    if (count >= 1000) {
        text_of_count(count / 1000, text);
        used = strlen(text);
    }
    snprintf(text + used, COUNT_TEXT_SIZE - used, used ? ",%03zu" : "%zu", count % 1000);
}
