/* Collects remarks on input that was passed over. */
#include "conformance/language/syntax/notes.h"

#include <stdarg.h>
#include <string.h>

void notes_add(struct notes *notes, const char *format, ...)
{
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    const size_t room = strlen(line) + 2;
    if (!ARRAY_RESERVE(notes->text, notes->capacity, notes->length + room)) {
        notes->failed = true;
        return;
    }
    notes->length += (size_t)snprintf(notes->text + notes->length, room, "%s\n", line);
}

void notes_count(struct tally *tally, struct word *function)
{
    static const char more[] = ", ...";
    tally->count++;
    if (function->local.passed_over || strstr(tally->names, more)) {
        return;
    }
    function->local.passed_over = true;
    const size_t used = strlen(tally->names);
    const bool fits = used + strlen(function->text) + 2 + sizeof more <= sizeof tally->names;
    snprintf(tally->names + used, sizeof tally->names - used, "%s%s", used ? ", " : "",
             fits ? function->text : "...");
}

void notes_end_file(struct notes *notes, const char *file)
{
    const struct tally *tally = &notes->irrelevant;
    if (tally->count) {
        notes_add(notes, "%s: passed over %zu call%s that cannot affect lighting: %s", file,
                  tally->count, tally->count == 1 ? "" : "s", tally->names);
    }
    notes->irrelevant = (struct tally){0};
}
