/* Lighting for pictures: other models than GL's, and one term by itself. */
#ifndef GL_SCENE_PAINT_H
#define GL_SCENE_PAINT_H

#include "conformance/calls/api.h"
#include "conformance/results/term.h"

enum paint_model {
    PAINT_GL,
    PAINT_LAMBERT, /* no highlight */
    PAINT_PHONG,   /* R . V in place of n . h */
};

enum { PAINT_ANY_LIGHT = -1 };

struct paint {
    enum paint_model model;
    enum term term; /* TERM_COUNT: the whole colour */
    int light;      /* whose term is shown; any: the first one's factors, and all their colours */
};

struct painter {
    struct lighter lighter;
    struct paint paint;
    bool found_light; /* some vertex had the light that a term needs, or the term needs none */
};

void painter_init(struct painter *painter, const struct paint *paint);

/* False for a term that is no value of a vertex, such as `state`. */
bool paint_can_show(enum term term);

#endif
