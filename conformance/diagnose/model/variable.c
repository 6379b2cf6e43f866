/* The table of the equation's variables. */
#include "conformance/diagnose/model/variable.h"

#include <string.h>

const struct variable_info variable_infos[VARIABLE_COUNT] = {
#define INPUT(id, name, kind, term, words) {#name, words, KIND_##kind, TERM_##term, NULL, NULL},
#define STATEMENT(id, name, kind, term, words, gl, d3d9)                                           \
    {#name, words, KIND_##kind, TERM_##term, gl, d3d9},
#include "conformance/diagnose/model/variables.def"
#undef INPUT
#undef STATEMENT
};

enum variable variable_find(const char *name, size_t length)
{
    enum variable variable = 0;
    while (variable < VARIABLE_COUNT &&
           (strncmp(variable_infos[variable].name, name, length) != 0 ||
            variable_infos[variable].name[length])) {
        variable++;
    }
    return variable;
}

int variable_width(enum variable variable)
{
    switch (variable_infos[variable].kind) {
    case KIND_FACT:
    case KIND_SWITCH:
    case KIND_SCALAR:
        return 1;
    case KIND_POINT:

        return 4;
    default:
        return 3;
    }
}

const char *variable_lanes(enum variable variable)
{
    return variable_infos[variable].kind == KIND_COLOR ? "rgba" : "xyzw";
}

static enum variable stage_of(enum variable variable)
{
    if (variable >= FIRST_AFTER_LIGHTS) {
        return FIRST_AFTER_LIGHTS;
    }
    return variable >= FIRST_OF_LIGHT ? FIRST_OF_LIGHT : 0;
}

bool variable_is_ready(enum variable source, enum variable target)
{
    if (variable_is_per_light(source) && !variable_is_per_light(target)) {
        return source < target && (source == VARIABLE_SUM || source == VARIABLE_GLOSS);
    }
    /* A stage's inputs are all loaded before any is assigned. */
    return source <= target || (variable_is_input(source) && stage_of(source) == stage_of(target));
}
