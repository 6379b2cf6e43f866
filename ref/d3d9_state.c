/* From Direct3D 9 state to the inputs of the equation. */
#include "ref/glitmus_d3d9.h"
#include "ref/model.h"
#include "ref/transform.h"

void glitmus_d3d9_init(struct glitmus_d3d9 *state)
{
    *state = (struct glitmus_d3d9){
        .lighting = true,
        .local_viewer = true,
        .color_vertex = true,
        .sources =
            {[GLITMUS_DIFFUSE] = GLITMUS_D3D9_COLOR1, [GLITMUS_SPECULAR] = GLITMUS_D3D9_COLOR2},
    };
    memcpy(state->world, transform_identity, sizeof state->world);
    memcpy(state->view, transform_identity, sizeof state->view);
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        state->lights[i] = (struct glitmus_d3d9_light){
            .type = GLITMUS_D3D9_DIRECTIONAL, .diffuse = {1, 1, 1, 0}, .direction = {0, 0, 1}};
    }
}

static bool is_affine(const double m[16])
{
    return m[3] == 0 && m[7] == 0 && m[11] == 0 && m[15] == 1;
}

/* To within what floats can hold. */
static bool keeps_lengths(const double m[16])
{
    bool rigid = true;
    for (int a = 0; a < 12; a += 4) {
        for (int b = 0; b <= a; b += 4) {
            const double product = m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2];
            rigid &= fabs(product - (a == b)) <= EPSILON;
        }
    }
    return rigid;
}

static void place_light(const struct glitmus_d3d9_light *given, const double view[16],
                        const double view_error[16], struct glitmus_light *light)
{
    const double *p = given->position, *d = given->direction;
    double axis[4], axis_error[4];
    transform_given(view, view_error, (const double[]){d[0], d[1], d[2], 0}, axis, axis_error);
    if (given->type == GLITMUS_D3D9_DIRECTIONAL) {
        for (int i = 0; i < 4; i++) {
            light->position[i] = i < 3 ? 0 - axis[i] : 0;
            light->position_error[i] = i < 3 ? axis_error[i] : 0;
        }
        return;
    }
    transform_given(view, view_error, (const double[]){p[0], p[1], p[2], 1}, light->position,
                    light->position_error);
    memcpy(light->attenuation, given->attenuation, sizeof light->attenuation);
    light->range = given->range;
    if (given->type == GLITMUS_D3D9_SPOT) {
        memcpy(light->spot_direction, axis, sizeof light->spot_direction);
        memcpy(light->spot_direction_error, axis_error, sizeof light->spot_direction_error);
        light->spot_exponent = given->falloff;
        light->spot_cutoff = given->phi / 2 / RADIANS_PER_DEGREE;
        light->spot_inner_cutoff = given->theta / 2 / RADIANS_PER_DEGREE;
    }
}

static const char *why_unsettled(const struct glitmus_d3d9_light *light, const double view[16])
{
    if (light->type < GLITMUS_D3D9_POINT || light->type > GLITMUS_D3D9_DIRECTIONAL) {
        return "implementation-defined: a light of an unknown type";
    }
    if (!is_affine(view)) {
        return "implementation-defined: lights under a projective view matrix";
    }
    if (light->type != GLITMUS_D3D9_DIRECTIONAL && !keeps_lengths(view)) {
        return "implementation-defined: the distance to a light under a view matrix that scales";
    }
    return NULL;
}

static void storage_errors(const double matrix[16], double error[16])
{
    for (int i = 0; i < 16; i++) {
        error[i] = storage_error(matrix[i]);
    }
}

void glitmus_d3d9_world_view(const double world[16], const double view[16],
                             struct glitmus_transform *world_view)
{
    double view_error[16], matrix[16], error[16];
    storage_errors(view, view_error);
    /* World x View on row vectors is, in the same memory, View x World on columns. */
    transform_multiply(view, view_error, world, NULL, matrix, error);
    glitmus_transform_set(world_view, matrix, error);
}

