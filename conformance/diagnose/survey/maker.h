/* What the steps that make a survey's probe share. */
#ifndef DIAGNOSE_SURVEY_MAKER_H
#define DIAGNOSE_SURVEY_MAKER_H

#include "conformance/diagnose/survey/shapes.h"
#include "conformance/util/random.h"

struct maker {
    struct random random;
    const struct shape *shape;
    struct probe *probe;
    bool gl;
    struct vector ahead, vertex; /* the infinite viewer; the vertex in eye coordinates */
    bool faint;                  /* a light must be very bright to show */
    bool clones;                 /* each light's disabled neighbour is a copy of it */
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
