/* The terms that a failure can be blamed on. Their names are part of the public contract. */
#ifndef RESULTS_TERM_H
#define RESULTS_TERM_H

#include <stdbool.h>

enum term {
    TERM_ATT,
    TERM_SPOT,
    TERM_F_I,
    TERM_HALFWAY,
    TERM_EMISSION,
    TERM_SCENE_AMBIENT,
    TERM_AMBIENT,
    TERM_DIFFUSE,
    TERM_SPECULAR,
    TERM_LIGHT_VECTOR,
    TERM_NORMAL,
    TERM_LIGHT_SUM,
    TERM_ALPHA,
    TERM_CLAMP,
    TERM_TWO_SIDE,
    TERM_COLOR_MATERIAL,
    TERM_COLOR_SUM,
    TERM_SHADING,
    TERM_STATE,
    TERM_OUTPUT,
    TERM_PRECISION,
    TERM_COUNT
};

struct term_info {
    const char *name;
    const char *description;
    const char *gl_section, *d3d9_section;
};

extern const struct term_info term_infos[TERM_COUNT];

bool term_find(const char *name, enum term *term);

/* Where the API, given by api.name, defines the term. */
const char *term_section(enum term term, const char *api);

#endif
