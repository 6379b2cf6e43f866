/* Converts between a device's state and the reference's, and copies items of it. */
#include "conformance/d3d9/machine/state.h"

#include <math.h>
#include <string.h>

const uint32_t d3d9_render_states[RENDER_STATE_COUNT] = {
    [GLITMUS_EMISSION] = D3DRS_EMISSIVEMATERIALSOURCE,
    [GLITMUS_AMBIENT] = D3DRS_AMBIENTMATERIALSOURCE,
    [GLITMUS_DIFFUSE] = D3DRS_DIFFUSEMATERIALSOURCE,
    [GLITMUS_SPECULAR] = D3DRS_SPECULARMATERIALSOURCE,
    [SLOT_AMBIENT] = D3DRS_AMBIENT,
    [SLOT_LIGHTING] = D3DRS_LIGHTING,
    [SLOT_SPECULAR] = D3DRS_SPECULARENABLE,
    [SLOT_LOCAL_VIEWER] = D3DRS_LOCALVIEWER,
    [SLOT_NORMALIZE] = D3DRS_NORMALIZENORMALS,
    [SLOT_COLOR_VERTEX] = D3DRS_COLORVERTEX,
    [SLOT_TEXTURE_FACTOR] = D3DRS_TEXTUREFACTOR,
    [SLOT_SHADE_MODE] = D3DRS_SHADEMODE,
    [SLOT_VERTEX_BLEND] = D3DRS_VERTEXBLEND,
    [SLOT_INDEXED_BLEND] = D3DRS_INDEXEDVERTEXBLENDENABLE,
};

/* Where each property starts in a D3DMATERIAL9. */
static const int material_offsets[GLITMUS_PROPERTY_COUNT] = {
    [GLITMUS_DIFFUSE] = 0, [GLITMUS_AMBIENT] = 4, [GLITMUS_SPECULAR] = 8, [GLITMUS_EMISSION] = 12};

/* After its type, a light of the model is the floats of D3DLIGHT9 in their order. */
enum { LIGHT_NUMBERS = offsetof(struct glitmus_d3d9_light, diffuse) };
_Static_assert(sizeof(struct glitmus_d3d9_light) - LIGHT_NUMBERS ==
                   (LIGHT_SIZE - 1) * sizeof(double),
               "struct glitmus_d3d9_light must mirror D3DLIGHT9");

int d3d9_render_slot(double state)
{
    for (int i = 0; i < RENDER_STATE_COUNT; i++) {
        if (d3d9_render_states[i] == state) {
            return i;
        }
    }
    return -1;
}

static const int channel_shifts[4] = {16, 8, 0, 24};

void d3d9_unpack_color(uint32_t packed, double color[4])
{
    for (int i = 0; i < 4; i++) {
        color[i] = (packed >> channel_shifts[i] & UINT8_MAX) / (double)UINT8_MAX;
    }
}

uint32_t d3d9_pack_color(const double color[4])
{
    uint32_t packed = 0;
    for (int i = 0; i < 4; i++) {
        packed |= (uint32_t)lround(fmin(fmax(color[i], 0), 1) * UINT8_MAX) << channel_shifts[i];
    }
    return packed;
}

void device_state_init(struct device_state *state)
{
    struct glitmus_d3d9 model;
    glitmus_d3d9_init(&model);
    device_state_from_model(&model, state);
}

void device_state_from_model(const struct glitmus_d3d9 *model, struct device_state *state)
{
    *state = (struct device_state){.render[SLOT_SHADE_MODE] = D3DSHADE_GOURAUD};
    for (int i = 0; i < GLITMUS_PROPERTY_COUNT; i++) {
        state->render[i] = model->sources[i];
        memcpy(&state->material[material_offsets[i]], model->material.colors[i], sizeof(double[4]));
    }
    state->material[MATERIAL_SIZE - 1] = model->material.shininess;
    state->render[SLOT_AMBIENT] = d3d9_pack_color(model->ambient);
    state->render[SLOT_LIGHTING] = model->lighting;
    state->render[SLOT_SPECULAR] = model->specular_enable;
    state->render[SLOT_LOCAL_VIEWER] = model->local_viewer;
    state->render[SLOT_NORMALIZE] = model->normalize_normals;
    state->render[SLOT_COLOR_VERTEX] = model->color_vertex;
    state->render[SLOT_TEXTURE_FACTOR] = WHITE;
    memcpy(state->worlds[0], model->world, sizeof model->world);
    for (int i = 1; i < MAX_WORLDS; i++) {
        double *world = state->worlds[i];
        world[0] = world[5] = world[10] = world[15] = 1;
    }
    memcpy(state->view, model->view, sizeof state->view);
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        state->lights[i].enabled = model->enabled[i];
        state->lights[i].origin = model->enabled[i] ? LIGHT_SET : LIGHT_ABSENT;
        state->lights[i].values[0] = model->lights[i].type;
        memcpy(&state->lights[i].values[1], (const char *)&model->lights[i] + LIGHT_NUMBERS,
               (LIGHT_SIZE - 1) * sizeof(double));
    }
}

