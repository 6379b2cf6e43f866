/* Decides which pixels a triangle may cover, and bounds what is interpolated there. */
#include "ref/raster.h"

#include <stdlib.h>

#include "ref/clip.h"
#include "ref/real.h"

/* Two steps of a 16-bit depth buffer and ten roundings, in device coordinates of -1 to 1. */
#define DEPTH_ERROR (4.0 / 65535 + 10 * EPSILON)

/* The roundings that interpolation may take, and that move a vertex on its way to the window. */
enum { INTERPOLATION_ROUNDINGS = 8, POSITION_ROUNDINGS = 10 };

/* How many nearer layers may cover part of a pixel before the search for a whole one stops. */
enum { MAX_PARTIAL_LAYERS = 16 };

/* The most triangles that may meet at one pixel. */
enum { MAX_CANDIDATES = 4096 };

/* A triangle that may give a fragment to a pixel. */
struct candidate {
    struct raster_patch patch;
    double nearest, farthest;
    double centre_depth; /* INFINITY if the centre is outside */
    double share;        /* of the pixel's square; negative if clockwise */
    uint64_t edges;      /* the sum of the names of those that cross the square */
    bool doubtful;
};

struct column {
    struct candidate *candidates;
    size_t count, capacity;
};

struct span {
    int first, last;
};

struct raster {
    const struct raster_triangle *triangles;
    size_t count;
    int size[2];
    double reach[2];        /* half the side of a pixel's square, in device coordinates */
    struct span *rows;      /* of each triangle */
    struct column *columns; /* of the row in hand */
};

static double reach_of(int size, double snap)
{
    return 2 * snap / size + roundings(POSITION_ROUNDINGS);
}

static double centre_of(const struct raster *raster, enum axis axis, int index)
{
    return (2.0 * index + 1) / raster->size[axis] - 1;
}

/* The rows or columns whose squares an outline reaches. */
static struct span span_of(const struct raster *raster, const struct outline *outline,
                           enum axis axis)
{
    if (outline->count == 0) {
        return (struct span){0, -1};
    }
    const double size = raster->size[axis];
    double low, high;
    outline_extent(outline, axis, &low, &high);
    const double first = ceil((low - raster->reach[axis] + 1) * size / 2 - 0.5);
    const double last = floor((high + raster->reach[axis] + 1) * size / 2 - 0.5);
    return (struct span){(int)fmin(fmax(first, 0), size), (int)fmax(fmin(last, size - 1), -1)};
}

static void slice(const struct raster *raster, const struct outline *outline, enum axis axis,
                  int index, struct outline *out)
{
    const double centre = centre_of(raster, axis, index);
    outline_slice(outline, axis, centre - raster->reach[axis], centre + raster->reach[axis], out);
}

struct raster *raster_new(const struct raster_triangle *triangles, size_t count, int width,
                          int height, double snap)
{
    struct raster *raster = malloc(sizeof *raster);
    if (!raster) {
        return NULL;
    }
    *raster = (struct raster){.triangles = triangles,
                              .count = count,
                              .size = {width, height},
                              .reach = {reach_of(width, snap), reach_of(height, snap)},
                              .rows = calloc(count + 1, sizeof *raster->rows),
                              .columns = calloc((size_t)width, sizeof *raster->columns)};
    if (!raster->rows || !raster->columns) {
        raster_free(raster);
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        struct outline outline;
        outline_of_triangle(&triangles[i], &outline);
        raster->rows[i] = span_of(raster, &outline, AXIS_Y);
    }
    return raster;
}

void raster_free(struct raster *raster)
{
    if (!raster) {
        return;
    }
    for (int x = 0; raster->columns && x < raster->size[AXIS_X]; x++) {
        free(raster->columns[x].candidates);
    }
    free(raster->columns);
    free(raster->rows);
    free(raster);
}

