/* Reads the traits from the environment, and logs those that take effect. */
#include "conformance/drivers/tests/awkward_gl/traits.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool lists(const char *variable, const char *name, bool by_prefix)
{
    const char *words = getenv(variable);
    for (const char *word = words ? words : ""; *word; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        if (length && strncmp(name, word, length) == 0 && (by_prefix || !name[length])) {
            return true;
        }
        word += length;
    }
    return false;
}

static void log_effect(const char *name)
{
    const char *path = getenv("AWKWARD_GL_LOG");
    FILE *log = path ? fopen(path, "a") : NULL;
    if (log) {
        fprintf(log, "%s\n", name);
        fclose(log);
    }
}

bool trait_applies(enum trait trait)
{
#define NAME(name) #name,
    static const char *const names[] = {TRAITS(NAME)};
#undef NAME
    static bool known[TRAIT_COUNT], wanted[TRAIT_COUNT];
    if (!known[trait]) {
        known[trait] = true;
        wanted[trait] = lists("AWKWARD_GL", names[trait], false);
        if (wanted[trait]) {
            log_effect(names[trait]);
        }
    }
    return wanted[trait];
}

bool is_hidden(const char *function)
{
    return lists("AWKWARD_GL_HIDE", function, true);
}
