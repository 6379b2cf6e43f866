/* Cuts a triangle by one plane after another. */
#include "ref/clip.h"

#include "ref/real.h"

/* The name of an edge that the near or far plane makes, which no other triangle shares. */
#define DEPTH_EDGE UINT64_C(0x9e3779b97f4a7c15)

static uint64_t stir(uint64_t hash, const double clip[4])
{
    for (int i = 0; i < 4; i++) {
        const double value = clip[i] + 0.0; /* -0 and 0 are one place */
        uint64_t bits;
        memcpy(&bits, &value, sizeof bits);
        hash = (hash ^ bits) * UINT64_C(0xbf58476d1ce4e5b9);
        hash ^= hash >> 29;
    }
    return hash;
}

static uint64_t edge_name(const double from[4], const double to[4])
{
    return stir(stir(1, from), to) - stir(stir(1, to), from);
}

static void add_corner(struct outline *outline, const struct outline_corner *corner)
{
    /* Rounding can make a degenerate outline cross a plane more than twice. */
    if (outline->count < RASTER_PATCH_CORNERS) {
        outline->corners[outline->count++] = *corner;
    }
}

static struct outline_corner between(const struct outline_corner *a, const struct outline_corner *b,
                                     double t, uint64_t edge)
{
    struct outline_corner corner = {.edge = edge};
    for (int i = 0; i < 4; i++) {
        corner.clip[i] = a->clip[i] + t * (b->clip[i] - a->clip[i]);
    }
    for (int i = 0; i < 3; i++) {
        corner.weights[i] = a->weights[i] + t * (b->weights[i] - a->weights[i]);
    }
    return corner;
}

/* Keeps the part where side x (the coordinate - limit x w) >= 0. */
static void cut(const struct outline *outline, enum axis axis, double side, double limit,
                uint64_t new_edge, struct outline *out)
{
    out->count = 0;
    for (int i = 0; i < outline->count; i++) {
        const struct outline_corner *here = &outline->corners[i];
        const struct outline_corner *next = &outline->corners[i + 1 < outline->count ? i + 1 : 0];
        const double from = side * (here->clip[axis] - limit * here->clip[AXIS_W]);
        const double to = side * (next->clip[axis] - limit * next->clip[AXIS_W]);
        if (from >= 0) {
            add_corner(out, here);
        }
        if ((from >= 0) != (to >= 0)) {
            const struct outline_corner crossing =
                between(here, next, from / (from - to), from >= 0 ? new_edge : here->edge);
            add_corner(out, &crossing);
        }
    }
}

void outline_of_triangle(const struct raster_triangle *triangle, struct outline *out)
{
    struct outline whole = {.count = 3}, beyond_near;
    for (int i = 0; i < 3; i++) {
        memcpy(whole.corners[i].clip, triangle->clip[i], sizeof triangle->clip[i]);
        whole.corners[i].weights[i] = 1;
        whole.corners[i].edge = edge_name(triangle->clip[i], triangle->clip[(i + 1) % 3]);
    }
    cut(&whole, AXIS_Z, 1, -1, DEPTH_EDGE, &beyond_near);
    cut(&beyond_near, AXIS_Z, -1, 1, DEPTH_EDGE, out);
    for (int i = 0; i < out->count; i++) {
        const double *clip = out->corners[i].clip;
        if (!(clip[AXIS_W] > 0) || !isfinite(clip[0] + clip[1] + clip[2] + clip[3])) {
            out->count = 0;
        }
    }
}

void outline_slice(const struct outline *outline, enum axis axis, double low, double high,
                   struct outline *out)
{
    struct outline above;
    cut(outline, axis, 1, low, 0, &above);
    cut(&above, axis, -1, high, 0, out);
}

static double device(const struct outline *outline, int corner, enum axis axis)
{
    return outline->corners[corner].clip[axis] / outline->corners[corner].clip[AXIS_W];
}

void outline_extent(const struct outline *outline, enum axis axis, double *low, double *high)
{
    *low = *high = device(outline, 0, axis);
    for (int i = 1; i < outline->count; i++) {
        const double value = device(outline, i, axis);
        *low = lesser(*low, value);
        *high = greater(*high, value);
    }
}

double outline_signed_area(const struct outline *outline)
{
    const double x = device(outline, 0, AXIS_X), y = device(outline, 0, AXIS_Y);
    double twice = 0, last_x = 0, last_y = 0;
    for (int i = 1; i < outline->count; i++) {
        const double next_x = device(outline, i, AXIS_X) - x;
        const double next_y = device(outline, i, AXIS_Y) - y;
        twice += last_x * next_y - last_y * next_x;
        last_x = next_x;
        last_y = next_y;
    }
    return twice / 2;
}
