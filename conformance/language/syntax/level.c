/* The names of the levels. */
#include "conformance/language/syntax/level.h"

#include <string.h>

static const char *const names[] = {
    [LEVEL_QUICK] = "quick", [LEVEL_DEFAULT] = "default", [LEVEL_FULL] = "full"};

const char *level_name(enum level level)
{
    return names[level];
}

bool level_from_name(const char *name, enum level *level)
{
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            *level = (enum level)i;
            return true;
        }
    }
    return false;
}
