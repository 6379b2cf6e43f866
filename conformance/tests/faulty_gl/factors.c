/* Equations 2.2 to 2.5: the geometry of one light. */
#include <math.h>

#include "conformance/tests/faulty_gl/equation.h"

struct ray {
    struct vec direction; /* L */
    float distance;
    bool directional;
};

static struct vec turned_about_y(struct vec a, float degrees)
{
    const float angle = degrees * (float)(M_PI / 180);
    return (struct vec){{a.v[0] * cosf(angle) + a.v[2] * sinf(angle), a.v[1],
                         a.v[2] * cosf(angle) - a.v[0] * sinf(angle)}};
}

static float stored_dot(float dot)
{
    return PLANTED(precision_half_dots) ? half_float(dot) : dot;
}

static struct vec cartesian(struct vec point)
{
    return vec_divide(point, point.v[3]);
}

static struct vec ray_start(const struct surface *surface)
{
    if (PLANTED(light_vector_object_vertex)) {
        return cartesian(surface->object);
    }
    return PLANTED(light_vector_vertex_w) ? surface->eye : cartesian(surface->eye);
}

static struct vec direction_to_infinity(const struct surface *surface, struct vec position)
{
    if (PLANTED(light_vector_negated)) {
        position = vec_negate(position);
    }
    if (PLANTED(light_vector_as_point)) {
        position = vec_add(position, vec_negate(ray_start(surface)));
    }
    return PLANTED(light_vector_raw) ? position : vec_unit(position);
}

static struct ray ray_to_light(const struct surface *surface, const struct light *light)
{
    const float w = light->position.v[3];
    struct ray ray = {.directional = w == 0 || (PLANTED(light_vector_small_w) && fabsf(w) < 0.02F)};
    if (ray.directional) {
        ray.direction = direction_to_infinity(surface, light->position);
    } else {
        const struct vec end =
            PLANTED(light_vector_light_w) ? light->position : cartesian(light->position);
        const struct vec offset = vec_add(end, vec_negate(ray_start(surface)));
        ray.direction = vec_unit(offset);
        ray.distance = vec_length(offset);
    }
    if (PLANTED(light_vector_tilted)) {
        ray.direction = turned_about_y(ray.direction, 0.2F);
    }
    return ray;
}

static float reciprocal_falloff(const struct light *light, int index, float distance)
{
    float k0 = light->constant;
    float k1 = light->linear;
    float k2 = light->quadratic;
    if (PLANTED(att_swapped)) {
        k0 = light->quadratic;
        k2 = light->constant;
    }
    if (PLANTED(att_no_quadratic)) {
        k2 = 0;
    }
    if (PLANTED(att_linear_bias)) {
        k1 *= 1.005F;
    }
    if (PLANTED(att_light5) && index == 5) {
        k1 = 0;
    }
    const float linear = multiply(k1, distance);
    const float quadratic = multiply(k2, multiply(distance, distance));
    if (PLANTED(att_brackets)) {
        return 1 / k0 + linear + quadratic;
    }
    return divide(1, add(add(k0, linear), quadratic));
}

/* Equation 2.4. */
static float attenuation(const struct surface *surface, int index, struct ray ray)
{
    const struct light *light = &gl->derived.lights[index];
    if (ray.directional) {
        return PLANTED(att_directional) ? 1 / light->constant : 1;
    }
    if (PLANTED(att_from_eye)) {
        ray.distance = vec_length(cartesian(light->position));
    }
    if ((PLANTED(att_constant_shortcut) && light->constant == 1) ||
        (PLANTED(att_not_for_spots) && light->cutoff != 180) ||
        (PLANTED(att_raster) && surface->raster)) {
        return 1;
    }
    const float att =
        reciprocal_falloff(light, index, PLANTED(att_unit_distance) ? 1 : ray.distance);
    if (PLANTED(att_faint_dropped) && att < 1.0F / 512) {
        return 0;
    }
    return PLANTED(att_capped) ? fminf(att, 1) : att;
}

static float cone_edge(float cutoff)
{
    if (PLANTED(spot_radians)) {
        return cosf(cutoff);
    }
    if (PLANTED(spot_cutoff_halved)) {
        cutoff /= 2;
    }
    if (PLANTED(spot_cutoff_wide)) {
        cutoff += 0.25F;
    }
    return cosine_of_degrees(cutoff);
}

