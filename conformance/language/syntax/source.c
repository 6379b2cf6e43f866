/* Turns the bytes of an input file into clean text. */
#include "conformance/language/syntax/source.h"

#include <string.h>

#include "conformance/language/syntax/limits.h"
#include "conformance/util/memory.h"
#include "conformance/util/text.h"
#include "conformance/util/text_file.h"

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A, ESCAPE = 0x1B };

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

/* In place: no character becomes longer. */
static char *make_plain(char *text)
{
    if (!text) {
        return NULL;
    }
    char *out = text;
    for (const char *at = text; *at;) {
        if ((unsigned char)*at >= 0x80) {
            char bytes[5];
            text_encode(plain_character(text_next(&at)), bytes);
            const size_t length = strlen(bytes);
            memcpy(out, bytes, length);
            out += length;
        } else if (at[0] == ESCAPE && at[1] == '[') { /* colours, from a terminal */
            at += 2 + strspn(at + 2, "0123456789;");
            at += *at == 'm' || *at == 'K';
        } else if (*at == DOS_END_OF_FILE || (at[0] == '\r' && at[1] == '\n')) {
            at++;
        } else {
            const char character = *at++;
            *out++ = (char)(character == '\r' ? '\n' : character);
        }
    }
    *out = '\0';
    return text;
}

char *source_decode(const char *name, const char *bytes, size_t size, struct error *error)
{
    return make_plain(text_decode(name, bytes, size, LIMIT_FILE_BYTES, error));
}

char *source_load(const char *path, struct error *error)
{
    return make_plain(text_file_read(path, LIMIT_FILE_BYTES, error));
}