void glitmus_d3d9_setup(const struct glitmus_d3d9 *state, struct glitmus_setup *setup)
{
    double view_error[16];
    glitmus_setup_init(setup);
    setup->model = GLITMUS_MODEL_D3D9;
    setup->lighting = state->lighting;
    setup->separate_specular = state->specular_enable;
    setup->local_viewer = state->local_viewer;
    setup->normalize = state->normalize_normals;
    memcpy(setup->scene_ambient, state->ambient, sizeof setup->scene_ambient);
    storage_errors(state->view, view_error);
    glitmus_d3d9_world_view(state->world, state->view, &setup->transform);
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        const struct glitmus_d3d9_light *given = &state->lights[i];
        struct glitmus_light *light = &setup->lights[i];
        light->position[2] = -1;
        light->spot_direction[2] = 1;
        if (!state->enabled[i]) {
            continue;
        }
        light->enabled = true;
        setup->light_count = i < setup->light_count ? setup->light_count : i + 1;
        memcpy(light->ambient, given->ambient, sizeof light->ambient);
        memcpy(light->diffuse, given->diffuse, sizeof light->diffuse);
        memcpy(light->specular, given->specular, sizeof light->specular);
        place_light(given, state->view, view_error, light);
        if (state->lighting && !setup->undefined) {
            setup->undefined = why_unsettled(given, state->view);
        }
    }
}

static void copy_color(const double from[4], double color[4], double error[4])
{
    for (int i = 0; i < 4; i++) {
        color[i] = from[i];
        error[i] = roundings(2) * fabs(from[i]); /* a byte times the reciprocal of 255 */
    }
}

void glitmus_d3d9_vertex(const struct glitmus_d3d9 *state, const struct glitmus_d3d9_vertex *given,
                         struct glitmus_setup *setup, struct glitmus_vertex *vertex)
{
    *vertex = (struct glitmus_vertex){.position[3] = 1, .color = {1, 1, 1, 1}};
    memcpy(vertex->position, given->position, sizeof given->position);
    memcpy(vertex->normal, given->normal, sizeof given->normal);
    if (given->has_color[0]) {
        copy_color(given->colors[0], vertex->color, vertex->color_error);
    }
    if (given->has_color[1] && state->specular_enable) {
        copy_color(given->colors[1], vertex->secondary_color, vertex->secondary_color_error);
    }
    struct glitmus_material *material = &setup->materials[GLITMUS_FRONT];
    *material = state->material;
    for (int i = 0; state->color_vertex && i < GLITMUS_PROPERTY_COUNT; i++) {
        const bool second = state->sources[i] == GLITMUS_D3D9_COLOR2;
        if (state->sources[i] != GLITMUS_D3D9_MATERIAL && given->has_color[second]) {
            copy_color(given->colors[second], material->colors[i], material->color_error[i]);
        }
    }
    setup->materials[GLITMUS_BACK] = *material;
}

static const char *why_unblendable(const struct glitmus_transform *world_view, real weight)
{
    if (!(weight.high >= 0 && weight.low <= 1)) {
        return "implementation-defined: a blending weight outside [0, 1]";
    }
    return world_view->singular || !is_affine(world_view->matrix)
               ? "implementation-defined: blending with a singular or projective matrix"
               : NULL;
}

void glitmus_d3d9_blend(const struct glitmus_d3d9_bone *bones, int count,
                        struct glitmus_setup *setup, struct glitmus_vertex *vertex)
{
    struct real_sum position[3] = {0}, normal[3] = {0}, remainder = {0};
    real given_position[4], given[3];
    for (int i = 0; i < 4; i++) {
        given_position[i] = real_given(vertex->position[i], 0);
    }
    given_normal(vertex, given);
    real_sum_add(&remainder, real_exact(1));
    for (int k = 0; k < count; k++) {
        const struct glitmus_transform *world_view = bones[k].world_view;
        const real weight =
            k + 1 < count ? real_given(bones[k].weight, 0) : real_sum_total(&remainder);
        real moved[4], turned[3];
        real_sum_add(&remainder, real_negate(weight));
        transform_column(world_view->matrix, world_view->matrix_error, given_position, moved);
        normal_times_inverse(given, 3, world_view->inverse, 4, turned);
        for (int i = 0; i < 3; i++) {
            real_sum_add(&position[i], real_multiply(weight, moved[i]));
            real_sum_add(&normal[i], real_multiply(weight, turned[i]));
        }
        setup->undefined =
            setup->undefined ? setup->undefined : why_unblendable(world_view, weight);
    }
    double error[16] = {0};
    for (int i = 0; i < 3; i++) {
        const real p = real_sum_total(&position[i]), n = real_sum_total(&normal[i]);
        vertex->position[i] = p.value;
        error[12 + i] = real_error(p);
        vertex->normal[i] = n.value;
        vertex->normal_error[i] = real_error(n);
    }
    glitmus_transform_set(&setup->transform, transform_identity, error);
}
