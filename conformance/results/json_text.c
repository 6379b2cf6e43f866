/* Writes JSON strings as ASCII, and numbers that read back exactly. */
#include "conformance/results/json_text.h"

#include <math.h>
#include <stdlib.h>

#include "conformance/util/text.h"

static bool is_plain(const char *text)
{
    const unsigned char byte = (unsigned char)text[0];
    if (byte == '<') {
        return text[1] != '/' && text[1] != '!';
    }
    return byte >= ' ' && byte < 0x7F && byte != '"' && byte != '\\';
}

static void write_escape(uint32_t character, FILE *stream)
{
    if (character == '"' || character == '\\') {
        fprintf(stream, "\\%c", (int)character);
    } else if (character == '\n') {
        fputs("\\n", stream);
    } else if (character > 0xFFFF) {
        const unsigned above = character - 0x10000;
        fprintf(stream, "\\u%04x\\u%04x", 0xD800 + (above >> 10), 0xDC00 + (above & 0x3FF));
    } else {
        fprintf(stream, "\\u%04x", (unsigned)character);
    }
}

void json_write_text(const char *text, FILE *stream)
{
    fputc('"', stream);
    while (*text) {
        size_t plain = 0;
        while (is_plain(text + plain)) {
            plain++;
        }
        fwrite(text, 1, plain, stream);
        text += plain;
        if (*text) {
            write_escape(text_next(&text), stream);
        }
    }
    fputc('"', stream);
}

void json_write_real(double value, FILE *stream)
{
    if (!isfinite(value)) {
        fputs(isnan(value) ? "\"nan\"" : value > 0 ? "\"inf\"" : "\"-inf\"", stream);
        return;
    }
    char digits[32];
    snprintf(digits, sizeof digits, "%.15g", value);
    if (strtod(digits, NULL) != value) {
        snprintf(digits, sizeof digits, "%.17g", value);
    }
    fputs(digits, stream);
    if (value == trunc(value) && fabs(value) < 1e15) {
        fputs(".0", stream);
    }
}
