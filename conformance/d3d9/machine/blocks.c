/* State blocks. A case names each with a number. */
#include "conformance/d3d9/machine/blocks.h"

#define SLOT(slot) ITEM_BIT(ITEM_RENDER_STATE + (slot))
#define RENDER_ITEMS ITEM_RANGE(ITEM_RENDER_STATE, ITEM_LIGHT)
#define PIXEL_ITEMS (SLOT(SLOT_TEXTURE_FACTOR) | SLOT(SLOT_SHADE_MODE))
#define VERTEX_ITEMS ((RENDER_ITEMS & ~PIXEL_ITEMS) | ITEM_BIT(ITEM_LAYOUT))

/* The documentation and Wine's Windows-validated tests disagree on whether a block holds these. */
static uint64_t disputed_items(uint32_t type)
{
    const uint64_t sources = SLOT(GLITMUS_PROPERTY_COUNT) - SLOT(0);
    return type == D3DSBT_PIXELSTATE    ? sources | SLOT(SLOT_SPECULAR) | SLOT(SLOT_LOCAL_VIEWER)
           : type == D3DSBT_VERTEXSTATE ? SLOT(SLOT_SHADE_MODE)
                                        : 0;
}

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
        return device_skip(device, "the harness keeps at most 8 state blocks");
    }
    *block = *made;
    block->name = name;
    return EFFECT_FORWARD;
}

static void doubt_surplus(struct device *device, uint64_t items)
{
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        if (device->state.lights[i].surplus && items & light_items(i)) {
            device_lose_track(device, "implementation-defined: a state block holds a light that "
                                      "was enabled beyond MaxActiveLights");
        }
    }
}

static enum effect create(struct device *device, const struct call *call, struct error *error)
{
    const double type = call->arguments[0];
    if (type != D3DSBT_ALL && type != D3DSBT_VERTEXSTATE && type != D3DSBT_PIXELSTATE) {
        return device_refuse(call, "needs one of the D3DSBT_ types", error);
    }
    struct state_block block = {.type = (uint32_t)type, .state = device->state};
    block.items = type != D3DSBT_VERTEXSTATE ? PIXEL_ITEMS : 0;
    block.items |= type != D3DSBT_PIXELSTATE ? VERTEX_ITEMS | existing_lights(&device->state) : 0;
    block.items |= type == D3DSBT_ALL ? ITEM_RANGE(ITEM_MATERIAL, ITEM_COUNT) : 0;
    doubt_surplus(device, block.items);
    return keep(device, call->arguments[1], &block);
}

static double offset_of(const struct call *stream)
{
    return stream ? stream->arguments[2] : 0;
}

static void capture(struct device *device, struct state_block *block)
{
    for (int i = 0; i < MAX_STREAMS; i++) {
        if (block->items & ITEM_BIT(ITEM_STREAM + i) &&
            offset_of(block->state.streams[i]) != offset_of(device->state.streams[i])) {
            block->stale_offset = true;
        }
    }
    doubt_surplus(device, block->items);
    device_state_copy(&block->state, &device->state, block->items | disputed_items(block->type));
}

/* What no source settles about applying this block now, or NULL. */
static const char *doubt(const struct device *device, const struct state_block *block)
{
    const uint32_t held = (uint32_t)(block->items >> ITEM_LIGHT_ENABLE);
    if (device_exceeds_limit(device, device_state_enabled(&device->state) |
                                         (device_state_enabled(&block->state) & held))) {
        return "implementation-defined: a state block may enable more lights than MaxActiveLights "
               "on the way";
    }
    for (int i = 0; i < RENDER_STATE_COUNT; i++) {
        if (disputed_items(block->type) & SLOT(i) &&
            block->state.render[i] != device->state.render[i]) {
            return "implementation-defined: whether a state block of this type holds a render "
                   "state";
        }
    }
    if (block->type != 0 && block->type != D3DSBT_PIXELSTATE &&
        existing_lights(&device->state) & ~block->items) {
        return "implementation-defined: a light that is newer than the state block";
    }
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        const uint64_t parts = block->items & light_items(i);
        if (parts != 0 &&
            (parts != light_items(i) || block->state.lights[i].origin == LIGHT_ABSENT)) {
            return "implementation-defined: a state block that holds only part of a light";
        }
    }
    return block->stale_offset ? "implementation-defined: whether Capture takes a stream's offset"
                               : NULL;
}

static void apply(struct device *device, const struct state_block *block)
{
    device_lose_track(device, doubt(device, block));
    doubt_surplus(device, block->items);
    device_state_copy(&device->state, &block->state, block->items);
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
        capture(device, block);
    } else {
        apply(device, block);
    }
    return EFFECT_FORWARD;
}
