/* The samples of a case: what each vertex, query and error check must show. */
#include "conformance/gl/plan/sampling.h"

#include <math.h>

#include "conformance/gl/plan/readbacks.h"

/* So much of each edge from a vertex must escape the clip planes, for a pixel near the vertex. */
static const double least_unclipped = 0.1;
/* How much further from a polygon's corner than planned rounding may put the pixel. */
static const double step_slack = 1.5;

enum { CHANNELS = 8 }; /* primary, then secondary */

static struct glitmus_real *channel(struct glitmus_colors *colors, int index)
{
    return index < 4 ? &colors->primary[index] : &colors->secondary[index - 4];
}

/* NULL while planning restated vertices, or after running out of memory. */
static struct sample *add_sample(struct gl_planner *planner, enum sample_kind kind, int count)
{
    struct sample_list *list = planner->plan->samples;
    if (planner->options.restated_samples) {
        return NULL;
    }
    if (!ARRAY_RESERVE(list->samples, list->capacity, list->count + 1)) {
        gl_machine_no_memory(&planner->machine);
        return NULL;
    }
    struct sample *sample = &list->samples[list->count++];
    *sample = (struct sample){.kind = kind, .count = count, .call = planner->machine.index};
    return sample;
}

static int index_of(const struct gl_planner *planner, const struct sample *sample)
{
    return sample ? (int)(sample - planner->plan->samples->samples) : GL_NO_SAMPLE;
}

int gl_sample_error(struct gl_planner *planner)
{
    GLenum *errors = planner->machine.errors;
    struct sample *sample = add_sample(planner, SAMPLE_ERROR, 1);
    if (sample) {
        sample->expected[0] = (struct glitmus_real){errors[0], errors[0], errors[1]};
    }
    errors[0] = errors[1] = GL_NO_ERROR;
    planner->machine.error_due = false;
    return index_of(planner, sample);
}

int gl_sample_answer(struct gl_planner *planner)
{
    const struct glitmus_gl_answer *answer = &planner->machine.answer;
    const int first = (int)planner->plan->samples->count;
    struct sample *sample = NULL;
    for (int i = 0; i < answer->count; i++) {
        if (i % 4 == 0 && !(sample = add_sample(planner, SAMPLE_QUERY, 0))) {
            break;
        }
        sample->expected[sample->count++] = answer->values[i];
        sample->undefined = answer->undefined;
    }
    return sample ? first : GL_NO_SAMPLE;
}

int gl_sample_shown_answer(struct gl_planner *planner)
{
    /* The shader may normalise it, and it is interpolated. */
    const double operations = 6;
    const int index = gl_sample_answer(planner);
    for (int i = 0; index != GL_NO_SAMPLE && i < planner->machine.answer.count; i++) {
        struct glitmus_real *real = &planner->plan->samples->samples[index].expected[i];
        const double loss = planner->plan->capabilities->output_error +
                            operations * GLITMUS_OPERATION_ERROR * fabs(real->value);
        real->low -= loss;
        real->high += loss;
    }
    return index;
}

/* A polygon, and the range of colours that can bleed into the pixel from its other corners. */
struct polygon {
    const struct gl_draw *draw;
    const struct gl_primitive *primitive;
    struct gl_visibility visibility;
    bool bounded;
    double low[CHANNELS], high[CHANNELS];
    double least_w;
};

static struct gl_vertex *corner_vertex(const struct polygon *polygon, size_t corner)
{
    const struct gl_primitive *primitive = polygon->primitive;
    return &polygon->draw->vertices[gl_primitive_corner(primitive, corner % primitive->count)];
}

/* A vertex that a strip shares between both faces is lit for only one of them. */
static bool is_lit_for(const struct polygon *polygon, const struct gl_vertex *vertex)
{
    const struct glitmus_setup *setup = polygon->draw->setup;
    return vertex->face == polygon->primitive->face || !setup->two_side || !setup->lighting;
}

/* True if the first `share` of the way from the vertex to each other corner is drawn. */
static bool shows_near(const struct polygon *polygon, const struct gl_vertex *vertex, double share)
{
    return !polygon->visibility.culled &&
           (polygon->visibility.clipping == GL_UNCLIPPED ||
            gl_unclipped_share(polygon->draw, polygon->primitive, &vertex->place) >= share);
}

