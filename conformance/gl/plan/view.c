/* Lengths here are in normalised device coordinates, in which the pixel is 2 wide. */
#include "conformance/gl/plan/view.h"

#include <math.h>

/* What a float transform loses, as a share of its terms. */
static const double rounding = 1e-6;
/* How far the pixel's centre lies from a corner's two edges: unequal, to miss any diagonal. */
static const double inset[2] = {3, 2.2};
/* The same for an outline, whose edges then leave the pixel through its diamond (section 3.4.1). */
static const double outline_inset[2] = {0.3, 0.2};
/* How far rounding may move a magnified corner, and snapping to subpixels an edge. */
static const double most_drift = 0.5;
static const double snapping = 0.3;
/* The length of a magnified polygon's edges. */
static const double longest_edge = 20000;
static const double shortest_edge = 1000;

/* How far the pixel lies from a segment's end, and how near a segment must come to touch it. */
static const double segment_inset = 16;
static const double segment_reach = 5;

const struct gl_view gl_central_view = {.w = {0, 0, 0, 1}};

static double dot(const double row[4], const double vector[4])
{
    return row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2] + row[3] * vector[3];
}

static double drift(const double row[4], const struct gl_place *place)
{
    const double *size = place->magnitude;
    return rounding * (fabs(row[0]) * size[0] + fabs(row[1]) * size[1] + fabs(row[2]) * size[2] +
                       fabs(row[3]) * size[3]);
}

static bool fits_floats(const struct gl_place *place)
{
    const double *size = place->magnitude;
    const double sum = size[0] + size[1] + size[2] + size[3];
    return sum < 1e36 && sum > 1e-30;
}

/* 1 if clip w is surely positive, -1 if it is surely negative, else 0. */
static int side(const struct gl_view *view, const struct gl_place *place)
{
    const double w = dot(view->w, place->eye);
    if (!fits_floats(place) || !(fabs(w) > 100 * drift(view->w, place))) {
        return 0;
    }
    return w > 0 ? 1 : -1;
}

bool gl_view_point(const struct gl_place *place, struct gl_view *view)
{
    *view = gl_central_view;
    if (side(view, place) <= 0) {
        const double length = sqrt(dot(place->eye, place->eye));
        for (int i = 0; i < 4; i++) {
            view->w[i] = place->eye[i] / length;
        }
    }
    return side(view, place) > 0;
}

/* Maps the triangle onto (0, 0), (1, 0) and (0, 1), or its mirror image if that keeps the facing.
 */
static bool map_triangle(const struct gl_place *const corners[3], struct gl_view *view,
                         bool *mirrored)
{
    const double sign = side(&gl_central_view, corners[0]);
    double p[3][2];
    for (int i = 0; i < 3; i++) {
        if (side(&gl_central_view, corners[i]) * sign <= 0) {
            return false;
        }
        p[i][0] = corners[i]->eye[0] / corners[i]->eye[3];
        p[i][1] = corners[i]->eye[1] / corners[i]->eye[3];
    }
    const double edges[2][2] = {{p[1][0] - p[0][0], p[1][1] - p[0][1]},
                                {p[2][0] - p[0][0], p[2][1] - p[0][1]}};
    const double area = edges[0][0] * edges[1][1] - edges[0][1] * edges[1][0];
    *mirrored = area < 0;
    const double *u = edges[*mirrored];
    const double *v = edges[!*mirrored];
    const double k = sign / fabs(area);
    *view = (struct gl_view){.x = {k * v[1], -k * v[0], 0, k * (v[0] * p[0][1] - v[1] * p[0][0])},
                             .y = {-k * u[1], k * u[0], 0, k * (u[1] * p[0][0] - u[0] * p[0][1])},
                             .w = {0, 0, 0, sign}};
    return isfinite(k);
}

/* The longest that the mapped edges can be made before rounding matters. */
static double edge_length(const struct gl_place *const corners[3], const struct gl_view *view)
{
    double worst = most_drift / longest_edge;
    for (int i = 0; i < 3; i++) {
        const double error = fmax(drift(view->x, corners[i]), drift(view->y, corners[i]));
        worst = fmax(worst, error / fabs(corners[i]->eye[3]));
    }
    return most_drift / worst;
}

