/* Section 2.6.1: how vertices make primitives. */
#include "conformance/gl/machine/draw.h"

#include <math.h>

#include "conformance/gl/machine/routes.h"

/* The first primitive takes `size` vertices, and each later one `step` more. */
static const struct {
    size_t size, step;
} layouts[] = {
    [GL_POINTS] = {1, 1},       [GL_LINES] = {2, 2},     [GL_LINE_LOOP] = {2, 1},
    [GL_LINE_STRIP] = {2, 1},   [GL_TRIANGLES] = {3, 3}, [GL_TRIANGLE_STRIP] = {3, 1},
    [GL_TRIANGLE_FAN] = {3, 1}, [GL_QUADS] = {4, 4},     [GL_QUAD_STRIP] = {4, 2},
    [GL_POLYGON] = {3, 1},
};

size_t gl_draw_primitive_count(const struct gl_draw *draw)
{
    if (draw->count < layouts[draw->mode].size) {
        return 0;
    }
    if (draw->mode == GL_POLYGON) {
        return 1;
    }
    return (draw->count - layouts[draw->mode].size) / layouts[draw->mode].step + 1 +
           (draw->mode == GL_LINE_LOOP);
}

size_t gl_draw_home(const struct gl_draw *draw, size_t vertex)
{
    const size_t size = layouts[draw->mode].size;
    if (draw->mode == GL_POLYGON || vertex < size) {
        return 0;
    }
    return (vertex - size) / layouts[draw->mode].step + 1;
}

static const double *corner_eye(const struct gl_draw *draw, const struct gl_primitive *primitive,
                                size_t corner)
{
    return draw->vertices[gl_primitive_corner(primitive, corner % primitive->count)].place.eye;
}

/* Twice the signed area of a triangle in eye x and y. */
static double area(const double a[4], const double b[4], const double c[4])
{
    const double x = a[0] / a[3];
    const double y = a[1] / a[3];
    return (b[0] / b[3] - x) * (c[1] / c[3] - y) - (b[1] / b[3] - y) * (c[0] / c[3] - x);
}

static void clip_x_y_w(const double matrix[16], const double eye[4], double clip[3])
{
    for (int i = 0; i < 3; i++) {
        const double *row = &matrix[i == 2 ? 3 : i];
        clip[i] = row[0] * eye[0] + row[4] * eye[1] + row[8] * eye[2] + row[12] * eye[3];
    }
}

/*
 * The signed area in window coordinates. Where a triangle reaches behind the eye, the determinant
 * alone has the sign of the part that clipping leaves.
 */
static double projected_area(const struct gl_draw *draw, const struct gl_primitive *primitive)
{
    double a[3], b[3], c[3];
    double areas = 0, determinants = 0;
    clip_x_y_w(draw->projection, corner_eye(draw, primitive, 0), a);
    bool in_front = a[2] > 0;
    for (size_t i = 1; i + 1 < primitive->count; i++) {
        clip_x_y_w(draw->projection, corner_eye(draw, primitive, i), b);
        clip_x_y_w(draw->projection, corner_eye(draw, primitive, i + 1), c);
        const double determinant = a[0] * (b[1] * c[2] - b[2] * c[1]) -
                                   a[1] * (b[0] * c[2] - b[2] * c[0]) +
                                   a[2] * (b[0] * c[1] - b[1] * c[0]);
        in_front &= b[2] > 0 && c[2] > 0;
        determinants += determinant;
        areas += determinant / (a[2] * b[2] * c[2]);
    }
    return in_front ? areas : determinants;
}

