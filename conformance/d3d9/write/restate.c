/* From one lit vertex back to the fewest calls that draw it. */
#include "conformance/d3d9/write/restate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/d3d9/machine/execute.h"
#include "conformance/d3d9/machine/fetch.h"

/* The documented limit, the square root of FLT_MAX, rounded down. */
#define LONGEST_RANGE 1e19

struct subject {
    struct glitmus_d3d9 model;
    struct glitmus_d3d9_vertex vertex;
    enum path path;
    uint32_t texture_factor;
    int bone_count; /* 0, or how many of the following stand in for the model's world matrix */
    double worlds[MAX_BONES][MATRIX_SIZE], weights[MAX_BONES];
};

static void restate_light(const struct glitmus_light *from, struct glitmus_d3d9_light *light)
{
    const double w = from->position[3];
    const bool is_spot = w != 0 && from->spot_cutoff != 180;
    *light = (struct glitmus_d3d9_light){.type = w == 0    ? GLITMUS_D3D9_DIRECTIONAL
                                                 : is_spot ? GLITMUS_D3D9_SPOT
                                                           : GLITMUS_D3D9_POINT};
    for (int i = 0; i < 3; i++) {
        light->diffuse[i] = from->diffuse[i];
        light->specular[i] = from->specular[i];
        light->ambient[i] = from->ambient[i];
        light->position[i] = w != 0 ? from->position[i] / w : 0;
        light->direction[i] = w == 0    ? 0 - from->position[i]
                              : is_spot ? from->spot_direction[i]
                                        : 0;
        light->attenuation[i] = w != 0 ? from->attenuation[i] : 0;
    }
    light->range = w != 0 ? fmin(from->range, LONGEST_RANGE) : 0;
    if (is_spot) {
        light->falloff = from->spot_exponent;
        light->theta = from->spot_inner_cutoff * (M_PI / 90);
        light->phi = from->spot_cutoff * (M_PI / 90);
    }
}

static void restate_subject(const struct lit_vertex *lit, struct subject *subject)
{
    const struct glitmus_setup *setup = lit->setup;
    struct glitmus_d3d9 *model = &subject->model;
    glitmus_d3d9_init(model);
    model->lighting = setup->lighting;
    model->specular_enable = setup->separate_specular;
    model->local_viewer = setup->local_viewer;
    model->normalize_normals = setup->normalize;
    model->material = setup->materials[GLITMUS_FRONT];
    memcpy(model->ambient, setup->scene_ambient, sizeof(double[3]));
    memcpy(model->world, setup->transform.matrix, sizeof model->world);
    for (int i = 0; setup->lighting && i < setup->light_count; i++) {
        model->enabled[i] = setup->lights[i].enabled;
        restate_light(&setup->lights[i], &model->lights[i]);
    }
    subject->path = lit->path;
    subject->texture_factor = WHITE;
    subject->bone_count = 0;
    subject->vertex = (struct glitmus_d3d9_vertex){
        .has_color = {!setup->lighting, !setup->lighting && setup->separate_specular}};
    for (int i = 0; i < 3; i++) {
        subject->vertex.position[i] = lit->vertex->position[i] / lit->vertex->position[3];
        subject->vertex.normal[i] = lit->vertex->normal[i];
    }
    memcpy(subject->vertex.colors[0], lit->vertex->color, sizeof(double[4]));
    memcpy(subject->vertex.colors[1], lit->vertex->secondary_color, sizeof(double[4]));
}

static void add_if_changed(struct call_list *out, enum d3d9_call id, double first,
                           const double *values, const double *initial, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (values[i] != initial[i]) {
            d3d9_add_vector(out, id, first, values);
            return;
        }
    }
}

