/* The named values of the lighting equation: its inputs, and each step's result. */
#ifndef DIAGNOSE_MODEL_VARIABLE_H
#define DIAGNOSE_MODEL_VARIABLE_H

#include <stddef.h>
#include <stdint.h>

#include "conformance/results/term.h"

enum variable {
#define INPUT(id, ...) VARIABLE_##id,
#define STATEMENT(id, ...) VARIABLE_##id,
#include "conformance/diagnose/model/variables.def"
#undef INPUT
#undef STATEMENT
    VARIABLE_COUNT,
    /* Where each stage starts. */
    FIRST_OF_LIGHT = VARIABLE_LIGHT,
    FIRST_AFTER_LIGHTS = VARIABLE_ALPHA,

};

enum variable_kind {
    KIND_FACT, /* a circumstance that a deviation may depend on; no driver computes it */
    KIND_FACT_VECTOR,
    KIND_SWITCH,
    KIND_SCALAR,
    KIND_VECTOR,
    KIND_POINT, /* with a w */
    KIND_COLOR, /* has an alpha that the equation does not use */

};

typedef struct {
    uint64_t words[(VARIABLE_COUNT + 63) / 64];
} variable_set;

static inline void variable_set_add(variable_set *set, enum variable variable)
{
    set->words[variable / 64] |= UINT64_C(1) << variable % 64;
}

static inline bool variable_set_has(const variable_set *set, enum variable variable)
{
    return set->words[variable / 64] >> variable % 64 & 1;
}

/* The first member from `first` on, or VARIABLE_COUNT. */
static inline enum variable variable_set_next(const variable_set *set, enum variable first)
{
    for (unsigned at = first; at < VARIABLE_COUNT; at = (at / 64 + 1) * 64) {
        const uint64_t rest = set->words[at / 64] >> at % 64;
        if (rest) {
            return (enum variable)(at + (unsigned)__builtin_ctzll(rest));
        }
    }
    return VARIABLE_COUNT;
}

struct variable_info {
    const char *name, *words;
    enum variable_kind kind;
    enum term term;
    const char *gl_formula, *d3d9_formula; /* both NULL for an input */
};

extern const struct variable_info variable_infos[VARIABLE_COUNT];

/* VARIABLE_COUNT if there is none of that name. */
enum variable variable_find(const char *name, size_t length);

/* How many of its four lanes matter: 1, 3 or 4. */
int variable_width(enum variable variable);

/* "xyzw" or "rgba". */
const char *variable_lanes(enum variable variable);

static inline bool variable_is_input(enum variable variable)
{
    return !variable_infos[variable].gl_formula;
}

static inline bool variable_is_per_light(enum variable variable)
{
    return variable >= FIRST_OF_LIGHT && variable < FIRST_AFTER_LIGHTS;
}

/* One of a light's own parameters, which can be read from another light too. */
static inline bool variable_is_light_parameter(enum variable variable)
{
    return variable >= VARIABLE_ENABLED && variable < VARIABLE_ON;
}

/* Whether `source` has its value by the time that `target` is assigned. */
bool variable_is_ready(enum variable source, enum variable target);

#endif