static void survey(struct polygon *polygon)
{
    polygon->bounded = true;
    polygon->least_w = INFINITY;
    for (int j = 0; j < CHANNELS; j++) {
        polygon->low[j] = INFINITY;
        polygon->high[j] = -INFINITY;
    }
    for (size_t i = 0; i < polygon->primitive->count; i++) {
        struct gl_vertex *vertex = corner_vertex(polygon, i);
        const bool known = is_lit_for(polygon, vertex);
        polygon->bounded &= !vertex->colors.undefined && (known || polygon->draw->setup->clamp);
        polygon->least_w = fmin(polygon->least_w, fabs(vertex->place.eye[3]));
        for (int j = 0; j < CHANNELS; j++) {
            const double low = known ? channel(&vertex->colors, j)->low : 0;
            const double high = known ? channel(&vertex->colors, j)->high : 1;
            polygon->low[j] = low < polygon->low[j] ? low : polygon->low[j];
            polygon->high[j] = high > polygon->high[j] ? high : polygon->high[j];
        }
    }
}

/*
 * Section 3.5.1. However a convex polygon is cut into triangles, the other corners together weigh
 * no more than the two neighbours would. The range keeps the corner's own colour, in case it is
 * restated.
 */
static bool interpolate(const struct polygon *polygon, size_t corner, const double weights[2],
                        struct glitmus_colors *colors)
{
    struct gl_vertex *neighbours[2] = {
        corner_vertex(polygon, corner + 1),
        corner_vertex(polygon, corner + polygon->primitive->count - 1)};
    const double w = fabs(corner_vertex(polygon, corner)->place.eye[3]);
    /* Clipping brings other corners nearer. */
    const double nearest = gl_unclipped_share(polygon->draw, polygon->primitive,
                                              &corner_vertex(polygon, corner)->place);
    const double most = step_slack * (weights[0] + weights[1]) * w / polygon->least_w / nearest;
    if (!polygon->bounded || most > 0.01) {
        return false;
    }
    double shares[2];
    for (int i = 0; i < 2; i++) {
        const double perspective = w / fabs(neighbours[i]->place.eye[3]);
        shares[i] = is_lit_for(polygon, neighbours[i]) ? weights[i] * perspective : 0;
    }
    for (int j = 0; j < CHANNELS; j++) {
        struct glitmus_real *real = channel(colors, j);
        real->value += shares[0] * (channel(&neighbours[0]->colors, j)->value - real->value) +
                       shares[1] * (channel(&neighbours[1]->colors, j)->value - real->value);
        real->low += most * (polygon->low[j] - real->low);
        real->high += most * (polygon->high[j] - real->high);
    }
    return true;
}

static void find_neighbours(const struct polygon *polygon, size_t corner,
                            const struct gl_place *corners[3])
{
    corners[0] = &corner_vertex(polygon, corner)->place;
    corners[1] = &corner_vertex(polygon, corner + 1)->place;
    corners[2] = &corner_vertex(polygon, corner + polygon->primitive->count - 1)->place;
}

static bool view_polygon(const struct gl_planner *planner, const struct polygon *polygon,
                         size_t corner, struct glitmus_colors *colors, struct gl_view *view)
{
    const struct gl_place *corners[3];
    find_neighbours(polygon, corner, corners);
    if (!polygon->primitive->convex) {
        return false;
    }
    /* Lit for each pixel, only a restated triangle has a pixel exactly at the vertex. */
    if (planner->plan->capabilities->features & GL_FEATURE_PER_PIXEL) {
        double error;
        return planner->options.restated_samples && gl_view_inside(corners, 1.0 / 3, view, &error);
    }
    double weights[2];
    return (polygon->visibility.outlined ? gl_view_outline : gl_view_corner)(corners, view,
                                                                             weights) &&
           (polygon->draw->flat || interpolate(polygon, corner, weights, colors));
}

/*
 * How often a channel may lose what an unlit point does. The primary and the secondary colour are
 * each converted to fixed point (section 2.14.9), and what is interpolated from them is again.
 */
static int count_losses(const struct gl_draw *draw, const struct glitmus_colors *colors, int index)
{
    const bool drawn = draw->path == PATH_DRAW;
    const bool summed = drawn && index < 3 &&
                        (colors->secondary[index].low != 0 || colors->secondary[index].high != 0);
    const bool interpolated = drawn && draw->mode != GL_POINTS && !draw->flat;
    return 1 + summed + interpolated;
}

/* Fills in what a sample on sample->path shows of these colours, output path included. */
static void expect_color(const struct gl_machine *machine, const struct gl_draw *draw,
                         const struct glitmus_colors *colors, struct sample *sample)
{
    const struct capabilities *capabilities = machine->capabilities;
    const bool rgba8 = machine->test->options.rgba8;
    const double loss = rgba8 ? capabilities->rgba8_error : capabilities->output_error;
    if (sample->path == PATH_DRAW) {
        const bool unclamped = !rgba8 && (capabilities->features & GL_FEATURE_COLOR_BUFFER_FLOAT);
        glitmus_color_sum(colors, !unclamped, sample->expected);
        sample->count = capabilities->has_alpha ? 4 : 3;
    }
    for (int i = 0; i < 4; i++) {
        if (sample->path != PATH_DRAW) {
            sample->expected[i] = colors->primary[i];
        }
        const double losses = loss * count_losses(draw, colors, i);
        sample->expected[i].low -= losses;
        sample->expected[i].high += losses;
    }
    sample->undefined = colors->undefined;
}

