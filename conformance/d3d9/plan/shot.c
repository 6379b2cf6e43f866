/* Chooses the primitives and the projection that show one vertex of a draw. */
#include "conformance/d3d9/plan/shot.h"

#include <math.h>

#include "conformance/d3d9/machine/fetch.h"

/* A triangle of a fan can be reached only by drawing all those before it. */
enum { LONGEST_FAN = 64 };

/* In pixels. The corner is meant to lie one pixel outside the centre of the one that is read. */
#define MOST_STRAY 0.75

bool shot_needs_triangles(const struct draw *draw, bool flat)
{
    return draw->type >= D3DPT_TRIANGLELIST && (flat || draw->indices);
}

struct shot shot_of_points(const struct draw *draw, uint32_t i, uint32_t count)
{
    return (struct shot){.type = D3DPT_POINTLIST,
                         .start = (uint32_t)fetch_index(draw, i),
                         .count = count,
                         .vertex_count = count};
}

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/*
 * Fills the column that puts `corner` and `level` one pixel before the one that is read, and `far`
 * SHOT_SPAN pixels on. A pixel is `pixel` long in clip space. False if rounding could move the
 * corner far.
 */
static bool fill_column(const struct corner *corner, const struct corner *far,
                        const struct corner *level, double pixel, double column[4])
{
    double along[3], across[3], stray = 0;
    for (int i = 0; i < 3; i++) {
        along[i] = far->position[i] - corner->position[i];
        across[i] = level->position[i] - corner->position[i];
    }
    const double overlap = dot(along, across) / dot(across, across);
    for (int i = 0; i < 3; i++) {
        along[i] -= overlap * across[i];
    }
    for (int i = 0; i < 3; i++) {
        const double slope = SHOT_SPAN * along[i] / dot(along, along);
        column[i] = value_round(VALUE_FLOAT, pixel * slope);
        stray += fabs(slope) * corner->error[i];
    }
    /* A pixel's centre is at the top left of its viewport, which is (-1, 1) in clip space. */
    column[3] = value_round(VALUE_FLOAT, -1.5 * pixel - dot(column, corner->position));
    return stray < MOST_STRAY && isfinite(column[3]);
}

bool shot_of_triangle(const struct draw *draw, uint32_t number,
                      const struct corner *const corners[3], struct shot *shot)
{
    const bool listed = draw->type == D3DPT_TRIANGLELIST;
    /* Starting at an even triangle keeps the order in which a strip's triangles take their
     * vertices. */
    const uint32_t first = listed ? number : draw->type == D3DPT_TRIANGLESTRIP ? number & ~1U : 0;
    *shot = (struct shot){.type = draw->type,
                          .start = draw->start + (listed ? 3 * first : first),
                          .count = number - first + 1,
                          .vertex_count = number - first + 3,
                          .indexed = draw->indices != NULL};
    return shot->count <= LONGEST_FAN &&
           fill_column(corners[0], corners[1], corners[2], 2, shot->x) &&
           fill_column(corners[0], corners[2], corners[1], -2, shot->y);
}
