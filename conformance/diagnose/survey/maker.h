/* What the steps that make a survey's probe share. */
#ifndef DIAGNOSE_SURVEY_MAKER_H
#define DIAGNOSE_SURVEY_MAKER_H

#include "conformance/diagnose/probe/probe.h"
#include "conformance/util/random.h"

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
    const char *lights;
    unsigned flags;
    uint32_t count;
    enum path path;
};

struct maker {
    struct random random;
    const struct shape *shape;
    struct probe *probe;
    bool gl;
    struct vector ahead, vertex; /* the infinite viewer; the vertex in eye coordinates */
    bool faint;                  /* a light must be very bright to show */
};

static inline bool chance(struct maker *maker, unsigned percent)
{
    return random_below(&maker->random, 100) < percent;
}

static inline double between(struct maker *maker, double low, double high)
{
    return random_between(&maker->random, low, high);
}

enum product { EMISSION, SCENE_AMBIENT, AMBIENT, DIFFUSE, SPECULAR, ALL_PRODUCTS };

/* probe_colors.c. A wild colour may lie outside [0, 1]. */
void choose_color(struct maker *maker, double color[4], bool wild);
void choose_colors(struct maker *maker, enum product shown, bool wild);
void expose(struct maker *maker);

#endif
