/* From one lit vertex back to the fewest calls that draw it. */
#include "conformance/d3d9/write/restate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/d3d9/machine/draw.h"
#include "conformance/d3d9/machine/execute.h"

/* The documented limit, the square root of FLT_MAX, rounded down. */
#define LONGEST_RANGE 1e19

struct subject {
    struct glitmus_d3d9 model;
    struct glitmus_d3d9_vertex vertex;
    enum path path;
    uint32_t texture_factor;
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
    add_if_changed(out, D3D9_SET_TRANSFORM, D3DTS_WORLD, state.world, initial.world, MATRIX_SIZE);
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
    uint32_t format = D3DFVF_XYZ | D3DFVF_NORMAL;
    double members[VERTEX_MAX_WORDS];
    for (int i = 0; i < 3; i++) {
        members[i] = value_round(VALUE_FLOAT, vertex->position[i]);
        members[3 + i] = value_round(VALUE_FLOAT, vertex->normal[i]);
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

static bool find_subject(const struct test_case *test, uint32_t number, struct subject *subject)
{
    struct device *device = malloc(sizeof *device);
    struct error ignored;
    bool found = false, going = device != NULL;
    if (going) {
        device_init(device, &test->calls);
    }
    for (size_t i = 0; going && !found && i < test->calls.count; i++) {
        const enum effect effect = device_execute(device, &test->calls.calls[i], &ignored);
        going = effect != EFFECT_SKIP && effect != EFFECT_ERROR;
        found = effect == EFFECT_DRAW && number - device->draw.first_number < device->draw.count;
    }
    if (found) {
        device_state_to_model(&device->state, &subject->model);
        draw_vertex(&device->draw, number - device->draw.first_number, &subject->vertex);
        subject->path = device->draw.path;
        subject->texture_factor = device->state.render[TEXTURE_FACTOR_SLOT];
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

bool d3d9_retrace(const struct test_case *test, const struct capabilities *capabilities,
                  uint32_t number, size_t route, struct call_list *out)
{
    struct subject original, subject;
    struct glitmus_setup setup;
    struct glitmus_vertex vertex;
    (void)capabilities;
    if (route > D3D9_ROUTE_TEXTURE || !find_subject(test, number, &original)) {
        return false;
    }
    glitmus_d3d9_setup(&original.model, &setup);
    glitmus_d3d9_vertex(&original.model, &original.vertex, &setup, &vertex);
    restate_subject(&(struct lit_vertex){.setup = &setup, .vertex = &vertex, .path = original.path},
                    &subject);
    if (route == D3D9_ROUTE_TEXTURE) {
        subject.texture_factor = original.texture_factor;
    } else if (route != D3D9_ROUTE_VERTEX_COLOR) {
        keep_view(&original.model, route == D3D9_ROUTE_VIEW_SPOT, &subject.model);
    } else if (original.vertex.has_color[0] || original.vertex.has_color[1]) {
        subject.vertex = original.vertex;
        subject.model.material = original.model.material;
        subject.model.color_vertex = original.model.color_vertex;
        memcpy(subject.model.sources, original.model.sources, sizeof subject.model.sources);
    } else {
        return false;
    }
    add_subject(&subject, out);
    return true;
}
