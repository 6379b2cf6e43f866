/* Direct3D's quirks. The machine and the reference know nothing of them. */
#include "conformance/d3d9/quirks/quirks.h"

#include <string.h>

#include "conformance/calls/quirk.h"

#define HAS(bits, name) (((bits)&QUIRK_BIT(QUIRK_##name)) != 0)

static uint32_t lights_in(uint64_t items, enum item first)
{
    return (uint32_t)(items >> first) & ((1U << GLITMUS_MAX_LIGHTS) - 1);
}

static void capture_other_lights(struct d3d9_quirks *quirks, struct device *device)
{
    struct state_block *block = &device->blocks[device->block_slot];
    const uint32_t held = lights_in(block->items, ITEM_LIGHT);
    for (int i = 0; held != 0 && i < GLITMUS_MAX_LIGHTS; i++) {
        if (!(held >> i & 1) && device->state.lights[i].origin != LIGHT_ABSENT) {
            device_state_copy(&block->state, &device->state, ITEM_BIT(ITEM_LIGHT + i));
            quirks->blocks[device->block_slot].extra |= 1U << i;
        }
    }
}

static void spoil_apply(const struct d3d9_quirks *quirks, struct device *device)
{
    const int slot = device->block_slot;
    device_state_copy(&device->state, &device->blocks[slot].state,
                      (uint64_t)quirks->blocks[slot].extra << ITEM_LIGHT);
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        if (quirks->blocks[slot].dropped >> i & 1) {
            device->state.lights[i].enabled = quirks->enabled >> i & 1;
        }
        device->state.lights[i].enabled &= !(quirks->blocks[slot].aliased >> i & 1);
    }
}

static void follow_light(struct d3d9_quirks *quirks, struct device *device, const struct call *call)
{
    const int slot =
        device_light_slot(device, (int64_t)value_round(VALUE_UINT, call->arguments[0]));
    if (call->info->id == D3D9_LIGHT_ENABLE) {
        quirks->recorded_enables |= (uint32_t)(call->arguments[1] != 0) << slot;
    } else if (HAS(quirks->bits, SURPLUS_LIGHT_READS_OFF) && device->state.lights[slot].surplus) {
        device->answer.values[0] = FALSE;
    }
}

static void spoil_recording(struct d3d9_quirks *quirks, const struct device *device)
{
    enum { BITS_IN_WORD = 32 };
    const int slot = device->block_slot;
    const uint32_t held = lights_in(device->blocks[slot].items, ITEM_LIGHT_ENABLE);
    if (HAS(quirks->bits, RECORDED_DISABLE_DROPPED)) {
        quirks->blocks[slot].dropped = held & ~quirks->recorded_enables;
    }
    for (int i = 0; HAS(quirks->bits, RECORDED_INDEX_WRAPS) && i < GLITMUS_MAX_LIGHTS; i++) {
        if (!((held & quirks->recorded_enables) >> i & 1) ||
            device->light_indices[i] < BITS_IN_WORD) {
            continue;
        }
        quirks->blocks[slot].dropped |= 1U << i;
        for (int k = 0; k < GLITMUS_MAX_LIGHTS; k++) {
            const bool is_alias =
                device->light_indices[k] == device->light_indices[i] % BITS_IN_WORD;
            quirks->blocks[slot].aliased |= (uint32_t)is_alias << k & ~quirks->recorded_enables;
        }
    }
}

void d3d9_quirks_follow(struct d3d9_quirks *quirks, struct device *device, const struct call *call)
{
    if (quirks->bits == 0) {
        return;
    }
    const int id = call->info->id, slot = device->block_slot;
    if (id == D3D9_LIGHT_ENABLE || id == D3D9_GET_LIGHT_ENABLE) {
        follow_light(quirks, device, call);
    } else if (id == D3D9_BEGIN_STATE_BLOCK) {
        quirks->recorded_enables = 0;
    } else if (id == D3D9_END_STATE_BLOCK || id == D3D9_CREATE_STATE_BLOCK) {
        memset(&quirks->blocks[slot], 0, sizeof quirks->blocks[slot]);
        if (id == D3D9_END_STATE_BLOCK) {
            spoil_recording(quirks, device);
        }
    } else if (id == D3D9_CAPTURE && HAS(quirks->bits, CAPTURE_TAKES_ALL_LIGHTS)) {
        capture_other_lights(quirks, device);
    } else if (id == D3D9_APPLY) {
        spoil_apply(quirks, device);
    }
    quirks->enabled = device_state_enabled(&device->state);
}

int d3d9_quirks_bone_count(uint64_t bits, const struct draw *draw)
{
    return HAS(bits, PROCESSED_NEVER_BLENDED) && draw->path == PATH_PROCESS_VERTICES
               ? 0
               : draw->bone_count;
}

void d3d9_quirks_bone(uint64_t bits, struct glitmus_transform *world_view)
{
    for (int i = 0; HAS(bits, BLENDED_NORMAL_AS_DIRECTION) && i < 16; i++) {
        const int across = i % 4 * 4 + i / 4;
        const double value = world_view->matrix[across], error = world_view->matrix_error[across];
        world_view->inverse[i] = (struct glitmus_real){value, value - error, value + error};
    }
}

void d3d9_quirks_vertex(uint64_t bits, const struct draw *draw, struct fetched_vertex *vertex)
{
    for (int k = 0; HAS(bits, UNBOUND_COLOR_FALLS_BACK) && k < 2; k++) {
        vertex->given.has_color[k] &=
            draw->sources[draw->layout.elements[ATTRIBUTE_COLOR1 + k].stream] != NULL;
    }
}

bool d3d9_quirks_shade(uint64_t bits, int *provoking)
{
    *provoking = HAS(bits, LAST_VERTEX_PROVOKES) ? 2 : *provoking;
    return HAS(bits, NEVER_FLAT);
}
