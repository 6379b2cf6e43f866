/* Names and frees a family. */
#include "conformance/language/syntax/family.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_FILE_NAME = 100 };

void family_free(struct family *family)
{
    free(family->rows);
    call_list_free(&family->recorded);
}

char *family_name_for_file(struct arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *base = strcmp(path, "-") == 0 ? "input" : slash ? slash + 1 : path;
    const char *dot = strrchr(base, '.');
    const size_t length = dot && dot > base ? (size_t)(dot - base) : strlen(base);
    char *name =
        arena_printf(arena, "%.*s", length < LONGEST_FILE_NAME ? (int)length : LONGEST_FILE_NAME,
                     *base ? base : "input");
    for (char *at = name; at && *at; at++) {
        *at = (char)tolower((unsigned char)*at);
        if (!strchr(CASE_LABEL_CHARACTERS ".", *at)) {
            *at = '_';
        }
    }
    return name;
}
