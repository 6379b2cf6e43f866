/* Section 2.14.1: the lighting equation, in floats. It shares nothing with the reference. */
#ifndef FAULTY_GL_EQUATION_H
#define FAULTY_GL_EQUATION_H

#include "conformance/tests/faulty_gl/context.h"

/* One side of the vertex that is being lit. */
struct surface {
    struct vec object, eye; /* homogeneous */
    struct vec normal;
    struct material material;
    enum side side;
    bool raster;
};

/* The scalar factors of one light. */
struct factors {
    float att, spot, f_i;
    float n_dot_l, n_dot_h; /* these may be negative */
};

struct factors light_factors(const struct surface *surface, int index);

/* Before the clamp. */
struct colors light_surface(const struct surface *surface);

#endif
