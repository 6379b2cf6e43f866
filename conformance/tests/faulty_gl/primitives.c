/* Splits a primitive into points, segments or polygons, and gives the real GL their colours. */
#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/faulty_gl/real.h"

/* What a primitive type is made of (section 2.6.1). */
static const struct {
    GLenum piece;
    size_t corners, step; /* 0: all the vertices */
} layouts[] = {
    [GL_POINTS] = {GL_POINTS, 1, 1},          [GL_LINES] = {GL_LINES, 2, 2},
    [GL_LINE_LOOP] = {GL_LINES, 2, 1},        [GL_LINE_STRIP] = {GL_LINES, 2, 1},
    [GL_TRIANGLES] = {GL_TRIANGLES, 3, 3},    [GL_TRIANGLE_STRIP] = {GL_TRIANGLES, 3, 1},
    [GL_TRIANGLE_FAN] = {GL_TRIANGLES, 3, 1}, [GL_QUADS] = {GL_QUADS, 4, 4},
    [GL_QUAD_STRIP] = {GL_QUADS, 4, 2},       [GL_POLYGON] = {GL_POLYGON, 0, 0},
};

struct piece {
    GLenum primitive;
    const struct vertex *vertices;
    size_t count;
    size_t first, corners;
    struct matrix projection;
};

static const struct vertex *corner(const struct piece *piece, size_t index)
{
    if (piece->primitive == GL_TRIANGLE_FAN && index == 0) {
        return piece->vertices;
    }
    if ((piece->primitive == GL_TRIANGLE_STRIP && piece->first % 2 == 1 && index < 2) ||
        (piece->primitive == GL_QUAD_STRIP && index >= 2)) {
        index ^= 1;
    }
    return &piece->vertices[(piece->first + index) % piece->count];
}

/* Table 2.12. */
static const struct vertex *provoking_vertex(const struct piece *piece)
{
    if (gl->state.lighting.first_provokes && !PLANTED(shading_convention_ignored)) {
        const bool beside_centre =
            piece->primitive == GL_TRIANGLE_FAN && !PLANTED(shading_fan_centre);
        return piece->primitive == GL_TRIANGLE_FAN ? corner(piece, beside_centre)
                                                   : &piece->vertices[piece->first];
    }
    if (PLANTED(shading_first_vertex) ||
        (piece->primitive == GL_POLYGON && !PLANTED(shading_polygon_last))) {
        return corner(piece, 0);
    }
    if (PLANTED(shading_loop_closing) && piece->primitive == GL_LINE_LOOP &&
        piece->first + 1 == piece->count) {
        return corner(piece, 0);
    }
    if (piece->primitive == GL_QUAD_STRIP && !PLANTED(shading_quad_strip)) {
        return corner(piece, 2);
    }
    return corner(piece, piece->corners - 1);
}

/* x, y and w in clip coordinates. */
static void project(const struct piece *piece, const struct vertex *vertex, double clip[3])
{
    static const int rows[3] = {0, 1, 3};
    for (int i = 0; i < 3; i++) {
        clip[i] = 0;
        for (int column = 0; column < 4; column++) {
            clip[i] += (double)piece->projection.m[4 * column + rows[i]] * vertex->eye.v[column];
        }
    }
}

/* Has the sign of equation 2.6, also for a polygon that reaches behind the eye. */
static double signed_area(const struct piece *piece)
{
    double area = 0;
    double a[3];
    project(piece, corner(piece, 0), a);
    for (size_t i = 2; i < piece->corners; i++) {
        double b[3];
        double c[3];
        project(piece, corner(piece, i - 1), b);
        project(piece, corner(piece, i), c);
        area += a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
                a[2] * (b[0] * c[1] - b[1] * c[0]);
    }
    return area;
}

static enum side visible_side(const struct piece *piece)
{
    bool clockwise = gl->state.front_face == GL_CW && !PLANTED(two_side_winding);
    if (piece->corners < 3) {
        return PLANTED(two_side_lines) && clockwise ? BACK : FRONT;
    }
    if (PLANTED(two_side_by_normal)) {
        return corner(piece, 0)->normal.v[2] < 0 ? BACK : FRONT;
    }
    if (PLANTED(two_side_strip) && piece->primitive == GL_TRIANGLE_STRIP && piece->first % 2 == 1) {
        clockwise = !clockwise;
    }
    return (clockwise ? -1 : 1) * signed_area(piece) > 0 ? FRONT : BACK;
}

