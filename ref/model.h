/* What differs between the lighting models. light.c holds all that they share. */
#ifndef REF_MODEL_H
#define REF_MODEL_H

#include "ref/vector.h"

/* One vertex on its way through the equation. */
struct evaluation {
    const struct glitmus_setup *setup;
    const struct glitmus_vertex *vertex;
    struct glitmus_trace *trace;
};

struct model {
    double infinite_viewer_z;
    /* Fills trace.normal for the front face. */
    void (*normal)(const struct evaluation *e);
    /* Notes states in which the model says nothing about the colours. */
    void (*check)(const struct evaluation *e);
    real (*attenuation)(const struct evaluation *e, const struct glitmus_light *light,
                        real distance);
    /* Only for a light that has a cone. */
    real (*spot)(const struct glitmus_light *light, real cosine);
    /* From n . L or n . h to the factor that the equation uses. */
    real (*limit_dot)(const struct evaluation *e, real dot, bool matters);
    real (*highlight)(const struct evaluation *e, const struct glitmus_light_trace *light,
                      double shininess);
    bool (*has_highlights)(const struct glitmus_setup *setup);
    real secondary_alpha;
};

extern const struct model model_gl, model_d3d9;

/* Keeps the first reason. The evaluation goes on, so that the trace is always filled. */
static inline void note_undefined(const struct evaluation *e, const char *reason)
{
    if (!e->trace->unclamped.undefined) {
        e->trace->unclamped.undefined = reason;
    }
}

static inline void given_normal(const struct glitmus_vertex *vertex, real normal[3])
{
    for (int i = 0; i < 3; i++) {
        normal[i] = real_given(vertex->normal[i], vertex->normal_error[i]);
    }
}

/* The row vector times the first three columns of a matrix that has `stride` rows. */
void normal_times_inverse(const real *row, int count, const real *inverse, int stride, real out[3]);

/* 1 / (k0 + k1 d + k2 d^2), which both models use. */
real inverse_quadratic(const struct evaluation *e, const double k[3], real distance);

#endif