static size_t find_corner(const struct gl_primitive *primitive, size_t vertex)
{
    size_t corner = primitive->count > COUNT_OF(primitive->corners) ? vertex : 0;
    while (gl_primitive_corner(primitive, corner) != vertex) {
        corner++;
    }
    return corner;
}

static void add_readback(struct gl_planner *planner, const struct gl_readback *readback)
{
    const struct gl_focus *focus = planner->options.focus;
    if (planner->plan->script &&
        (focus ? readback->sample == focus->sample : readback->sample >= 0)) {
        gl_add_readback(planner, readback);
    }
}

static struct sample *add_color(struct gl_planner *planner, const struct polygon *polygon,
                                const struct gl_vertex *vertex, const struct gl_vertex *shown,
                                const struct glitmus_colors *colors)
{
    struct sample *sample = add_sample(planner, SAMPLE_VERTEX, 4);
    if (sample) {
        sample->path = polygon->draw->path;
        sample->call = vertex->call;
        sample->vertex = shown->number;
        sample->face = polygon->primitive->face;
        expect_color(&planner->machine, polygon->draw, colors, sample);
    }
    return sample;
}

/* Adds a sample that is never restated, and goes unjudged if its pixel stays empty. */
static void add_optional(struct gl_planner *planner, const struct polygon *polygon,
                         const struct gl_vertex *vertex, const struct gl_vertex *shown,
                         const struct glitmus_colors *colors, const struct gl_view *view)
{
    struct sample *sample = add_color(planner, polygon, vertex, shown, colors);
    if (sample) {
        sample->on_line = true;
        add_readback(planner, &(struct gl_readback){.sample = index_of(planner, sample),
                                                    .vertex = shown->number,
                                                    .path = PATH_DRAW,
                                                    .has_view = true,
                                                    .view = *view});
    }
}

/* Section 2.14.8: well inside a clipped triangle, the colours of the new vertices count. */
static void sample_clipped_triangle(struct gl_planner *planner, const struct polygon *polygon,
                                    size_t corner)
{
    struct gl_vertex *vertex = corner_vertex(polygon, corner);
    struct gl_vertex *others[2] = {corner_vertex(polygon, corner + 1),
                                   corner_vertex(polygon, corner + 2)};
    const double share =
        0.4 * gl_unclipped_share(polygon->draw, polygon->primitive, &vertex->place);
    const struct gl_place *corners[3];
    struct gl_view view;
    double error;
    find_neighbours(polygon, corner, corners);
    for (int i = 0; i < 2; i++) {
        if (!is_lit_for(polygon, others[i]) || others[i]->place.eye[3] != vertex->place.eye[3]) {
            return;
        }
    }
    if (!gl_view_inside(corners, share, &view, &error)) {
        return;
    }
    struct glitmus_colors colors = vertex->colors;
    for (int j = 0; j < CHANNELS; j++) {
        struct glitmus_real *real = channel(&colors, j);
        const struct glitmus_real *a = channel(&others[0]->colors, j),
                                  *b = channel(&others[1]->colors, j);
        const double slack = step_slack * error * (polygon->high[j] - polygon->low[j]);
        real->value += share * (a->value + b->value - 2 * real->value);
        real->low += share * (a->low + b->low - 2 * real->low) - slack;
        real->high += share * (a->high + b->high - 2 * real->high) + slack;
    }
    add_optional(planner, polygon, vertex, vertex, &colors, &view);
}

/* A line's vertices are restated. This adds the segment itself, near its start: there a flat one
 * differs most from a smooth one. */
