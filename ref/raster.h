/* A rasteriser that bounds what a conforming one may draw (section 3.5.1), with a depth test. */
/*
 * An implementation may move each vertex by up to `snap` pixels in x and y. A pixel's centre then
 * stands for some point of the exact triangle within `snap` of it. So the part of the triangle
 * inside that small square, a patch, holds every value that the fragment can have.
 */
#ifndef REF_RASTER_H
#define REF_RASTER_H

#include <stddef.h>

#include "ref/glitmus.h"

/* Table 6.33: an implementation has at least 4 bits of subpixel precision. */
#define RASTER_LEGAL_SNAP (1.0 / 16)

/* A triangle gains at most one corner from each of the six planes that cut it. */
enum { RASTER_PATCH_CORNERS = 9 };

struct raster_triangle {
    double clip[3][4];
    double depth_slack; /* how far a fragment's depth may be off the triangle's plane */
    bool doubtful;      /* it need not be drawn at all */
};

/* Points of a triangle are perspective-correct weights of its vertices (equation 3.8). */
struct raster_patch {
    size_t triangle;
    double centre[3]; /* the pixel's centre, or a point of the patch if the centre is outside */
    int count;
    double corners[RASTER_PATCH_CORNERS][3];
};

/* Embed it to colour the fragments. */
struct raster_shader {
    /* Returns why the colour is undefined, or NULL. */
    const char *(*shade)(const struct raster_shader *self, const struct raster_patch *patch,
                         struct glitmus_real color[4]);
};

enum raster_coverage { RASTER_NEVER, RASTER_MAYBE, RASTER_ALWAYS };

struct raster_pixel {
    enum raster_coverage coverage;
    bool centre_covered;          /* exact arithmetic draws it */
    struct glitmus_real color[4]; /* the bounds hold every fragment that may be the nearest */
    const char *undefined;
    size_t triangle; /* the one that gave the colour's value */
    int corner;      /* its vertex of most weight */
};

struct raster;

/* The triangles must outlive the result. NULL if memory runs out. */
struct raster *raster_new(const struct raster_triangle *triangles, size_t count, int width,
                          int height, double snap);
void raster_free(struct raster *raster);

/* Fills row y, counted from the bottom. False if more triangles overlap than memory allows. */
bool raster_row(struct raster *raster, int y, const struct raster_shader *shader,
                struct raster_pixel *pixels);

/* 1 if the triangle is counter-clockwise in the window, else -1 (equation 2.6). */
int raster_winding(const struct raster_triangle *triangle);

/* True if the triangle is so thin that snapping can turn it over. */
bool raster_may_turn(const struct raster_triangle *triangle, int width, int height, double snap);

/* The bounds over a patch of a value that is given at the triangle's vertices. */
struct glitmus_real raster_interpolate(const struct raster_patch *patch,
                                       const struct glitmus_real values[3]);

#endif