uint32_t device_state_enabled(const struct device_state *state)
{
    uint32_t enabled = 0;
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        enabled |= (uint32_t)state->lights[i].enabled << i;
    }
    return enabled;
}

void device_state_to_model(const struct device_state *state, struct glitmus_d3d9 *model)
{
    model->material = (struct glitmus_material){.shininess = state->material[MATERIAL_SIZE - 1]};
    for (int i = 0; i < GLITMUS_PROPERTY_COUNT; i++) {
        model->sources[i] = (enum glitmus_d3d9_source)state->render[i];
        memcpy(model->material.colors[i], &state->material[material_offsets[i]], sizeof(double[4]));
    }
    d3d9_unpack_color(state->render[SLOT_AMBIENT], model->ambient);
    model->lighting = state->render[SLOT_LIGHTING] != 0;
    model->specular_enable = state->render[SLOT_SPECULAR] != 0;
    model->local_viewer = state->render[SLOT_LOCAL_VIEWER] != 0;
    model->normalize_normals = state->render[SLOT_NORMALIZE] != 0;
    model->color_vertex = state->render[SLOT_COLOR_VERTEX] != 0;
    memcpy(model->world, state->worlds[0], sizeof model->world);
    memcpy(model->view, state->view, sizeof model->view);
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        model->enabled[i] = state->lights[i].enabled;
        model->lights[i].type =
            (enum glitmus_d3d9_light_type)value_round(VALUE_UINT, state->lights[i].values[0]);
        memcpy((char *)&model->lights[i] + LIGHT_NUMBERS, &state->lights[i].values[1],
               (LIGHT_SIZE - 1) * sizeof(double));
    }
}

void device_state_copy(struct device_state *to, const struct device_state *from, uint64_t items)
{
    for (int i = 0; i < RENDER_STATE_COUNT; i++) {
        if (items & ITEM_BIT(ITEM_RENDER_STATE + i)) {
            to->render[i] = from->render[i];
        }
    }
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        if (items & ITEM_BIT(ITEM_LIGHT + i)) {
            to->lights[i].origin = from->lights[i].origin;
            memcpy(to->lights[i].values, from->lights[i].values, sizeof to->lights[i].values);
        }
        if (items & ITEM_BIT(ITEM_LIGHT_ENABLE + i)) {
            to->lights[i].enabled = from->lights[i].enabled;
            to->lights[i].surplus = from->lights[i].surplus;
        }
    }
    if (items & ITEM_BIT(ITEM_MATERIAL)) {
        memcpy(to->material, from->material, sizeof to->material);
    }
    for (int i = 0; i < MAX_WORLDS; i++) {
        if (items & ITEM_BIT(ITEM_WORLD + i)) {
            memcpy(to->worlds[i], from->worlds[i], sizeof to->worlds[i]);
        }
    }
    if (items & ITEM_BIT(ITEM_VIEW)) {
        memcpy(to->view, from->view, sizeof to->view);
    }
    for (int i = 0; i < MAX_STREAMS; i++) {
        to->streams[i] = items & ITEM_BIT(ITEM_STREAM + i) ? from->streams[i] : to->streams[i];
    }
    to->layout = items & ITEM_BIT(ITEM_LAYOUT) ? from->layout : to->layout;
    to->indices = items & ITEM_BIT(ITEM_INDICES) ? from->indices : to->indices;
}