/* The weights of the point that projects to (x, y), and its depth; INFINITY if it is outside. */
static double locate(const struct raster_triangle *triangle, double x, double y, double weights[3])
{
    double total = 0, z = 0, w = 0;
    for (int i = 0; i < 3; i++) {
        const double *a = triangle->clip[(i + 1) % 3], *b = triangle->clip[(i + 2) % 3];
        weights[i] = (a[0] - x * a[3]) * (b[1] - y * b[3]) - (a[1] - y * a[3]) * (b[0] - x * b[3]);
        total += weights[i];
    }
    for (int i = 0; i < 3; i++) {
        weights[i] /= total;
        if (!(weights[i] >= 0)) {
            return INFINITY;
        }
        z += weights[i] * triangle->clip[i][AXIS_Z];
        w += weights[i] * triangle->clip[i][AXIS_W];
    }
    return fabs(z) <= w ? z / w : INFINITY;
}

static void describe(const struct raster *raster, size_t index, const struct outline *patch, int x,
                     int y, struct candidate *out)
{
    const struct raster_triangle *triangle = &raster->triangles[index];
    out->patch.triangle = index;
    out->patch.count = patch->count;
    out->edges = 0;
    for (int i = 0; i < patch->count; i++) {
        memcpy(out->patch.corners[i], patch->corners[i].weights, sizeof out->patch.corners[i]);
        out->edges += patch->corners[i].edge;
    }
    out->centre_depth = locate(triangle, centre_of(raster, AXIS_X, x), centre_of(raster, AXIS_Y, y),
                               out->patch.centre);
    if (isinf(out->centre_depth)) {
        memcpy(out->patch.centre, out->patch.corners[0], sizeof out->patch.centre);
    }
    outline_extent(patch, AXIS_Z, &out->nearest, &out->farthest);
    out->nearest -= DEPTH_ERROR + triangle->depth_slack;
    out->farthest += DEPTH_ERROR + triangle->depth_slack;
    out->share = outline_signed_area(patch) / (4 * raster->reach[AXIS_X] * raster->reach[AXIS_Y]);
    out->doubtful = triangle->doubtful;
}

static struct candidate *new_candidate(struct column *column)
{
    if (column->count == column->capacity) {
        const size_t capacity = 2 * column->capacity + 4;
        struct candidate *grown = column->count < MAX_CANDIDATES
                                      ? realloc(column->candidates, capacity * sizeof *grown)
                                      : NULL;
        if (!grown) {
            return NULL;
        }
        column->candidates = grown;
        column->capacity = capacity;
    }
    return &column->candidates[column->count++];
}

static bool add_candidates(struct raster *raster, size_t index, int y)
{
    struct outline whole, strip, patch;
    outline_of_triangle(&raster->triangles[index], &whole);
    slice(raster, &whole, AXIS_Y, y, &strip);
    const struct span span = span_of(raster, &strip, AXIS_X);
    for (int x = span.first; x <= span.last; x++) {
        slice(raster, &strip, AXIS_X, x, &patch);
        if (patch.count > 0) {
            struct candidate *candidate = new_candidate(&raster->columns[x]);
            if (!candidate) {
                return false;
            }
            describe(raster, index, &patch, x, y, candidate);
        }
    }
    return true;
}

static int compare_farthest(const void *left, const void *right)
{
    const struct candidate *a = left, *b = right;
    if (a->farthest != b->farthest) {
        return a->farthest < b->farthest ? -1 : 1;
    }
    return a->patch.triangle < b->patch.triangle ? -1 : 1;
}

/*
 * The depth by which the pixel is sure to have a fragment, or INFINITY. Triangles that fill the
 * square and share every edge that crosses it leave no gap, however their vertices are moved.
 */
static double sure_depth(const struct column *column)
{
    double depth = INFINITY;
    for (size_t first = 0; first < column->count && first < MAX_PARTIAL_LAYERS; first++) {
        uint64_t edges = 0;
        double share = 0;
        for (size_t i = first; i < column->count; i++) {
            const struct candidate *candidate = &column->candidates[i];
            if (candidate->doubtful || candidate->farthest >= depth) {
                break;
            }
            edges += candidate->edges;
            share += candidate->share;
            if (edges == 0 && fabs(share) > 0.5) {
                depth = candidate->farthest;
            }
        }
    }
    return depth;
}

/* As GL_LESS has it, the earlier triangle wins a tie. */
static const struct candidate *nearest_at_centre(const struct column *column)
{
    const struct candidate *best = &column->candidates[0];
    for (size_t i = 1; i < column->count; i++) {
        const struct candidate *other = &column->candidates[i];
        if (other->centre_depth < best->centre_depth ||
            (other->centre_depth == best->centre_depth && isfinite(best->centre_depth) &&
             other->patch.triangle < best->patch.triangle)) {
            best = other;
        }
    }
    return best;
}

