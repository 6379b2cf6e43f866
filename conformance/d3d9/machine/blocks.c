/* State blocks. A case names each with a number. */
#include "conformance/d3d9/machine/blocks.h"

#define RENDER_ITEMS (ITEM_BIT(RENDER_STATE_COUNT) - 1)
#define PIXEL_ITEMS ITEM_BIT(ITEM_RENDER_STATE + TEXTURE_FACTOR_SLOT)

static uint64_t light_items(int slot)
{
    return ITEM_BIT(ITEM_LIGHT + slot) | ITEM_BIT(ITEM_LIGHT_ENABLE + slot);
}

static uint64_t existing_lights(const struct device_state *state)
{
    uint64_t items = 0;
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        items |= state->lights[i].origin != LIGHT_ABSENT ? light_items(i) : 0;
    }
    return items;
}

static struct state_block *find(struct device *device, double name, bool create)
{
    int slot = 0;
    while (slot < device->block_count && device->blocks[slot].name != name) {
        slot++;
    }
    if (slot == device->block_count && (!create || slot == MAX_STATE_BLOCKS)) {
        return NULL;
    }
    device->block_count += slot == device->block_count;
    device->block_slot = slot;
    return &device->blocks[slot];
}

static enum effect keep(struct device *device, double name, const struct state_block *made)
{
    struct state_block *block = find(device, name, true);
    if (!block) {
        device->skipped = "the harness keeps at most 8 state blocks";
        return EFFECT_SKIP;
    }
    *block = *made;
    block->name = name;
    return EFFECT_FORWARD;
}

static enum effect create(struct device *device, const struct call *call, struct error *error)
{
    const double type = call->arguments[0];
    if (type != D3DSBT_ALL && type != D3DSBT_VERTEXSTATE && type != D3DSBT_PIXELSTATE) {
        return device_refuse(call, "needs one of the D3DSBT_ types", error);
    }
    struct state_block block = {.type = (uint32_t)type, .state = device->state};
    if (type != D3DSBT_PIXELSTATE) {
        block.items =
            (RENDER_ITEMS & ~PIXEL_ITEMS) | existing_lights(&device->state) | ITEM_BIT(ITEM_FORMAT);
    }
    if (type != D3DSBT_VERTEXSTATE) {
        block.items |= PIXEL_ITEMS;
    }
    if (type == D3DSBT_ALL) {
        block.items |= ITEM_BIT(ITEM_MATERIAL) | ITEM_BIT(ITEM_WORLD) | ITEM_BIT(ITEM_VIEW) |
                       ITEM_BIT(ITEM_STREAM);
    }
    return keep(device, call->arguments[1], &block);
}

/* What no source settles about applying this block now, or NULL. */
static const char *doubt(const struct device *device, const struct state_block *block)
{
    if (block->type == D3DSBT_PIXELSTATE) {
        for (int i = 0; i < TEXTURE_FACTOR_SLOT; i++) {
            if (block->state.render[i] != device->state.render[i]) {
                return "implementation-defined: lighting's render states in a pixel-state block";
            }
        }
        return NULL;
    }
    if (block->type != 0 && (existing_lights(&device->state) & ~block->items)) {
        return "implementation-defined: a light that is newer than the state block";
    }
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        const uint64_t held = block->items & light_items(i);
        if (held != 0 &&
            (held != light_items(i) || block->state.lights[i].origin == LIGHT_ABSENT)) {
            return "implementation-defined: a state block that holds only part of a light";
        }
    }
    return NULL;
}

enum effect device_use_block(struct device *device, const struct call *call, struct error *error)
{
    const int id = call->info->id;
    device->routes |= 1U << D3D9_ROUTE_STATE_BLOCK;
    if (device->recording != (id == D3D9_END_STATE_BLOCK)) {
        return device_refuse(call,
                             device->recording ? "comes before EndStateBlock"
                                               : "has no BeginStateBlock before it",
                             error);
    }
    device->recording = id == D3D9_BEGIN_STATE_BLOCK;
    if (id == D3D9_BEGIN_STATE_BLOCK) {
        device->recorded = (struct state_block){.state = device->state};
        return EFFECT_FORWARD;
    }
    if (id == D3D9_END_STATE_BLOCK) {
        return keep(device, call->arguments[0], &device->recorded);
    }
    if (id == D3D9_CREATE_STATE_BLOCK) {
        return create(device, call, error);
    }
    struct state_block *block = find(device, call->arguments[0], false);
    if (!block) {
        return device_refuse(call, "names a state block that was never made", error);
    }
    if (id == D3D9_CAPTURE) {
        device_state_copy(&block->state, &device->state,
                          block->type == D3DSBT_PIXELSTATE ? RENDER_ITEMS : block->items);
    } else {
        device->undefined = device->undefined ? device->undefined : doubt(device, block);
        device_state_copy(&device->state, &block->state, block->items);
    }
    return EFFECT_FORWARD;
}