/* Equation 2.5. */
static float spotlight(const struct surface *surface, const struct light *light, struct ray ray)
{
    const bool open = light->cutoff == 180;
    if ((open && !PLANTED(spot_exponent_at_180)) ||
        (PLANTED(spot_cutoff_90_open) && light->cutoff == 90) ||
        (PLANTED(spot_not_directional) && ray.directional) ||
        (PLANTED(spot_not_on_back) && surface->side == BACK)) {
        return 1;
    }
    const struct vec direction =
        (PLANTED(spot_shared_direction) ? gl->derived.lights : light)->direction;
    const struct vec axis = PLANTED(spot_direction_raw) ? direction : vec_unit(direction);
    const float cosine = fmaxf(-stored_dot(vec_dot(ray.direction, axis)), 0);
    float exponent = light->exponent;
    if (PLANTED(spot_exponent_integer)) {
        exponent = floorf(exponent);
    }
    if (PLANTED(spot_exponent_bias)) {
        exponent *= 1.01F;
    }
    if (PLANTED(spot_soft_edge)) {
        const float angle = acosf(fminf(cosine, 1)) * (float)(180 / M_PI);
        return power(cosine, exponent) * saturate((light->cutoff - angle) / 2);
    }
    return open || cosine >= cone_edge(light->cutoff) ? power(cosine, exponent) : 0;
}

/* Equation 2.2. */
static float gate(float n_dot_l)
{
    if (PLANTED(f_i_missing) || (PLANTED(f_i_missing_local) && gl->derived.local_viewer) ||
        (PLANTED(f_i_open_at_zero) && n_dot_l == 0)) {
        return 1;
    }
    if (PLANTED(f_i_is_n_dot_l)) {
        return fmaxf(n_dot_l, 0);
    }
    if (PLANTED(f_i_ramp)) {
        return saturate(8 * n_dot_l);
    }
    return n_dot_l > (PLANTED(f_i_threshold) ? 0.005F : 0) ? 1 : 0;
}

static struct vec direction_to_viewer(const struct surface *surface, struct ray ray)
{
    const struct vec z_axis = {{0, 0, 1}};
    bool local = gl->derived.local_viewer || PLANTED(halfway_always_local);
    if (PLANTED(halfway_never_local) ||
        (PLANTED(halfway_directional_infinite) && ray.directional)) {
        local = false;
    }
    if (!local) {
        return PLANTED(halfway_tilted) ? turned_about_y(z_axis, 0.3F) : z_axis;
    }
    const struct vec to_eye = vec_negate(cartesian(surface->eye));
    return PLANTED(halfway_viewer_raw) ? to_eye : vec_unit(to_eye);
}

/* Equation 2.3. */
static float normal_dot_halfway(const struct surface *surface, struct ray ray)
{
    const struct vec viewer = direction_to_viewer(surface, ray);
    const struct vec sum = vec_add(ray.direction, viewer);
    if (PLANTED(halfway_reflection)) {
        return 2 * vec_dot(surface->normal, ray.direction) * vec_dot(surface->normal, viewer) -
               vec_dot(ray.direction, viewer);
    }
    if (PLANTED(halfway_raw_local) && gl->derived.local_viewer) {
        return vec_dot(surface->normal, sum);
    }
    return vec_dot(surface->normal,
                   PLANTED(halfway_average) ? vec_scale(sum, 0.5F) : vec_unit(sum));
}

struct factors light_factors(const struct surface *surface, int index)
{
    const struct light *light = &gl->derived.lights[index];
    const struct ray ray = ray_to_light(surface, light);
    const float n_dot_l = stored_dot(vec_dot(surface->normal, ray.direction));
    return (struct factors){
        .att = attenuation(surface, index, ray),
        .spot = spotlight(surface, light, ray),
        .f_i = gate(PLANTED(f_i_front_gate) && surface->side == BACK ? -n_dot_l : n_dot_l),
        .n_dot_l = n_dot_l,
        .n_dot_h = stored_dot(normal_dot_halfway(surface, ray)),
    };
}