static void resolve(struct column *column, const struct raster_shader *shader,
                    struct raster_pixel *pixel)
{
    if (column->count == 0) {
        *pixel = (struct raster_pixel){.coverage = RASTER_NEVER};
        return;
    }
    qsort(column->candidates, column->count, sizeof *column->candidates, compare_farthest);
    const double limit = sure_depth(column);
    const struct candidate *best = nearest_at_centre(column);
    const double *weights = best->patch.centre;
    pixel->coverage = isfinite(limit) ? RASTER_ALWAYS : RASTER_MAYBE;
    pixel->centre_covered = isfinite(best->centre_depth) || isfinite(limit);
    pixel->triangle = best->patch.triangle;
    pixel->corner = weights[1] > weights[0] ? 1 : 0;
    pixel->corner = weights[2] > weights[pixel->corner] ? 2 : pixel->corner;
    pixel->undefined = shader->shade(shader, &best->patch, pixel->color);
    for (size_t i = 0; i < column->count && !pixel->undefined; i++) {
        const struct candidate *other = &column->candidates[i];
        if (other != best && other->nearest <= limit) {
            real color[4];
            pixel->undefined = shader->shade(shader, &other->patch, color);
            for (int c = 0; c < 4; c++) {
                pixel->color[c] = real_or(pixel->color[c], color[c]);
            }
        }
    }
}

bool raster_row(struct raster *raster, int y, const struct raster_shader *shader,
                struct raster_pixel *pixels)
{
    for (int x = 0; x < raster->size[AXIS_X]; x++) {
        raster->columns[x].count = 0;
    }
    for (size_t i = 0; i < raster->count; i++) {
        if (raster->rows[i].first <= y && y <= raster->rows[i].last &&
            !add_candidates(raster, i, y)) {
            return false;
        }
    }
    for (int x = 0; x < raster->size[AXIS_X]; x++) {
        resolve(&raster->columns[x], shader, &pixels[x]);
    }
    return true;
}

/* The determinant of x, y and w has the sign of the area, even for a vertex behind the eye. */
int raster_winding(const struct raster_triangle *triangle)
{
    double determinant = 0;
    for (int i = 0; i < 3; i++) {
        const double *a = triangle->clip[(i + 1) % 3], *b = triangle->clip[(i + 2) % 3];
        determinant += triangle->clip[i][AXIS_W] * (a[0] * b[1] - a[1] * b[0]);
    }
    return determinant > 0 ? 1 : -1;
}

bool raster_may_turn(const struct raster_triangle *triangle, int width, int height, double snap)
{
    const double x = reach_of(width, snap), y = reach_of(height, snap);
    struct outline outline;
    double left, right, bottom, top;
    outline_of_triangle(triangle, &outline);
    if (outline.count == 0) {
        return false;
    }
    outline_extent(&outline, AXIS_X, &left, &right);
    outline_extent(&outline, AXIS_Y, &bottom, &top);
    /* The most that moving every corner can add to the area, or take from it. */
    return fabs(outline_signed_area(&outline)) <=
           x * (top - bottom) + y * (right - left) + 2 * x * y;
}

static real weigh(const double weights[3], const real values[3])
{
    real sum = {0};
    for (int i = 0; i < 3; i++) {
        sum.value += weights[i] * values[i].value;
        sum.low += weights[i] * values[i].low;
        sum.high += weights[i] * values[i].high;
    }
    return sum;
}

/* The value is linear in the weights, so its extremes are at the patch's corners. */
real raster_interpolate(const struct raster_patch *patch, const real values[3])
{
    real result = weigh(patch->centre, values);
    for (int i = 0; i < patch->count; i++) {
        result = real_or(result, weigh(patch->corners[i], values));
    }
    const double largest = greater(real_magnitude(values[0]),
                                   greater(real_magnitude(values[1]), real_magnitude(values[2])));
    const double error = roundings(INTERPOLATION_ROUNDINGS) * largest;
    return (real){result.value, result.low - error, result.high + error};
}
