/* What each call does to a device. */
#include "conformance/d3d9/machine/execute.h"

#include <string.h>

#include "conformance/d3d9/machine/blocks.h"
#include "conformance/d3d9/machine/draw.h"

enum { FIRST_ATTENUATION = 21 };

/* The state that a call changes: while a block is being recorded, the block's. */
static struct device_state *change(struct device *device, int item)
{
    device->touched |= ITEM_BIT(item);
    if (device->recording) {
        device->recorded.items |= ITEM_BIT(item);
        return &device->recorded.state;
    }
    if (device->draw.count > 0 && item < ITEM_LAYOUT) {
        device->routes |= 1U << D3D9_ROUTE_REDRAW;
    }
    return &device->state;
}

static enum effect load(const struct call *call, double *values, struct error *error)
{
    const size_t count = call->info->vector_length(call);
    if (call->data_count < count) {
        return device_refuse(call, "is given too few values", error);
    }
    for (size_t i = 0; i < count; i++) {
        values[i] = call_element(call, i);
    }
    return EFFECT_FORWARD;
}

static enum effect set_render_state(struct device *device, const struct call *call)
{
    const int slot = d3d9_render_slot(call->arguments[0]);
    const uint32_t value = (uint32_t)value_round(VALUE_UINT, call->arguments[1]);
    if (slot < 0) {
        return EFFECT_NONE;
    }
    if (slot < GLITMUS_PROPERTY_COUNT && value > D3DMCS_COLOR2) {
        device_lose_track(device, "implementation-defined: an unknown material source");
    }
    if (slot == SLOT_SHADE_MODE && value != D3DSHADE_FLAT && value != D3DSHADE_GOURAUD) {
        return EFFECT_NONE; /* D3DSHADE_PHONG is not supported, and no mode changes a vertex */
    }
    change(device, ITEM_RENDER_STATE + slot)->render[slot] = value;
    return EFFECT_FORWARD;
}

static enum effect set_light(struct device *device, const struct call *call, int slot,
                             struct error *error)
{
    struct device_state *state = change(device, ITEM_LIGHT + slot);
    const double *values = state->lights[slot].values, *k = &values[FIRST_ATTENUATION];
    const enum effect effect = load(call, state->lights[slot].values, error);
    const bool placed = values[0] == D3DLIGHT_POINT || values[0] == D3DLIGHT_SPOT;
    if (placed ? k[0] < 0 || k[1] < 0 || k[2] < 0 : values[0] != D3DLIGHT_DIRECTIONAL) {
        device_lose_track(
            device,
            "implementation-defined: SetLight with an unknown type or negative attenuation");
    }
    state->lights[slot].origin = LIGHT_SET;
    return effect;
}

static enum effect enable_light(struct device *device, int slot, bool enabled)
{
    struct device_state *state = change(device, ITEM_LIGHT_ENABLE + slot);
    if (enabled != state->lights[slot].enabled) {
        state->lights[slot].surplus =
            enabled && !device->recording &&
            device_exceeds_limit(device, device_state_enabled(state) | 1U << slot);
        device->routes |= state->lights[slot].surplus ? 1U << D3D9_ROUTE_SURPLUS_LIGHT : 0;
    }
    state->lights[slot].enabled = enabled;
    if (state->lights[slot].origin == LIGHT_ABSENT) {
        state->lights[slot].origin = LIGHT_IMPLICIT;
    }
    return EFFECT_FORWARD;
}

static enum effect answer(struct device *device, const double *values, int count)
{
    device->answer.count = count;
    device->answer.undefined = device->undefined;
    memcpy(device->answer.values, values, (size_t)count * sizeof *values);
    return EFFECT_QUERY;
}

static enum effect query_light(struct device *device, const struct call *call, int slot)
{
    const enum light_origin origin = device->state.lights[slot].origin;
    if (call->info->id == D3D9_GET_LIGHT) {
        answer(device, device->state.lights[slot].values, LIGHT_SIZE);
        device->needs_new_device |= origin == LIGHT_IMPLICIT;
    } else {
        answer(device, &(double){device->state.lights[slot].enabled}, 1);
    }
    if (origin == LIGHT_ABSENT) {
        device->answer.undefined = "the light does not exist, so the query fails";
    }
    return EFFECT_QUERY;
}

static enum effect use_light(struct device *device, const struct call *call, struct error *error)
{
    const int slot =
        device_light_slot(device, (int64_t)value_round(VALUE_UINT, call->arguments[0]));
    if (slot < 0) {
        return device_skip(device, "the reference follows at most 16 different lights");
    }
    switch (call->info->id) {
    case D3D9_SET_LIGHT:
        return set_light(device, call, slot, error);
    case D3D9_LIGHT_ENABLE:
        return enable_light(device, slot, call->arguments[1] != 0);
    default:
        return query_light(device, call, slot);
    }
}

