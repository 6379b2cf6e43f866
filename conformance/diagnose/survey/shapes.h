/* The state shapes of the survey's probes. They are few, since each costs a driver a shader. */
#ifndef DIAGNOSE_SURVEY_SHAPES_H
#define DIAGNOSE_SURVEY_SHAPES_H

#include "conformance/diagnose/survey/survey_probes.h"

enum {
    POLYGON = 1 << 0,
    TWO_SIDE = 1 << 1 | POLYGON,
    LOCAL = 1 << 2,
    SEPARATE = 1 << 3, /* for Direct3D, whose highlight is always separate: no highlight */
    NORMALIZE = 1 << 4,
    RESCALE = 1 << 5,
    UNCLAMPED = 1 << 6,
    DULL = 1 << 7, /* shininess 0 */
    PROJECTIVE = 1 << 8,
    GL_ONLY = TWO_SIDE | RESCALE | UNCLAMPED | PROJECTIVE,
    LIGHTS = 8,
};

/*
 * One letter for each light, from light 0: Directional, Point, Attenuated point, Spot, Both, and
 * directional with a Cone and attenuation factors.
 */
struct shape {
    char lights[LIGHTS + 1];
    unsigned flags;
    uint32_t count;
    enum path path;
    unsigned toggled; /* bit i: the switch of light i is flipped once the probe is made */
};

struct shape shape_of_probe(enum glitmus_model api, uint32_t index);

#endif