/* Equation 2.6. A convex polygon turns one way at every corner, and so does its fan. */
static void orient(const struct gl_draw *draw, struct gl_primitive *primitive)
{
    const double *first = corner_eye(draw, primitive, 0);
    double total = 0;
    double least = 0;
    double most = 0;
    bool one_side = true;
    for (size_t i = 0; i < primitive->count; i++) {
        const double *here = corner_eye(draw, primitive, i);
        const double *next = corner_eye(draw, primitive, i + 1);
        const double fan = area(first, here, next);
        const double turn = area(here, next, corner_eye(draw, primitive, i + 2));
        total += fan;
        least = fmin(least, fmin(fan, turn));
        most = fmax(most, fmax(fan, turn));
        one_side &= here[3] * first[3] > 0;
    }
    const double wrong_way = total > 0 ? -least : most;
    primitive->convex = one_side && isfinite(total) && wrong_way < 1e-6 * fabs(total);
    if (draw->projection) {
        const double projected = projected_area(draw, primitive);
        primitive->turned = !(projected * total > 0);
        primitive->convex &= !primitive->turned;
        total = projected;
    }
    const bool front = draw->clockwise_front ? total < 0 : total > 0;
    primitive->face = front ? GLITMUS_FRONT : GLITMUS_BACK;
}

void gl_draw_primitive(const struct gl_draw *draw, size_t index, struct gl_primitive *primitive)
{
    const size_t size = layouts[draw->mode].size;
    const size_t first = index * layouts[draw->mode].step;
    *primitive = (struct gl_primitive){.count = size,
                                       .corners = {first, first + 1, first + 2, first + 3},
                                       .provoking = first + size - 1,
                                       .face = GLITMUS_FRONT};
    switch (draw->mode) {
    case GL_LINE_LOOP:
        primitive->provoking = primitive->corners[1] = (first + 1) % draw->count;
        break;
    case GL_TRIANGLE_STRIP:
        primitive->corners[index % 2] = first;
        primitive->corners[1 - index % 2] = first + 1;
        break;
    case GL_TRIANGLE_FAN:
        primitive->corners[0] = 0;
        break;
    case GL_QUAD_STRIP:
        primitive->corners[2] = first + 3;
        primitive->corners[3] = first + 2;
        break;
    case GL_POLYGON:
        primitive->count = draw->count;
        primitive->provoking = 0;
        break;
    default:
        break;
    }
    if (draw->provoking != GL_PROVOKING_LAST) {
        const bool skips_centre = draw->mode == GL_TRIANGLE_FAN;
        primitive->provoking = !skips_centre                           ? first
                               : draw->provoking == GL_PROVOKING_FIRST ? first + 1
                                                                       : 0;
    }
    if (gl_mode_makes_polygons(draw->mode)) {
        orient(draw, primitive);
    }
}

uint32_t gl_geometry_routes(const struct gl_draw *draw)
{
    const bool polygons = gl_mode_makes_polygons(draw->mode);
    const bool flat = draw->flat && draw->mode != GL_POINTS;
    const bool clipped = gl_has_clip_planes(draw->geometry);
    const bool outlined = polygons && gl_has_outlines(draw->geometry);
    const bool culled = polygons && gl_switch_is_on(draw->geometry, GL_SWITCH_CULL_FACE);
    return (uint32_t)culled << GL_ROUTE_CULLING | (uint32_t)outlined << GL_ROUTE_POLYGON_MODE |
           (uint32_t)clipped << GL_ROUTE_CLIP_PLANES |
           (uint32_t)(flat && draw->provoking == GL_PROVOKING_FIRST) << GL_ROUTE_FIRST_VERTEX |
           (uint32_t)(flat && (clipped || outlined)) << GL_ROUTE_FLAT_PIECES;
}

void gl_place_set(struct gl_place *place, const struct glitmus_transform *transform,
                  const double position[4])
{
    /* Turns an entry's allowed error into the size of the terms that were summed to make it. */
    const double per_error = 0.2 / GLITMUS_OPERATION_ERROR;
    for (int row = 0; row < 4; row++) {
        double sum = 0;
        double magnitude = 0;
        for (int column = 0; column < 4; column++) {
            const double entry = transform->matrix[4 * column + row];
            const double error = transform->matrix_error[4 * column + row];
            sum += entry * position[column];
            magnitude += (fabs(entry) + per_error * error) * fabs(position[column]);
        }
        place->eye[row] = sum;
        place->magnitude[row] = magnitude;
    }
}
