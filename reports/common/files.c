/* Names a finding's files, also inside its C program. */
#include "reports/common/files.h"

#include <stdio.h>
#include <string.h>

#include "conformance/calls/reproducer.h"
#include "conformance/util/random.h"

enum { LONGEST_STEM = 120 };

struct phrase finding_stem(const struct results *results, const struct finding *finding)
{
    bool shared = false;
    for (const struct finding *other = results->findings; other < finding && !shared; other++) {
        shared = strcmp(other->id, finding->id) == 0;
    }
    const char *ending = shared ? "-known" : "";
    if (strlen(finding->id) <= LONGEST_STEM) {
        return phrase_printf("%s%s", finding->id, ending);
    }
    return phrase_printf("%.*s-%08x%s", LONGEST_STEM, finding->id, (unsigned)hash_text(finding->id),
                         ending);
}

char *finding_program(const struct results *results, const struct finding *finding)
{
    const char *text = finding->program_text;
    const char *command = strstr(text, "\n" REPRODUCER_COMMAND_START);
    const char *name = command ? strstr(command, " " REPRODUCER_FILE " -o ") : NULL;
    if (!name) {
        return strdup(text);
    }
    const struct phrase stem = finding_stem(results, finding);
    char *program = NULL;
    return asprintf(&program, "%.*s %s%s.c%s", (int)(name - text), text,
                    *stem.text == '-' ? "./" : "", stem.text,
                    name + strlen(" " REPRODUCER_FILE)) < 0
               ? NULL
               : program;
}
