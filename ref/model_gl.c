/* OpenGL 2.1, sections 2.11.3 and 2.14.1. */
#include "ref/model.h"

#define LARGEST_EXPONENT 128

/* Equation 2.1: the fourth coordinate of the plane through the vertex. */
static real plane_offset(const struct glitmus_vertex *vertex, const real normal[3])
{
    real point[4], position[3];
    for (int i = 0; i < 4; i++) {
        point[i] = real_given(vertex->position[i], 0);
    }
    if (!vector_from_point(point, position)) {
        return real_exact(0);
    }
    return real_negate(vector_dot(normal, position, NEITHER_UNIT));
}

/* f is 1 over the length of the inverse's third row or, if the implementation likes, of n. */
static bool rescale(const real *inverse, int stride, real normal[3])
{
    real row[3] = {inverse[2], inverse[stride + 2], inverse[2 * stride + 2]}, unit[3], length;
    if (!vector_normalize(row, row, &length) || !vector_normalize(normal, unit, NULL)) {
        return false;
    }
    const real f = real_reciprocal(length);
    for (int i = 0; i < 3; i++) {
        normal[i] = real_or(real_multiply(f, normal[i]), unit[i]);
    }
    return true;
}

static void set_length(const struct evaluation *e, const real *inverse, int stride, real normal[3])
{
    bool defined = true;
    if (e->setup->normalize) {
        defined = vector_normalize(normal, normal, NULL);
    } else if (e->setup->rescale_normal) {
        defined = rescale(inverse, stride, normal);
    }
    if (!defined && e->trace->light_count > 0) {
        note_undefined(e, "a normal without a usable length is normalised or rescaled");
    }
}

static void transform_normal(const struct evaluation *e)
{
    const struct glitmus_transform *transform = &e->setup->transform;
    real *normal = e->trace->normal;
    real plane[4];
    given_normal(e->vertex, plane);
    if (transform->identity) {
        memcpy(normal, plane, 3 * sizeof *normal);
    } else {
        normal_times_inverse(plane, 3, transform->upper_inverse, 3, normal);
    }
    set_length(e, transform->upper_inverse, 3, normal);
    if (transform->affine) {
        return;
    }
    /* Only here does the whole inverse give another normal, and either may be used. */
    real whole[3], mixed[3];
    plane[3] = plane_offset(e->vertex, plane);
    normal_times_inverse(plane, 4, transform->inverse, 4, whole);
    set_length(e, transform->inverse, 4, whole);
    /* As written, f comes from the whole inverse even where the normal goes by the upper one. */
    normal_times_inverse(plane, 3, transform->upper_inverse, 3, mixed);
    set_length(e, transform->inverse, 4, mixed);
    for (int i = 0; i < 3; i++) {
        normal[i] = real_or(whole[i], real_or(normal[i], mixed[i]));
    }
}

static bool within(double value, double most)
{
    return value >= 0 && value <= most;
}

static void check(const struct evaluation *e)
{
    const struct glitmus_trace *trace = e->trace;
    if (real_may_be(trace->eye_position[3], 0)) {
        note_undefined(e, "the vertex's w is zero in eye coordinates");
    }
    bool in_range = within(e->setup->materials[trace->face].shininess, LARGEST_EXPONENT);
    for (int i = 0; i < trace->light_count; i++) {
        const struct glitmus_light *light = &e->setup->lights[trace->lights[i].index];
        in_range &= within(light->spot_exponent, LARGEST_EXPONENT) &&
                    (light->spot_cutoff == 180 || within(light->spot_cutoff, 90));
    }
    if (!in_range) {
        note_undefined(e, "an exponent or a cutoff is out of range");
    }
}

/* Equation 2.4. */
static real attenuation(const struct evaluation *e, const struct glitmus_light *light,
                        real distance)
{
    return light->position[3] != 0 ? inverse_quadratic(e, light->attenuation, distance)
                                   : real_exact(1);
}

/*
 * Equation 2.5. Behind a cone of 90 degrees max(cosine, 0) equals cos(cutoff), so the step is
 * straddled, and with an exponent of 0 both 0 and 1 pass.
 */
static real spot(const struct glitmus_light *light, real cosine)
{
    const real dot = real_at_least(cosine, 0);
    return real_step(dot, real_cosine(light->spot_cutoff), real_power(dot, light->spot_exponent),
                     real_exact(0));
}

static real limit_dot(const struct evaluation *e, real dot, bool matters)
{
    (void)e;
    (void)matters;
    return real_at_least(dot, 0);
}

static real highlight(const struct evaluation *e, const struct glitmus_light_trace *light,
                      double shininess)
{
    (void)e;
    return real_power(light->n_dot_h, shininess);
}

static bool has_highlights(const struct glitmus_setup *setup)
{
    (void)setup;
    return true;
}

const struct model model_gl = {
    .infinite_viewer_z = 1,
    .normal = transform_normal,
    .check = check,
    .attenuation = attenuation,
    .spot = spot,
    .limit_dot = limit_dot,
    .highlight = highlight,
    .has_highlights = has_highlights,
    .secondary_alpha = {1, 1, 1},
};