static enum effect set_transform(struct device *device, const struct call *call,
                                 struct error *error)
{
    const double world = call->arguments[0] - D3DTS_WORLD;
    if (world >= 0 && world < MAX_WORLDS) {
        return load(call, change(device, ITEM_WORLD + (int)world)->worlds[(int)world], error);
    }
    return call->arguments[0] == D3DTS_VIEW ? load(call, change(device, ITEM_VIEW)->view, error)
                                            : EFFECT_NONE;
}

static enum effect set_layout(struct device *device, const struct call *call, struct error *error)
{
    const char *problem = NULL;
    if (call->info->id == D3D9_SET_FVF) {
        device->layout = layout_from_format((uint32_t)value_round(VALUE_UINT, call->arguments[0]));
    } else {
        problem = layout_from_declaration(call, &device->layout);
    }
    if (problem) {
        return device_refuse(call, problem, error);
    }
    for (int i = ATTRIBUTE_COLOR1; i <= ATTRIBUTE_COLOR2; i++) {
        if (device->layout.elements[i].type == D3DDECLTYPE_UBYTE4N &&
            !(device->capabilities->features & D3D9_FEATURE_UBYTE4N)) {
            return device_skip(device, "the device lacks D3DDTCAPS_UBYTE4N");
        }
    }
    if (device->layout.elements[ATTRIBUTE_BONES].words > 0 &&
        !(device->capabilities->features & D3D9_FEATURE_INDEXED_BLENDING)) {
        return device_skip(device, "the device's MaxVertexBlendMatrixIndex is below 7");
    }
    change(device, ITEM_LAYOUT)->layout = device->layout;
    if (!device->layout.given || device->layout.untested) {
        device->layout = layout_from_format(D3DFVF_XYZ); /* no draw will use it */
    }
    return EFFECT_LAYOUT;
}

static enum effect bind_buffer(struct device *device, const struct call *call, struct error *error)
{
    const struct call *bound = call->data && call->data_count > 0 ? call : NULL;
    const double stream = call->arguments[0];
    if (call->info->id == D3D9_SET_INDICES) {
        if (bound && (call->data_type < VALUE_SHORT || call->data_type > VALUE_UINT)) {
            return device_refuse(call, "needs whole numbers of 16 or 32 bits", error);
        }
        if (bound && value_size(call->data_type) == 4 &&
            !(device->capabilities->features & D3D9_FEATURE_WIDE_INDICES)) {
            return device_skip(device, "the device takes only indices of 16 bits");
        }
        change(device, ITEM_INDICES)->indices = bound;
    } else if (stream >= 0 && stream < MAX_STREAMS) {
        change(device, ITEM_STREAM + (int)stream)->streams[(int)stream] = bound;
        device->used_streams |= (uint32_t)(bound != NULL) << (int)stream;
    } else {
        return EFFECT_NONE;
    }
    return EFFECT_BIND;
}

enum effect device_execute(struct device *device, const struct call *call, struct error *error)
{
    if (d3d9_names_light(call)) {
        return use_light(device, call, error);
    }
    switch (call->info->id) {
    case D3D9_SET_RENDER_STATE:
        return set_render_state(device, call);
    case D3D9_SET_TRANSFORM:
        return set_transform(device, call, error);
    case D3D9_SET_MATERIAL:
        return load(call, change(device, ITEM_MATERIAL)->material, error);
    case D3D9_SET_FVF:
    case D3D9_SET_VERTEX_DECLARATION:
        return set_layout(device, call, error);
    case D3D9_SET_STREAM_SOURCE:
    case D3D9_SET_INDICES:
        return bind_buffer(device, call, error);
    case D3D9_DRAW_INDEXED_PRIMITIVE:
    case D3D9_DRAW_PRIMITIVE_UP:
    case D3D9_DRAW_PRIMITIVE:
    case D3D9_PROCESS_VERTICES:
        return device_draw(device, call, error);
    case D3D9_GET_MATERIAL:
        return answer(device, device->state.material, MATERIAL_SIZE);
    case D3D9_GET_RENDER_STATE: {
        const int slot = d3d9_render_slot(call->arguments[0]);
        return slot < 0 ? EFFECT_NONE : answer(device, &(double){device->state.render[slot]}, 1);
    }
    default:
        return device_use_block(device, call, error);
    }
}
