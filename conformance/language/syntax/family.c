/* Names and frees a family. */
#include "conformance/language/syntax/family.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_FILE_NAME = 100 };

void family_free(struct family *family)
{
    free(family->rows);
    if (family->recorded) {
        family->recorded->free(family->recorded);
    }
}

void family_advise(const struct family *family, struct error *error)
{
    const struct api *api = family ? family->routine.api : NULL;
    const size_t used = strlen(error->message);
    if (error->kind == ERROR_INPUT) {
        snprintf(
            error->message + used, sizeof error->message - used, "; %s",
            api && strcmp(api->name, "gl") != 0
                ? "paste only the lighting calls, with plain values ('glitmus capture' records "
                  "OpenGL programs only)"
                : "build the program, and record it with 'glitmus capture -- PROGRAM'");
    }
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
