/* A Direct3D 9 device as the model has it. It takes a case's calls one at a time. */
#ifndef D3D9_MACHINE_DEVICE_H
#define D3D9_MACHINE_DEVICE_H

#include "conformance/d3d9/machine/state.h"

enum d3d9_route {
    D3D9_ROUTE_VIEW,
    D3D9_ROUTE_VIEW_SPOT,
    D3D9_ROUTE_VERTEX_COLOR,
    D3D9_ROUTE_TEXTURE,
    D3D9_ROUTE_BLENDED_NORMAL,
    D3D9_ROUTE_BLENDED_POSITION,
    D3D9_ROUTE_STATE_BLOCK,
    D3D9_ROUTE_IMPLICIT_LIGHT,
    D3D9_ROUTE_HIGH_INDEX,
    D3D9_ROUTE_SURPLUS_LIGHT,
    D3D9_ROUTE_UNBOUND_STREAM,
    D3D9_ROUTE_DECLARATION,
    D3D9_ROUTE_INDEXED,
    D3D9_ROUTE_REDRAW,
    D3D9_ROUTE_COUNT
};

enum effect {
    EFFECT_NONE,    /* the harness owns that state */
    EFFECT_FORWARD, /* the driver gets the call as it is */
    EFFECT_LAYOUT,  /* the driver gets device.layout */
    EFFECT_BIND,    /* the driver gets a buffer with the call's array, or none */
    EFFECT_DRAW,    /* see device.draw */
    EFFECT_QUERY,   /* see device.answer */
    EFFECT_SKIP,    /* the case cannot be run; device.skipped says why */
    EFFECT_ERROR,
};

enum { VERTEX_MAX_WORDS = 12, CASE_MAX_VERTICES = 1000000 };

/* Its vertices are counted in the order in which it reads them, so one may come several times. */
struct draw {
    const struct call *call;
    uint32_t type; /* D3DPT_* */
    enum path path;
    struct layout layout;
    const struct call *sources[MAX_STREAMS]; /* a SetStreamSource, the draw itself, or NULL */
    const struct call *indices;              /* or NULL */
    int64_t base;                            /* added to each index */
    uint32_t start;                          /* the first index, or else the first vertex */
    uint32_t first_number, count;
    int bone_count; /* the matrices that each vertex is blended from, or 0 */
    bool indexed_bones;
    const char *undefined; /* why its colours are, or NULL */
};

struct state_block {
    double name;
    uint32_t type; /* D3DSBT_*, or 0 if recorded */
    uint64_t items;
    bool stale_offset; /* Windows is known to keep a stream's old offset in Capture */
    struct device_state state;
};

struct device {
    const struct capabilities *capabilities;
    struct device_state state;
    uint64_t touched; /* the items that may differ from a new device's */
    uint32_t routes;
    uint32_t used_streams; /* bit i: stream i has had vertices */
    bool needs_new_device;
    const char *undefined; /* since when the model cannot follow the state, or NULL */
    const char *skipped;
    struct layout layout; /* the one that the last call gave */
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

void device_init(struct device *device, const struct call_list *calls,
                 const struct capabilities *capabilities);

/* Whether the call's first argument is the index of a light. */
bool d3d9_names_light(const struct call *call);
/* The slot that follows this light, or -1 if none is left. */
int device_light_slot(struct device *device, int64_t index);

/* Whether the device cannot have all of these lights active. Bit i is the light in slot i. */
bool device_exceeds_limit(const struct device *device, uint32_t lights);

/* From now on the model cannot follow the state, unless `why` is NULL. */
void device_lose_track(struct device *device, const char *why);
enum effect device_skip(struct device *device, const char *why);
enum effect device_refuse(const struct call *call, const char *why, struct error *error);

#endif
