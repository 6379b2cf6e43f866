/* Converts between a device's state and the reference's, and copies items of it. */
#include "conformance/d3d9/machine/state.h"

#include <math.h>
#include <string.h>

/* The sources come first, in the order of enum glitmus_property. */
enum {
    AMBIENT = GLITMUS_PROPERTY_COUNT,
    LIGHTING,
    SPECULAR,
    LOCAL_VIEWER,
    NORMALIZE,
    COLOR_VERTEX
};

const uint32_t d3d9_render_states[RENDER_STATE_COUNT] = {
    [GLITMUS_EMISSION] = D3DRS_EMISSIVEMATERIALSOURCE,
    [GLITMUS_AMBIENT] = D3DRS_AMBIENTMATERIALSOURCE,
    [GLITMUS_DIFFUSE] = D3DRS_DIFFUSEMATERIALSOURCE,
    [GLITMUS_SPECULAR] = D3DRS_SPECULARMATERIALSOURCE,
    [AMBIENT] = D3DRS_AMBIENT,
    [LIGHTING] = D3DRS_LIGHTING,
    [SPECULAR] = D3DRS_SPECULARENABLE,
    [LOCAL_VIEWER] = D3DRS_LOCALVIEWER,
    [NORMALIZE] = D3DRS_NORMALIZENORMALS,
    [COLOR_VERTEX] = D3DRS_COLORVERTEX,
    [TEXTURE_FACTOR_SLOT] = D3DRS_TEXTUREFACTOR,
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
    for (int i = 0; i < GLITMUS_PROPERTY_COUNT; i++) {
        state->render[i] = model->sources[i];
        memcpy(&state->material[material_offsets[i]], model->material.colors[i], sizeof(double[4]));
    }
    state->material[MATERIAL_SIZE - 1] = model->material.shininess;
    state->render[AMBIENT] = d3d9_pack_color(model->ambient);
    state->render[LIGHTING] = model->lighting;
    state->render[SPECULAR] = model->specular_enable;
    state->render[LOCAL_VIEWER] = model->local_viewer;
    state->render[NORMALIZE] = model->normalize_normals;
    state->render[COLOR_VERTEX] = model->color_vertex;
    state->render[TEXTURE_FACTOR_SLOT] = WHITE;
    memcpy(state->world, model->world, sizeof state->world);
    memcpy(state->view, model->view, sizeof state->view);
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        state->lights[i].enabled = model->enabled[i];
        state->lights[i].origin = model->enabled[i] ? LIGHT_SET : LIGHT_ABSENT;
        state->lights[i].values[0] = model->lights[i].type;
        memcpy(&state->lights[i].values[1], (const char *)&model->lights[i] + LIGHT_NUMBERS,
               (LIGHT_SIZE - 1) * sizeof(double));
    }
    state->format = 0;
    state->stream = NULL;
}

void device_state_to_model(const struct device_state *state, struct glitmus_d3d9 *model)
{
    model->material = (struct glitmus_material){.shininess = state->material[MATERIAL_SIZE - 1]};
    for (int i = 0; i < GLITMUS_PROPERTY_COUNT; i++) {
        model->sources[i] = (enum glitmus_d3d9_source)state->render[i];
        memcpy(model->material.colors[i], &state->material[material_offsets[i]], sizeof(double[4]));
    }
    d3d9_unpack_color(state->render[AMBIENT], model->ambient);
    model->lighting = state->render[LIGHTING] != 0;
    model->specular_enable = state->render[SPECULAR] != 0;
    model->local_viewer = state->render[LOCAL_VIEWER] != 0;
    model->normalize_normals = state->render[NORMALIZE] != 0;
    model->color_vertex = state->render[COLOR_VERTEX] != 0;
    memcpy(model->world, state->world, sizeof model->world);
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
        }
    }
    if (items & ITEM_BIT(ITEM_MATERIAL)) {
        memcpy(to->material, from->material, sizeof to->material);
    }
    if (items & ITEM_BIT(ITEM_WORLD)) {
        memcpy(to->world, from->world, sizeof to->world);
    }
    if (items & ITEM_BIT(ITEM_VIEW)) {
        memcpy(to->view, from->view, sizeof to->view);
    }
    to->format = items & ITEM_BIT(ITEM_FORMAT) ? from->format : to->format;
    to->stream = items & ITEM_BIT(ITEM_STREAM) ? from->stream : to->stream;
}