static void add_state(const struct glitmus_d3d9 *model, struct call_list *out)
{
    struct device_state state, initial;
    device_state_from_model(model, &state);
    device_state_init(&initial);
    for (int i = 0; i < RENDER_STATE_COUNT; i++) {
        if (state.render[i] != initial.render[i]) {
            d3d9_add(out, D3D9_SET_RENDER_STATE, d3d9_render_states[i], state.render[i], 0);
        }
    }
    add_if_changed(out, D3D9_SET_TRANSFORM, D3DTS_WORLD, state.worlds[0], initial.worlds[0],
                   MATRIX_SIZE);
    add_if_changed(out, D3D9_SET_TRANSFORM, D3DTS_VIEW, state.view, initial.view, MATRIX_SIZE);
    add_if_changed(out, D3D9_SET_MATERIAL, 0, state.material, initial.material, MATERIAL_SIZE);
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        if (state.lights[i].enabled) {
            d3d9_add_vector(out, D3D9_SET_LIGHT, i, state.lights[i].values);
            d3d9_add(out, D3D9_LIGHT_ENABLE, i, TRUE, 0);
        }
    }
}

static void add_subject(const struct subject *subject, struct call_list *out)
{
    const struct glitmus_d3d9_vertex *vertex = &subject->vertex;
    static const uint32_t positions[MAX_BONES] = {D3DFVF_XYZ, D3DFVF_XYZB1, D3DFVF_XYZB2,
                                                  D3DFVF_XYZB3};
    const int weights = subject->bone_count > 1 ? subject->bone_count - 1 : 0;
    uint32_t format = positions[weights] | D3DFVF_NORMAL;
    double members[VERTEX_MAX_WORDS];
    memcpy(&members[3], subject->weights, (size_t)weights * sizeof *members);
    for (int i = 0; i < 3; i++) {
        members[i] = value_round(VALUE_FLOAT, vertex->position[i]);
        members[3 + weights + i] = value_round(VALUE_FLOAT, vertex->normal[i]);
    }
    for (int i = 0; i < 2; i++) {
        if (vertex->has_color[i]) {
            members[d3d9_format_size(format)] = d3d9_pack_color(vertex->colors[i]);
            format |= i == 0 ? D3DFVF_DIFFUSE : D3DFVF_SPECULAR;
        }
    }
    add_state(&subject->model, out);
    if (subject->texture_factor != WHITE) {
        d3d9_add(out, D3D9_SET_RENDER_STATE, D3DRS_TEXTUREFACTOR, subject->texture_factor, 0);
    }
    if (weights > 0) {
        d3d9_add(out, D3D9_SET_RENDER_STATE, D3DRS_VERTEXBLEND, weights, 0);
    }
    for (int k = 0; k < subject->bone_count; k++) {
        d3d9_add_vector(out, D3D9_SET_TRANSFORM, D3DTS_WORLD + k, subject->worlds[k]);
    }
    d3d9_add_draw(out, subject->path, format, members, 1);
}

void d3d9_restate(const struct lit_vertex *lit, const struct capabilities *capabilities,
                  struct call_list *out)
{
    struct subject subject;
    (void)capabilities;
    restate_subject(lit, &subject);
    add_subject(&subject, out);
}

static void take_subject(const struct device *device, uint32_t i, struct subject *subject)
{
    struct fetched_vertex fetched;
    fetch_vertex(&device->draw, i, &fetched);
    device_state_to_model(&device->state, &subject->model);
    subject->vertex = fetched.given;
    subject->path = device->draw.path;
    subject->texture_factor = device->state.render[SLOT_TEXTURE_FACTOR];
    subject->bone_count = device->draw.bone_count;
    for (int k = 0; k < subject->bone_count; k++) {
        memcpy(subject->worlds[k], device->state.worlds[fetched.bones[k]], sizeof *subject->worlds);
        subject->weights[k] = fetched.weights[k];
    }
}

static bool find_subject(const struct test_case *test, const struct capabilities *capabilities,
                         uint32_t number, struct subject *subject)
{
    struct device *device = malloc(sizeof *device);
    struct error ignored;
    bool found = false, going = device != NULL;
    if (going) {
        device_init(device, &test->calls, capabilities);
    }
    for (size_t i = 0; going && !found && i < test->calls.count; i++) {
        const enum effect effect = device_execute(device, &test->calls.calls[i], &ignored);
        going = effect != EFFECT_SKIP && effect != EFFECT_ERROR;
        found = effect == EFFECT_DRAW && number - device->draw.first_number < device->draw.count;
    }
    if (found) {
        take_subject(device, number - device->draw.first_number, subject);
    }
    free(device);
    return found;
}

