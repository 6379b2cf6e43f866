/* Random cases, each a function of a seed and an index, and named after the two. */
#ifndef RUN_HUNT_H
#define RUN_HUNT_H

#include "conformance/calls/api.h"

struct hunt {
    struct case_source source;
    const struct api *api;
    uint64_t seed;
    bool wide;                        /* from api.generate_wide; set it after hunt_init */
    struct capabilities capabilities; /* the driver's, once a worker has filled them in */
};

void hunt_init(struct hunt *hunt, const struct api *api, uint64_t seed, size_t count);

/* The index of the case with exactly this name, which may lie beyond the count. */
bool hunt_find(const struct hunt *hunt, const char *name, size_t *index);

#endif