/* False if an entry would overflow a float. */
static bool magnify(struct gl_view *view, double length, double x, double y)
{
    double sum = 0;
    for (int i = 0; i < 4; i++) {
        view->x[i] = length * view->x[i] - x * view->w[i];
        view->y[i] = length * view->y[i] - y * view->w[i];
        sum += fabs(view->x[i]) + fabs(view->y[i]);
    }
    return sum < 1e30;
}

bool gl_view_corner(const struct gl_place *const corners[3], struct gl_view *view,
                    double weights[2])
{
    bool mirrored;
    if (!map_triangle(corners, view, &mirrored)) {
        return false;
    }
    const double length = edge_length(corners, view);
    weights[mirrored] = inset[0] / length;
    weights[!mirrored] = inset[1] / length;
    return length >= shortest_edge && magnify(view, length, inset[0], inset[1]);
}

bool gl_view_outline(const struct gl_place *const corners[3], struct gl_view *view,
                     double weights[2])
{
    bool mirrored;
    if (!map_triangle(corners, view, &mirrored)) {
        return false;
    }
    const double length = edge_length(corners, view);
    weights[0] = weights[1] = segment_reach / 2 / length;
    return length >= shortest_edge && magnify(view, length, outline_inset[0], outline_inset[1]);
}

bool gl_view_inside(const struct gl_place *const corners[3], double share, struct gl_view *view,
                    double *error)
{
    bool mirrored;
    if (!map_triangle(corners, view, &mirrored)) {
        return false;
    }
    const double length = edge_length(corners, view);
    *error = 2 * (most_drift + snapping) / length;
    return length >= shortest_edge && magnify(view, length, length * share, length * share);
}

bool gl_view_segment(const struct gl_place *start, const struct gl_place *end, struct gl_view *view,
                     double *share)
{
    /* A third corner at right angles keeps the angles to the neighbouring segments. */
    struct gl_place aside = *start;
    const double scale = start->eye[3] / end->eye[3];
    aside.eye[0] -= end->eye[1] * scale - start->eye[1];
    aside.eye[1] += end->eye[0] * scale - start->eye[0];
    const struct gl_place *const corners[3] = {start, end, &aside};
    bool mirrored;
    if (!map_triangle(corners, view, &mirrored)) {
        return false;
    }
    const double length = edge_length(corners, view);
    *share = segment_inset / length;
    /* It runs to the right. Some drivers leave out the one pixel of a line that runs left. */
    return length >= shortest_edge && magnify(view, length, segment_inset, 0);
}

bool gl_view_all(const struct gl_place *places, size_t count, struct gl_view *view)
{
    double reach = 1e-20;
    for (size_t i = 0; i < count; i++) {
        if (side(&gl_central_view, &places[i]) <= 0) {
            return false;
        }
        reach =
            fmax(reach, fmax(places[i].magnitude[0], places[i].magnitude[1]) / places[i].eye[3]);
    }
    *view = (struct gl_view){.x = {0.5 / reach}, .y = {0, 0.5 / reach}, .w = {0, 0, 0, 1}};
    return true;
}

bool gl_view_make_invertible(struct gl_view *view, const struct gl_place *places, size_t count)
{
    double reach = 1e-20;
    for (size_t i = 0; i < count; i++) {
        if (side(&gl_central_view, &places[i]) <= 0) {
            return false;
        }
        const double *size = places[i].magnitude;
        reach = fmax(reach, fmax(fmax(size[0], size[1]), size[2]) / places[i].eye[3]);
    }
    if (dot(view->x, view->x) == 0) {
        view->x[0] = view->y[1] = 0.25 / reach;
    }
    view->z = 0.5 / reach;
    return true;
}

/* For a place with positive clip w. Returns how far rounding may move it. */
static double project(const struct gl_view *view, const struct gl_place *place, double point[2])
{
    const double w = dot(view->w, place->eye);
    point[0] = dot(view->x, place->eye) / w;
    point[1] = dot(view->y, place->eye) / w;
    return fmax(drift(view->x, place), drift(view->y, place)) / w;
}

