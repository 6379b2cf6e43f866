/* Escapes text for XML. */
#include "reports/ci/xml.h"

#include <string.h>

#include "conformance/util/text.h"

/* XML 1.0 cannot hold the others, even as references. */
static bool is_allowed(uint32_t character)
{
    return character >= ' ' ? character != 0xFFFE && character != 0xFFFF
                            : character == '\t' || character == '\n' || character == '\r';
}

void xml_write_text(const char *text, FILE *stream)
{
    while (text && *text) {
        uint32_t character = text_next(&text);
        if (!is_allowed(character)) {
            character = REPLACEMENT_CHARACTER;
        }
        /* Line breaks too, so that no text can start a line of a QPA log. */
        if (character < ' ' || (character < 0x80 && strchr("<>&\"'", (int)character))) {
            fprintf(stream, "&#%u;", (unsigned)character);
        } else {
            char bytes[5];
            fwrite(bytes, 1, text_encode(character, bytes), stream);
        }
    }
}

void xml_write_attribute(const char *name, const char *value, FILE *stream)
{
    fprintf(stream, " %s=\"", name);
    xml_write_text(value, stream);
    fputc('"', stream);
}
