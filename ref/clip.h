/* What is left of a triangle as planes cut it in clip coordinates (sections 2.12 and 2.14.8). */
#ifndef REF_CLIP_H
#define REF_CLIP_H

#include <stdint.h>

#include "ref/raster.h"

enum axis { AXIS_X, AXIS_Y, AXIS_Z, AXIS_W };

struct outline_corner {
    double clip[4], weights[3];
    /*
     * Names the edge to the next corner. The same edge run the other way has the negated name, so
     * the names of two triangles' common edge add up to zero. A plain cut has the name zero.
     */
    uint64_t edge;
};

struct outline {
    int count;
    struct outline_corner corners[RASTER_PATCH_CORNERS];
};

/* The part between the near and far planes. Empty if a coordinate is not finite. */
void outline_of_triangle(const struct raster_triangle *triangle, struct outline *out);

/* The part whose normalised device coordinate on the axis lies between low and high. */
void outline_slice(const struct outline *outline, enum axis axis, double low, double high,
                   struct outline *out);

/* In normalised device coordinates. The outline must not be empty. */
void outline_extent(const struct outline *outline, enum axis axis, double *low, double *high);
double outline_signed_area(const struct outline *outline);

#endif