static enum gl_coverage point_coverage(const struct gl_view *view, const struct gl_place *place)
{
    const int sign = side(view, place);
    if (sign <= 0) {
        return sign < 0 ? GL_COVERAGE_MISS : GL_COVERAGE_UNSURE;
    }
    double point[2];
    const double error = project(view, place, point) + snapping;
    const double distance = fmax(fabs(point[0]), fabs(point[1]));
    if (distance + error < 1) {
        return GL_COVERAGE_HIT;
    }
    return distance - error > 1 ? GL_COVERAGE_MISS : GL_COVERAGE_UNSURE;
}

/* Section 3.4.1 lets a line's fragments stray by a pixel, so a hit is never sure. */
static enum gl_coverage segment_coverage(const struct gl_view *view, const struct gl_place ends[2])
{
    double a[2], b[2];
    const double error = project(view, &ends[0], a) + project(view, &ends[1], b);
    const double along[2] = {b[0] - a[0], b[1] - a[1]};
    const double nearest =
        -(a[0] * along[0] + a[1] * along[1]) / (along[0] * along[0] + along[1] * along[1]);
    const double t = fmin(fmax(nearest, 0), 1);
    const double distance = hypot(a[0] + t * along[0], a[1] + t * along[1]);
    return distance - error > segment_reach ? GL_COVERAGE_MISS : GL_COVERAGE_UNSURE;
}

/* The pixel is outside a convex polygon if it lies left of one edge and right of another. */
static enum gl_coverage polygon_coverage(const struct gl_view *view, const struct gl_place *corners,
                                         size_t count)
{
    size_t left = 0;
    size_t right = 0;
    double from[2];
    double from_error = project(view, &corners[count - 1], from);
    for (size_t i = 0; i < count; i++) {
        double to[2];
        const double to_error = project(view, &corners[i], to);
        const double turn = from[0] * to[1] - from[1] * to[0];
        const double margin = snapping * hypot(to[0] - from[0], to[1] - from[1]) +
                              from_error * (fabs(to[0]) + fabs(to[1])) +
                              to_error * (fabs(from[0]) + fabs(from[1]));
        left += turn > margin;
        right += turn < -margin;
        from[0] = to[0];
        from[1] = to[1];
        from_error = to_error;
    }
    if (left && right) {
        return GL_COVERAGE_MISS;
    }
    return left == count || right == count ? GL_COVERAGE_HIT : GL_COVERAGE_UNSURE;
}

enum gl_coverage gl_view_coverage(const struct gl_view *view, const struct gl_place *corners,
                                  size_t count, bool convex)
{
    if (count == 1) {
        return point_coverage(view, corners);
    }
    for (size_t i = 0; i < count; i++) {
        if (side(view, &corners[i]) <= 0) {
            return GL_COVERAGE_UNSURE;
        }
    }
    if (count == 2) {
        return segment_coverage(view, corners);
    }
    if (dot(view->x, view->x) == 0) {
        return GL_COVERAGE_MISS;
    }
    return convex || count == 3 ? polygon_coverage(view, corners, count) : GL_COVERAGE_UNSURE;
}

bool gl_view_keeps_facing(const struct gl_view *view, const struct gl_place corners[3])
{
    double p[3][2];
    for (int i = 0; i < 3; i++) {
        project(view, &corners[i], p[i]);
    }
    /* Window coordinates are floats of up to about a thousand. */
    return fabs((p[1][0] - p[0][0]) * (p[2][1] - p[0][1]) -
                (p[1][1] - p[0][1]) * (p[2][0] - p[0][0])) > 1e-3;
}

void gl_view_matrix(const struct gl_view *view, float matrix[16])
{
    for (size_t column = 0; column < 4; column++) {
        matrix[4 * column] = (float)view->x[column];
        matrix[4 * column + 1] = (float)view->y[column];
        matrix[4 * column + 2] = column == 2 ? (float)view->z : 0;
        matrix[4 * column + 3] = (float)view->w[column];
    }
}
