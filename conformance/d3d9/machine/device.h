/* A Direct3D 9 device as the model has it. It takes a case's calls one at a time. */
#ifndef D3D9_MACHINE_DEVICE_H
#define D3D9_MACHINE_DEVICE_H

#include "conformance/d3d9/machine/state.h"

enum d3d9_route {
    D3D9_ROUTE_VIEW,
    D3D9_ROUTE_VIEW_SPOT,
    D3D9_ROUTE_VERTEX_COLOR,
    D3D9_ROUTE_TEXTURE,
    D3D9_ROUTE_STATE_BLOCK,
    D3D9_ROUTE_IMPLICIT_LIGHT,
    D3D9_ROUTE_HIGH_INDEX,
    D3D9_ROUTE_REDRAW,
    D3D9_ROUTE_COUNT
};

enum effect {
    EFFECT_NONE,    /* the harness owns that state, or sets it when it draws */
    EFFECT_FORWARD, /* the driver gets the call as it is */
    EFFECT_DRAW,    /* see device.draw */
    EFFECT_QUERY,   /* see device.answer */
    EFFECT_SKIP,    /* the case cannot be run; device.skipped says why */
    EFFECT_ERROR,
};

enum { VERTEX_MAX_WORDS = 8, CASE_MAX_VERTICES = 1000000 };

struct draw {
    const struct call *source;
    uint32_t source_format;
    uint64_t first_word, stride; /* in words of the source's data */
    uint32_t first_number, count;
    uint32_t format; /* source_format without what lighting does not read */
    enum path path;
    bool buffered;
};

struct state_block {
    double name;
    uint32_t type; /* D3DSBT_*, or 0 if recorded */
    uint64_t items;
    struct device_state state;
};

struct device {
    struct device_state state;
    uint64_t touched; /* the items that may differ from a new device's */
    uint32_t routes;
    bool needs_new_device;
    const char *undefined; /* since when the model cannot follow the state, or NULL */
    const char *skipped;
    struct draw draw;
    struct {
        int count;
        double values[LIGHT_SIZE];
        const char *undefined;
    } answer;
    int64_t light_indices[GLITMUS_MAX_LIGHTS]; /* of each slot, or -1 */
    int block_count, block_slot;               /* block_slot: the one that the last call named */
    bool recording;
    struct state_block recorded, blocks[MAX_STATE_BLOCKS];
};

void device_init(struct device *device, const struct call_list *calls);

/* Whether the call's first argument is the index of a light. */
bool d3d9_names_light(const struct call *call);
/* The slot that follows this light, or -1 if none is left. */
int device_light_slot(struct device *device, int64_t index);

enum effect device_refuse(const struct call *call, const char *why, struct error *error);

#endif
