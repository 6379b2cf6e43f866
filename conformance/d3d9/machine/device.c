/* A new device, and the slots in which it follows lights of any index. */
#include "conformance/d3d9/machine/device.h"

#include <string.h>

bool d3d9_names_light(const struct call *call)
{
    const int id = call->info->id;
    return id == D3D9_SET_LIGHT || id == D3D9_LIGHT_ENABLE || id == D3D9_GET_LIGHT ||
           id == D3D9_GET_LIGHT_ENABLE;
}

void device_init(struct device *device, const struct call_list *calls,
                 const struct capabilities *capabilities)
{
    device->capabilities = capabilities;
    device_state_init(&device->state);
    device->touched = device->routes = device->used_streams = 0;
    device->needs_new_device = device->recording = false;
    device->undefined = device->skipped = NULL;
    device->draw = (struct draw){0};
    device->block_count = device->block_slot = 0;
    /* Any index is legal. A small one keeps its own slot, so that traces show it. */
    memset(device->light_indices, -1, sizeof device->light_indices);
    for (size_t i = 0; i < calls->count; i++) {
        const double index = calls->calls[i].arguments[0];
        if (d3d9_names_light(&calls->calls[i]) && index >= 0 && index < GLITMUS_MAX_LIGHTS) {
            device->light_indices[(int)index] = (int64_t)index;
        }
    }
}

int device_light_slot(struct device *device, int64_t index)
{
    int free_slot = -1;
    for (int i = GLITMUS_MAX_LIGHTS - 1; i >= 0; i--) {
        if (device->light_indices[i] == index) {
            return i;
        }
        free_slot = device->light_indices[i] < 0 ? i : free_slot;
    }
    if (free_slot >= 0) {
        device->light_indices[free_slot] = index;
        device->routes |= 1U << D3D9_ROUTE_HIGH_INDEX;
    }
    return free_slot;
}

bool device_exceeds_limit(const struct device *device, uint32_t lights)
{
    return __builtin_popcount(lights) > device->capabilities->max_lights;
}

void device_lose_track(struct device *device, const char *why)
{
    device->undefined = device->undefined ? device->undefined : why;
}

enum effect device_skip(struct device *device, const char *why)
{
    device->skipped = why;
    return EFFECT_SKIP;
}

enum effect device_refuse(const struct call *call, const char *why, struct error *error)
{
    error_at(error, call->location, "%s %s", call->info->name, why);
    return EFFECT_ERROR;
}