/* Section 3.9. The real GL always adds the secondary colour, after texturing. */
static struct colors summands(struct colors colors)
{
    const struct vec none = {{0}};
    if (!gl->state.lighting.on.lighting) {
        return (struct colors){colors.primary, gl->state.color_sum ? colors.secondary : none};
    }
    if (PLANTED(color_sum_dropped)) {
        colors.secondary = none;
    }
    if (PLANTED(color_sum_bias)) {
        colors.secondary = vec_scale(colors.secondary, 0.995F);
    }
    if (PLANTED(color_sum_current)) {
        colors.secondary = vec_add(colors.secondary, gl->state.current.secondary);
    }
    for (int i = 0; i < 3; i++) {
        const float sum = colors.primary.v[i] + colors.secondary.v[i];
        const bool wraps = PLANTED(color_sum_wraps) && colors.secondary.v[i] > 0 && sum > 1;
        if (wraps || PLANTED(color_sum_before_texture)) {
            colors.primary.v[i] = wraps ? sum - 1 : sum;
            colors.secondary.v[i] = 0;
        }
    }
    return colors;
}

static void send_vertex(const struct piece *piece, const struct vertex *vertex,
                        struct colors colors)
{
    struct vec eye = vertex->eye;
    if (PLANTED(shading_affine)) {
        double clip[3];
        project(piece, vertex, clip);
        for (int i = 0; clip[2] > 0 && i < 4; i++) {
            eye.v[i] /= (float)clip[2];
        }
    }
    real.Color4fv(colors.primary.v);
    real.SecondaryColor3fv(colors.secondary.v);
    for (GLenum unit = 0; unit < TEXTURE_UNITS; unit++) {
        real.MultiTexCoord4fv(GL_TEXTURE0 + unit, vertex->texture[unit].v);
    }
    real.Vertex4fv(eye.v);
}

/* These faults ask the real GL, which must not be between its glBegin and glEnd. */
static bool asks_real_gl(void)
{
    return PLANTED(two_side_outline) || PLANTED(two_side_culling) || PLANTED(two_side_clipping) ||
           PLANTED(shading_outline) || PLANTED(shading_clipping);
}

static bool takes_front_color(enum side side, bool clipped)
{
    return (PLANTED(two_side_outline) && is_outlined(side)) ||
           (PLANTED(two_side_culling) && real.IsEnabled(GL_CULL_FACE)) ||
           (PLANTED(two_side_clipping) && clipped);
}

static void send_piece(const struct piece *piece)
{
    bool flat = (gl->state.lighting.shade_model == GL_FLAT && !PLANTED(shading_never_flat)) ||
                PLANTED(shading_always_flat);
    const enum side side = visible_side(piece);
    const struct vertex *provoking = provoking_vertex(piece);
    unsigned fronts = 0; /* the corners that wrongly take the front colour */
    if (asks_real_gl()) {
        real.End();
        flat &= !(PLANTED(shading_outline) && is_outlined(side));
        provoking =
            PLANTED(shading_clipping) && is_clipped(provoking) ? corner(piece, 0) : provoking;
        for (size_t i = 0; i < piece->corners && i < 32; i++) {
            fronts |= (unsigned)takes_front_color(side, is_clipped(corner(piece, i))) << i;
        }
        real.Begin(layouts[piece->primitive].piece);
    }
    for (size_t i = 0; i < piece->corners; i++) {
        const struct vertex *vertex = corner(piece, i);
        struct colors colors =
            (flat ? provoking : vertex)->colors[fronts >> i % 32 & 1 ? FRONT : side];
        if (PLANTED(shading_smooth_secondary)) {
            colors.secondary = vertex->colors[side].secondary;
        }
        send_vertex(piece, vertex, summands(colors));
    }
}

void draw_primitive(GLenum primitive, const struct vertex *vertices, size_t count)
{
    const bool whole = primitive == GL_POLYGON;
    struct piece piece = {
        .primitive = primitive,
        .vertices = vertices,
        .count = count,
        .corners = whole ? count : layouts[primitive].corners,
    };
    if (count < (whole ? 3 : piece.corners) ||
        (PLANTED(output_no_triangles) && primitive >= GL_TRIANGLES)) {
        return;
    }
    const size_t end = primitive == GL_LINE_LOOP ? count + 1 : count;
    real.GetFloatv(GL_PROJECTION_MATRIX, piece.projection.m);
    real.Begin(layouts[primitive].piece);
    for (; piece.first + piece.corners <= end;
         piece.first += whole ? count : layouts[primitive].step) {
        send_piece(&piece);
    }
    real.End();
}
