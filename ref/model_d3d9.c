/* Direct3D 9. docs/direct3d.md gives the model, and lists what is implementation-defined. */
#include "ref/model.h"

static void transform_normal(const struct evaluation *e)
{
    real given[3], *normal = e->trace->normal;
    given_normal(e->vertex, given);
    normal_times_inverse(given, 3, e->setup->transform.inverse, 4, normal);
    const bool zero = real_is(normal[0], 0) && real_is(normal[1], 0) && real_is(normal[2], 0);
    if (e->setup->normalize && !zero && !vector_normalize(normal, normal, NULL) &&
        e->trace->light_count > 0) {
        note_undefined(e, "a normal without a usable length is normalised");
    }
}

static void check_cone(const struct evaluation *e, const struct glitmus_light *light)
{
    /* Phi may be pi rounded up to a float. */
    if (!(light->spot_inner_cutoff >= 0 && light->spot_inner_cutoff <= light->spot_cutoff &&
          light->spot_cutoff <= 90 * (1 + EPSILON))) {
        note_undefined(e, "implementation-defined: Theta or Phi is out of range");
    }
    if (!(light->spot_exponent >= 0 && isfinite(light->spot_exponent))) {
        note_undefined(e, "implementation-defined: a negative Falloff");
    }
}

static void check(const struct evaluation *e)
{
    const struct glitmus_setup *setup = e->setup;
    const double power = setup->materials[GLITMUS_FRONT].shininess;
    const bool highlights = setup->separate_specular && e->trace->light_count > 0;
    bool uses_position = highlights && setup->local_viewer;
    for (int i = 0; i < e->trace->light_count; i++) {
        const struct glitmus_light *light = &setup->lights[e->trace->lights[i].index];
        uses_position |= light->position[3] != 0;
        if (light->spot_cutoff != 180) {
            check_cone(e, light);
        }
    }
    if (uses_position && e->trace->eye_position[3].value != 1) {
        note_undefined(e, "implementation-defined: w is not 1 in camera space");
    }
    if (highlights && !(power >= 0 && isfinite(power))) {
        note_undefined(e, "implementation-defined: a negative Power");
    }
}

static real attenuation(const struct evaluation *e, const struct glitmus_light *light,
                        real distance)
{
    if (light->position[3] == 0) {
        return real_exact(1);
    }
    if (isnan(light->range)) {
        note_undefined(e, "Range is not a number");
    }
    return real_step(real_given(light->range, 0), distance,
                     inverse_quadratic(e, light->attenuation, distance), real_exact(0));
}

/* Full light inside Theta, none outside Phi, and between them a ramp to the power of Falloff. */
static real spot(const struct glitmus_light *light, real cosine)
{
    const real inner = real_cosine(light->spot_inner_cutoff);
    const real outer = real_cosine(light->spot_cutoff);
    const real depth = real_subtract(cosine, outer), width = real_subtract(inner, outer);
    real ramp = {width.value > 0 ? depth.value / width.value : 0, 0, 1};
    if (width.low > 0) {
        /* Some fold the ramp into cosine * a + b, which rounds before it cancels. */
        const real folded = real_around(0, roundings(3));
        ramp = real_multiply(real_add(depth, folded), real_reciprocal(width));
    }
    const real between = real_power(real_saturate(ramp), greater(light->spot_exponent, 0));
    /* Both tests are strict, hence the order of their sides. */
    return real_step(inner, cosine, real_step(outer, cosine, real_exact(0), between),
                     real_round(real_exact(1), 1));
}

/* The documentation has no cap at 1, but implementations have one. */
static real limit_dot(const struct evaluation *e, real dot, bool matters)
{
    if (dot.low > 1 && matters) {
        note_undefined(e, "implementation-defined: a long normal takes N.L or N.H above 1");
    }
    return real_or(real_at_least(dot, 0), real_saturate(dot));
}

static real highlight(const struct evaluation *e, const struct glitmus_light_trace *light,
                      double power)
{
    if (power != 0 || light->n_dot_h.low > 0) {
        return real_power(light->n_dot_h, greater(power, 0));
    }
    if (light->f_i.high > 0 && e->setup->separate_specular) {
        note_undefined(e, "implementation-defined: Power is 0 and N.H is not positive");
    }
    return (real){light->n_dot_h.value > 0, 0, 1};
}

static bool has_highlights(const struct glitmus_setup *setup)
{
    return setup->separate_specular;
}

const struct model model_d3d9 = {
    .infinite_viewer_z = -1,
    .normal = transform_normal,
    .check = check,
    .attenuation = attenuation,
    .spot = spot,
    .limit_dot = limit_dot,
    .highlight = highlight,
    .has_highlights = has_highlights,
    .secondary_alpha = {0, 0, 1},
};
