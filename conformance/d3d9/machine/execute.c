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
    if (device->draw.count > 0 && item < ITEM_FORMAT) {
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
        device->undefined = "implementation-defined: an unknown material source";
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
        device->undefined =
            "implementation-defined: SetLight with an unknown type or negative attenuation";
    }
    state->lights[slot].origin = LIGHT_SET;
    return effect;
}

static enum effect enable_light(struct device *device, int slot, bool enabled)
{
    struct device_state *state = change(device, ITEM_LIGHT_ENABLE + slot);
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
        device->skipped = "the reference follows at most 16 different lights";
        return EFFECT_SKIP;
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
    if (call->arguments[0] == D3DTS_WORLD) {
        return load(call, change(device, ITEM_WORLD)->world, error);
    }
    return call->arguments[0] == D3DTS_VIEW ? load(call, change(device, ITEM_VIEW)->view, error)
                                            : EFFECT_NONE;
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
        change(device, ITEM_FORMAT)->format = (uint32_t)value_round(VALUE_UINT, call->arguments[0]);
        return EFFECT_NONE;
    case D3D9_SET_STREAM_SOURCE:
        if (call->arguments[0] == 0) {
            change(device, ITEM_STREAM)->stream = call;
        }
        return EFFECT_NONE;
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
