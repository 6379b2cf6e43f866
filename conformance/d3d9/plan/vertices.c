/* Lights the vertices of a draw, and works out the colour that the harness reads for each. */
#include "conformance/d3d9/plan/vertices.h"

#include <math.h>

#include "conformance/d3d9/machine/fetch.h"
#include "conformance/d3d9/plan/plan.h"
#include "conformance/d3d9/quirks/quirks.h"

struct drawing {
    struct planner *planner;
    const struct draw *draw;
    struct glitmus_d3d9 model;
    struct glitmus_setup setup;
    const char *undefined; /* for every vertex */
    int bone_count;
    struct glitmus_transform world_views[MAX_WORLDS]; /* only if there are bones */
};

struct finished_vertex {
    uint32_t i;                 /* within its draw */
    struct glitmus_real sum[4]; /* diffuse plus specular, not yet clamped */
    const char *undefined;
    struct corner corner;
};

static void begin_drawing(struct planner *planner, struct drawing *drawing)
{
    const struct device *device = &planner->device;
    const uint64_t quirks = planner->plan->lighter->quirks;
    drawing->planner = planner;
    drawing->draw = &device->draw;
    device_state_to_model(&device->state, &drawing->model);
    glitmus_d3d9_setup(&drawing->model, &drawing->setup);
    drawing->undefined = device->undefined ? device->undefined : drawing->setup.undefined;
    drawing->bone_count = d3d9_quirks_bone_count(quirks, &device->draw);
    const int worlds = device->draw.indexed_bones ? MAX_WORLDS : drawing->bone_count;
    for (int i = 0; i < worlds; i++) {
        glitmus_d3d9_world_view(device->state.worlds[i], device->state.view,
                                &drawing->world_views[i]);
        d3d9_quirks_bone(quirks, &drawing->world_views[i]);
    }
}

/* Returns false if the point is clipped: the harness's projections keep the camera-space w. */
static bool place_corner(const struct lit_vertex *lit, struct corner *corner)
{
    const double *m = lit->setup->transform.matrix, *p = lit->vertex->position;
    double position[4] = {0}, size[4] = {0};
    for (int i = 0; i < 16; i++) {
        position[i % 4] += m[i] * p[i / 4];
        size[i % 4] += fabs(m[i] * p[i / 4]);
    }
    for (int i = 0; i < 3; i++) {
        corner->position[i] = position[3] == 1 ? position[i] : NAN;
        corner->error[i] =
            2 * GLITMUS_OPERATION_ERROR * size[i] + lit->setup->transform.matrix_error[12 + i];
    }
    return position[3] > 1e-3 * size[3] && isfinite(position[3]);
}

/* The texture stage comes between the clamp and the colour sum. */
static void modulate(uint32_t factor, struct glitmus_real diffuse[3])
{
    const double rounding = 3 * GLITMUS_OPERATION_ERROR;
    double color[4];
    d3d9_unpack_color(factor, color);
    for (int i = 0; factor != WHITE && i < 3; i++) {
        diffuse[i].value *= color[i];
        diffuse[i].low *= color[i] * (1 - rounding);
        diffuse[i].high *= color[i] * (1 + rounding);
    }
}

/* What is known of a colour from an unbound stream is that its red, green and blue are zero. */
static bool takes_unbound_alpha(const struct drawing *drawing)
{
    const enum glitmus_d3d9_source source = drawing->model.sources[GLITMUS_DIFFUSE];
    const struct element element =
        drawing->draw->layout
            .elements[source == GLITMUS_D3D9_COLOR2 ? ATTRIBUTE_COLOR2 : ATTRIBUTE_COLOR1];
    return drawing->model.color_vertex && source != GLITMUS_D3D9_MATERIAL && element.words > 0 &&
           !drawing->draw->sources[element.stream];
}

static void finish_vertex(struct drawing *drawing, uint32_t i, struct finished_vertex *finished)
{
    const struct planner *planner = drawing->planner;
    const struct draw *draw = drawing->draw;
    struct lighter *lighter = planner->plan->lighter;
    struct fetched_vertex fetched;
    struct glitmus_vertex vertex;
    fetch_vertex(draw, i, &fetched);
    d3d9_quirks_vertex(lighter->quirks, draw, &fetched);
    drawing->setup.undefined = drawing->undefined ? drawing->undefined : fetched.undefined;
    glitmus_d3d9_vertex(&drawing->model, &fetched.given, &drawing->setup, &vertex);
    if (drawing->bone_count > 0) {
        struct glitmus_d3d9_bone bones[MAX_BONES];
        for (int k = 0; k < drawing->bone_count; k++) {
            bones[k] = (struct glitmus_d3d9_bone){&drawing->world_views[fetched.bones[k]],
                                                  fetched.weights[k]};
        }
        glitmus_d3d9_blend(bones, drawing->bone_count, &drawing->setup, &vertex);
    }
    const struct lit_vertex lit = {.setup = &drawing->setup,
                                   .vertex = &vertex,
                                   .path = draw->path,
                                   .number = draw->first_number + i,
                                   .call = planner->call};
    struct glitmus_colors colors;
    lighter->light(lighter, &lit, &colors);
    if (draw->path == PATH_DRAW) {
        modulate(planner->device.state.render[SLOT_TEXTURE_FACTOR], colors.primary);
    }
    glitmus_color_sum(&colors, false, finished->sum);
    if (takes_unbound_alpha(drawing)) {
        finished->sum[3].low = 0;
        finished->sum[3].high = 1;
    }
    finished->i = i;
    finished->undefined = colors.undefined;
    if (!place_corner(&lit, &finished->corner) && !colors.undefined) {
        finished->undefined = "the vertex has no positive w in camera space, so it is clipped";
    }
}