static void sample_segment(struct gl_planner *planner, const struct polygon *segment)
{
    struct gl_vertex *own_end = corner_vertex(segment, 0), *other_end = corner_vertex(segment, 1);
    const struct gl_draw *draw = segment->draw;
    const struct gl_vertex *shown =
        draw->flat ? &draw->vertices[segment->primitive->provoking] : own_end;
    struct glitmus_colors colors = shown->colors;
    struct gl_view view;
    double share = 0;
    if (!shows_near(segment, own_end, least_unclipped) ||
        !gl_view_segment(&own_end->place, &other_end->place, &view, &share)) {
        return;
    }
    if (!draw->flat) {
        const double weight = share * fabs(own_end->place.eye[3] / other_end->place.eye[3]);
        colors.undefined = colors.undefined ? colors.undefined : other_end->colors.undefined;
        for (int j = 0; j < CHANNELS; j++) {
            const struct glitmus_real *other = channel(&other_end->colors, j);
            struct glitmus_real *real = channel(&colors, j);
            /* A driver may leave out the perspective (OpenGL ES 1.1, section 3.4.1). */
            const double most = fmin(step_slack * fmax(weight, share), 1);
            real->value += weight * (other->value - real->value);
            real->low += most * fmin(other->low - real->low, 0);
            real->high += most * fmax(other->high - real->high, 0);
        }
    }
    add_optional(planner, segment, own_end, shown, &colors, &view);
}

static void sample_vertex(struct gl_planner *planner, const struct polygon *polygon, size_t index)
{
    const struct gl_draw *draw = polygon->draw;
    const struct gl_primitive *primitive = polygon->primitive;
    const struct gl_vertex *vertex = &draw->vertices[index];
    const struct gl_vertex *shown = draw->flat ? &draw->vertices[primitive->provoking] : vertex;
    const size_t corner = find_corner(primitive, index);
    struct glitmus_colors colors = shown->colors;
    struct gl_readback readback = {.vertex = shown->number, .path = draw->path};
    if (draw->path == PATH_FEEDBACK) {
        readback.fragment = planner->fed < 0 || primitive->turned ? -1 : planner->fed + (int)corner;
        readback.facing_matters = primitive->count > 2 && draw->setup->two_side;
    } else if (!shows_near(polygon, vertex, least_unclipped)) {
        readback.has_view = false;
    } else if (primitive->count == 1) {
        readback.has_view = planner->plan->script && gl_view_point(&vertex->place, &readback.view);
    } else if (primitive->count > 2) {
        readback.has_view = view_polygon(planner, polygon, corner, &colors, &readback.view);
    }
    /* As with a line, the outline's vertex is restated, and the outline is a sample of its own. */
    const bool outlined = readback.has_view && polygon->visibility.outlined;
    struct sample *sample =
        add_color(planner, polygon, vertex, shown, outlined ? &shown->colors : &colors);
    if (sample) {
        sample->unseen_corner = primitive->count > 2 && !readback.has_view;
    }
    readback.sample = planner->options.restated_samples
                          ? planner->options.restated_samples[vertex->number]
                          : index_of(planner, sample);
    readback.has_view &= !outlined;
    add_readback(planner, &readback);
    if (outlined) {
        add_optional(planner, polygon, vertex, shown, &colors, &readback.view);
    } else if (readback.has_view && primitive->count == 3 && !draw->flat &&
               polygon->visibility.clipping == GL_PARTLY_CLIPPED) {
        sample_clipped_triangle(planner, polygon, corner);
    }
}

void gl_sample_draw(struct gl_observer *observer, const struct gl_draw *draw)
{
    struct gl_planner *planner = (struct gl_planner *)observer;
    const size_t primitive_count = gl_draw_primitive_count(draw);
    /* Section 5.3: other polygons may be fed back in pieces. */
    if (draw->path == PATH_FEEDBACK && draw->mode > GL_TRIANGLES) {
        planner->fed = -1;
    }
    size_t next = 0;
    for (size_t i = 0; i < primitive_count && !planner->machine.stopped; i++) {
        struct gl_primitive primitive;
        struct polygon polygon = {.draw = draw, .primitive = &primitive};
        gl_draw_primitive(draw, i, &primitive);
        polygon.visibility = gl_find_visibility(draw, &primitive);
        if (draw->path == PATH_FEEDBACK &&
            (!gl_is_plainly_visible(polygon.visibility) ||
             (primitive.count > 2 && gl_switch_is_on(draw->geometry, GL_SWITCH_CULL_FACE)))) {
            planner->fed = -1;
        }
        if (primitive.count > 2 && !draw->flat) {
            survey(&polygon);
        }
        if (planner->plan->script) {
            gl_add_footprint(planner, draw, &primitive, polygon.visibility);
        }
        for (; next < draw->count && gl_draw_home(draw, next) == i; next++) {
            sample_vertex(planner, &polygon, next);
        }
        if (primitive.count == 2 && draw->path == PATH_DRAW &&
            !(planner->plan->capabilities->features & GL_FEATURE_PER_PIXEL)) {
            sample_segment(planner, &polygon);
        }
        if (draw->path == PATH_FEEDBACK && planner->fed >= 0) {
            planner->fed += (int)primitive.count;
        }
    }
}