static void keep_view(const struct glitmus_d3d9 *original, bool with_cones,
                      struct glitmus_d3d9 *model)
{
    memcpy(model->world, original->world, sizeof model->world);
    memcpy(model->view, original->view, sizeof model->view);
    memcpy(model->lights, original->lights, sizeof model->lights);
    for (int i = 0; !with_cones && i < GLITMUS_MAX_LIGHTS; i++) {
        if (model->lights[i].type == GLITMUS_D3D9_SPOT) {
            model->lights[i].type = GLITMUS_D3D9_POINT;
        }
    }
}

/* Gives the subject bones that blend only its normal, or only its position, as the original's do.
 */
static void keep_bones(const struct subject *original, const struct glitmus_transform *world_views,
                       bool for_normal, struct subject *subject)
{
    const double *p = original->vertex.position;
    subject->bone_count = original->bone_count;
    memcpy(subject->weights, original->weights, sizeof subject->weights);
    for (int k = 0; k < subject->bone_count; k++) {
        const double *m = world_views[k].matrix;
        double *world = subject->worlds[k];
        memcpy(world, for_normal ? m : subject->model.world, sizeof *subject->worlds);
        for (int i = 0; i < 3; i++) {
            world[12 + i] = for_normal
                                ? subject->vertex.position[i]
                                : m[i] * p[0] + m[4 + i] * p[1] + m[8 + i] * p[2] + m[12 + i];
        }
    }
    memset(subject->vertex.position, 0, sizeof subject->vertex.position);
    if (for_normal) {
        memcpy(subject->vertex.normal, original->vertex.normal, sizeof subject->vertex.normal);
    }
}

/* What restate would make of the original. Also gives the matrices of its bones. */
static void simplify_subject(const struct subject *original, struct glitmus_transform *world_views,
                             struct subject *subject)
{
    struct glitmus_setup setup;
    struct glitmus_vertex vertex;
    struct glitmus_d3d9_bone bones[MAX_BONES];
    glitmus_d3d9_setup(&original->model, &setup);
    glitmus_d3d9_vertex(&original->model, &original->vertex, &setup, &vertex);
    for (int k = 0; k < original->bone_count; k++) {
        glitmus_d3d9_world_view(original->worlds[k], original->model.view, &world_views[k]);
        bones[k] = (struct glitmus_d3d9_bone){&world_views[k], original->weights[k]};
    }
    if (original->bone_count > 0) {
        glitmus_d3d9_blend(bones, original->bone_count, &setup, &vertex);
    }
    restate_subject(
        &(struct lit_vertex){.setup = &setup, .vertex = &vertex, .path = original->path}, subject);
}

bool d3d9_retrace(const struct test_case *test, const struct capabilities *capabilities,
                  uint32_t number, size_t route, struct call_list *out)
{
    struct subject original = {0}, subject;
    struct glitmus_transform world_views[MAX_BONES];
    if (route > D3D9_ROUTE_BLENDED_POSITION ||
        !find_subject(test, capabilities, number, &original)) {
        return false;
    }
    simplify_subject(&original, world_views, &subject);
    const bool colored = original.vertex.has_color[0] || original.vertex.has_color[1];
    if (route == D3D9_ROUTE_TEXTURE) {
        subject.texture_factor = original.texture_factor;
    } else if (route <= D3D9_ROUTE_VIEW_SPOT && original.bone_count == 0) {
        keep_view(&original.model, route == D3D9_ROUTE_VIEW_SPOT, &subject.model);
    } else if (route >= D3D9_ROUTE_BLENDED_NORMAL && original.bone_count > 1) {
        keep_bones(&original, world_views, route == D3D9_ROUTE_BLENDED_NORMAL, &subject);
    } else if (route == D3D9_ROUTE_VERTEX_COLOR && colored) {
        memcpy(subject.vertex.has_color, original.vertex.has_color,
               sizeof subject.vertex.has_color);
        memcpy(subject.vertex.colors, original.vertex.colors, sizeof subject.vertex.colors);
        subject.model.material = original.model.material;
        subject.model.color_vertex = original.model.color_vertex;
        memcpy(subject.model.sources, original.model.sources, sizeof subject.model.sources);
    } else {
        return false;
    }
    add_subject(&subject, out);
    return true;
}