static double output_error(const struct drawing *drawing)
{
    /* The diffuse and the specular colour are each converted, before they are added. */
    const int conversions = drawing->model.specular_enable ? 2 : 1;
    if (drawing->draw->path == PATH_PROCESS_VERTICES) {
        return conversions * BYTE_STEP;
    }
    const struct capabilities *capabilities = drawing->planner->plan->capabilities;
    return conversions * (drawing->planner->test->options.rgba8 ? capabilities->rgba8_error
                                                                : capabilities->output_error);
}

static double saturate(double value)
{
    return value > 1 ? 1 : value < 0 ? 0 : value;
}

static void add_sample(const struct drawing *drawing, const struct finished_vertex *vertex)
{
    const double error = output_error(drawing);
    struct sample sample = {.kind = SAMPLE_VERTEX,
                            .path = drawing->draw->path,
                            .count = 4,
                            .undefined = vertex->undefined,
                            .vertex = drawing->draw->first_number + vertex->i};
    for (int i = 0; i < 4; i++) {
        const struct glitmus_real sum = vertex->sum[i];
        sample.expected[i] = (struct glitmus_real){saturate(sum.value), saturate(sum.low) - error,
                                                   saturate(sum.high) + error};
    }
    planner_add_sample(drawing->planner, sample);
}

static void add_shot(const struct drawing *drawing, struct shot shot)
{
    planner_add_step(
        drawing->planner,
        (struct step){.effect = EFFECT_DRAW,
                      .shot = shot,
                      .upload = upload_vertices(drawing->draw, shot.start, shot.vertex_count)});
}

/* Widens a corner's bounds by what interpolation takes from another corner. */
static void spill(struct finished_vertex *corner, const struct finished_vertex *other)
{
    corner->undefined = corner->undefined ? corner->undefined : other->undefined;
    for (int i = 0; i < 4; i++) {
        struct glitmus_real *sum = &corner->sum[i];
        const double rounding = 2 * GLITMUS_OPERATION_ERROR * fmax(sum->high, other->sum[i].high);
        sum->low += SHOT_SPILL * fmin(other->sum[i].low - sum->low, 0) - rounding;
        sum->high += SHOT_SPILL * fmax(other->sum[i].high - sum->high, 0) + rounding;
    }
}

/* Shows vertex k of a triangle, whose vertices are in the draw's order. */
static void add_corner(const struct drawing *drawing, uint32_t number,
                       const struct finished_vertex triangle[3], int k)
{
    const struct planner *planner = drawing->planner;
    const struct finished_vertex *next = &triangle[(k + 1) % 3], *last = &triangle[(k + 2) % 3];
    const bool flat = planner->device.state.render[SLOT_SHADE_MODE] == D3DSHADE_FLAT;
    /* D3DSHADEMODE: a triangle's first vertex colours it, which in a fan is the one after the hub.
     */
    int shown = !flat ? k : drawing->draw->type == D3DPT_TRIANGLEFAN;
    struct shot shot;
    if (!shot_of_triangle(
            drawing->draw, number,
            (const struct corner *const[]){&triangle[k].corner, &next->corner, &last->corner},
            &shot)) {
        add_shot(drawing, shot_of_points(drawing->draw, triangle[shown].i, 1));
        add_sample(drawing, &triangle[shown]);
        return;
    }
    const bool smooth = !flat || d3d9_quirks_shade(planner->plan->lighter->quirks, &shown);
    struct finished_vertex seen = triangle[smooth ? k : shown];
    if (smooth) {
        spill(&seen, next);
        spill(&seen, last);
    }
    add_shot(drawing, shot);
    add_sample(drawing, &seen);
}

/* Each vertex is shown as a corner of the first triangle that it is part of. */
static void add_triangles(struct drawing *drawing)
{
    const struct draw *draw = drawing->draw;
    struct finished_vertex triangle[3];
    for (uint32_t number = 0, i = 0; i < draw->count; number++) {
        const int first_new = number == 0 || draw->type == D3DPT_TRIANGLELIST ? 0 : 2;
        if (first_new > 0) {
            triangle[0] = triangle[draw->type == D3DPT_TRIANGLESTRIP];
            triangle[1] = triangle[2];
        }
        for (int k = first_new; k < 3; k++) {
            finish_vertex(drawing, i++, &triangle[k]);
        }
        for (int k = first_new; k < 3; k++) {
            add_corner(drawing, number, triangle, k);
        }
    }
}

static void add_points(struct drawing *drawing)
{
    const struct draw *draw = drawing->draw;
    for (uint32_t i = 0; i < draw->count; i++) {
        struct finished_vertex vertex;
        if (i == 0 || draw->indices) {
            add_shot(drawing, shot_of_points(draw, i, draw->indices ? 1 : draw->count));
        }
        finish_vertex(drawing, i, &vertex);
        add_sample(drawing, &vertex);
    }
}

void planner_add_draw(struct planner *planner)
{
    struct drawing drawing;
    begin_drawing(planner, &drawing);
    if (shot_needs_triangles(drawing.draw,
                             planner->device.state.render[SLOT_SHADE_MODE] == D3DSHADE_FLAT)) {
        add_triangles(&drawing);
    } else {
        add_points(&drawing);
    }
}
