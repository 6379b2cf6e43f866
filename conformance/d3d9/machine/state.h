/* A device's state as the calls give it, in items that a state block can hold one by one. */
#ifndef D3D9_MACHINE_STATE_H
#define D3D9_MACHINE_STATE_H

#include "conformance/d3d9/machine/layout.h"

/* The render states that are followed. Four material sources come first, by glitmus_property. */
enum render_slot {
    SLOT_AMBIENT = GLITMUS_PROPERTY_COUNT,
    SLOT_LIGHTING,
    SLOT_SPECULAR,
    SLOT_LOCAL_VIEWER,
    SLOT_NORMALIZE,
    SLOT_COLOR_VERTEX,
    SLOT_TEXTURE_FACTOR, /* stands for a texture that modulates */
    SLOT_SHADE_MODE,
    SLOT_VERTEX_BLEND,
    SLOT_INDEXED_BLEND,
    RENDER_STATE_COUNT
};

#define WHITE UINT32_MAX

/* Bit positions in a set of items. Light i is the one in slot i. */
enum item {
    ITEM_RENDER_STATE = 0,
    ITEM_LIGHT = ITEM_RENDER_STATE + RENDER_STATE_COUNT,
    ITEM_LIGHT_ENABLE = ITEM_LIGHT + GLITMUS_MAX_LIGHTS,
    ITEM_MATERIAL = ITEM_LIGHT_ENABLE + GLITMUS_MAX_LIGHTS,
    ITEM_WORLD,
    ITEM_VIEW = ITEM_WORLD + MAX_WORLDS,
    ITEM_LAYOUT,
    ITEM_INDICES,
    ITEM_STREAM,
    ITEM_COUNT = ITEM_STREAM + MAX_STREAMS
};
_Static_assert(ITEM_COUNT < 64, "a set of items is a uint64_t");

#define ITEM_BIT(item) (UINT64_C(1) << (item))
#define ITEM_RANGE(first, end) (ITEM_BIT(end) - ITEM_BIT(first))

enum light_origin { LIGHT_ABSENT, LIGHT_IMPLICIT, LIGHT_SET };

struct device_state {
    uint32_t render[RENDER_STATE_COUNT]; /* in the order of d3d9_render_states */
    double material[MATERIAL_SIZE], worlds[MAX_WORLDS][MATRIX_SIZE], view[MATRIX_SIZE];
    struct {
        enum light_origin origin;
        bool enabled;
        bool surplus; /* it was enabled while MaxActiveLights others were */
        double values[LIGHT_SIZE];
    } lights[GLITMUS_MAX_LIGHTS];
    struct layout layout;
    const struct call *streams[MAX_STREAMS], *indices; /* the calls that bound them, or NULL */
};

extern const uint32_t d3d9_render_states[RENDER_STATE_COUNT];

/* The position in d3d9_render_states, or -1 for a state that lighting does not read. */
int d3d9_render_slot(double state);

void device_state_init(struct device_state *state);
void device_state_copy(struct device_state *to, const struct device_state *from, uint64_t items);

/* Bit i: the light in slot i is enabled. */
uint32_t device_state_enabled(const struct device_state *state);

void device_state_to_model(const struct device_state *state, struct glitmus_d3d9 *model);
/* Rounds the ambient colour to 8 bits. */
void device_state_from_model(const struct glitmus_d3d9 *model, struct device_state *state);

void d3d9_unpack_color(uint32_t packed, double color[4]);
uint32_t d3d9_pack_color(const double color[4]);

#endif
