/* Misreads calls as some implementations do (conformance/calls/quirk.h), for diagnoses. */
#ifndef D3D9_QUIRKS_QUIRKS_H
#define D3D9_QUIRKS_QUIRKS_H

#include "conformance/d3d9/machine/fetch.h"

/* All zero but `bits` at the start of a case. In the sets, bit i is the light in slot i. */
struct d3d9_quirks {
    uint64_t bits;
    uint32_t recorded_enables; /* the lights that the block being recorded has turned on */
    struct {
        uint32_t dropped; /* the lights whose LightEnable it has lost */
        uint32_t aliased; /* the lights that it turns off, for one with a higher index */
        uint32_t extra;   /* the lights whose parameters it holds, and should not */
    } blocks[MAX_STATE_BLOCKS];
    uint32_t enabled; /* before the latest call */
};

/* Spoils what the device has just done for this call. */
void d3d9_quirks_follow(struct d3d9_quirks *quirks, struct device *device, const struct call *call);

int d3d9_quirks_bone_count(uint64_t bits, const struct draw *draw);
void d3d9_quirks_bone(uint64_t bits, struct glitmus_transform *world_view);
void d3d9_quirks_vertex(uint64_t bits, const struct draw *draw, struct fetched_vertex *vertex);

/* For a flat triangle: may change which vertex colours it. True if it is not flat after all. */
bool d3d9_quirks_shade(uint64_t bits, int *provoking);

#endif
