/* Changes a draw's primitives, and spoils the colours of its vertices. */
#include "conformance/gl/quirks/draws.h"

#include <float.h>

#include "conformance/gl/quirks/deferred_values.h"
#include "conformance/gl/quirks/stored_material.h"
#include "ref/real.h"

static bool is_drawn_line(const struct gl_draw *draw)
{
    return draw->path == PATH_DRAW && draw->mode != GL_POINTS &&
           !gl_mode_makes_polygons(draw->mode);
}

void gl_quirks_draw(struct gl_machine *machine)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    struct gl_draw *draw = &machine->draw;
    const bool clipped = gl_mode_makes_polygons(draw->mode) && draw->path == PATH_DRAW &&
                         !machine->test->options.scene_width;
    gl_stored_draw(machine);
    if (draw->flat &&
        ((!is_drawn_line(draw) && gl_has_quirk(quirks, QUIRK_NEVER_FLAT)) ||
         (clipped && gl_has_quirk(quirks, QUIRK_CLIPPED_NEVER_FLAT)) ||
         (draw->path == PATH_FEEDBACK && gl_has_quirk(quirks, QUIRK_FEEDBACK_NEVER_FLAT)))) {
        draw->flat = false;
    }
    draw->flat = draw->flat || (gl_mode_makes_polygons(draw->mode) && !gl_geometry_routes(draw) &&
                                gl_has_quirk(quirks, QUIRK_ALWAYS_FLAT));
    if (!is_drawn_line(draw) && gl_has_quirk(quirks, QUIRK_FIRST_VERTEX_PROVOKES)) {
        draw->provoking = GL_PROVOKING_FIRST_CORNER;
    }
    if (quirks->operation == GL_OPERATION_RECT && gl_has_quirk(quirks, QUIRK_RECT_AS_QUAD)) {
        draw->mode = GL_QUADS;
        draw->provoking = GL_PROVOKING_LAST;
    }
    draw->clockwise_front =
        draw->clockwise_front && !gl_has_quirk(quirks, QUIRK_FRONT_FACE_IGNORED);
}

static void allow_anything(const struct glitmus_setup *setup, int channel,
                           struct glitmus_colors *colors)
{
    struct glitmus_real *primary = &colors->primary[channel];
    primary->low = setup->clamp ? 0 : -GL_ARBITRARY;
    primary->high = setup->clamp ? 1 : GL_ARBITRARY;
    if ((setup->separate_specular || !setup->lighting) && channel < 3) {
        colors->secondary[channel].low = primary->low;
        colors->secondary[channel].high = primary->high;
    }
}

static bool back_is_red_only(const struct gl_machine *machine)
{
    const struct glitmus_setup *setup = machine->draw.setup;
    bool any_light = false;
    for (int i = 0; i < setup->light_count; i++) {
        any_light |= setup->lights[i].enabled;
    }
    return setup->lighting && setup->two_side && any_light && gl_deferred_back_varies(machine) &&
           gl_has_quirk(gl_quirks_of(machine), QUIRK_VARYING_BACK_RED_ONLY);
}

static bool misreads_elements(const struct gl_machine *machine)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    const bool whole_array = quirks->operation > GL_OPERATION_ARRAY_ELEMENT &&
                             quirks->operation <= GL_OPERATION_DRAW_ELEMENTS &&
                             !machine->lists.depth && !machine->lists.open;
    bool encoded = false;
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        encoded |= machine->inputs[i].encoding || machine->inputs[i].bgra;
    }
    return (whole_array && quirks->stale_arrays &&
            gl_has_quirk(quirks, QUIRK_CLIENT_POP_UNNOTICED)) ||
           (encoded && !whole_array && gl_has_quirk(quirks, QUIRK_ELEMENT_ENCODING_MISREAD)) ||
           (gl_is_packed(machine->inputs[GL_ATTRIBUTE_NORMAL].encoding) &&
            gl_has_quirk(quirks, QUIRK_PACKED_NORMALS_REFUSED));
}

static void allow_also(const struct glitmus_colors *other, struct glitmus_colors *own)
{
    for (int i = 0; i < 4; i++) {
        own->primary[i] = real_or(other->primary[i], own->primary[i]);
        own->secondary[i] = real_or(other->secondary[i], own->secondary[i]);
    }
}

/* A quad's last vertex provokes one of its triangles, and the vertex before it the other. */
static void split_flat_quad(const struct gl_machine *machine, struct gl_vertex *vertex)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    const struct gl_draw *draw = &machine->draw;
    if (quirks->operation != GL_OPERATION_EVAL_MESH || draw->mode != GL_QUAD_STRIP || !draw->flat ||
        (vertex - draw->vertices) % 2 == 0 || !gl_has_quirk(quirks, QUIRK_MESH_AS_TRIANGLES)) {
        return;
    }
    allow_also(&vertex[-1].colors, &vertex->colors);
}

/* A segment is sampled near its start. Its vertices are sampled apart from it, and stay right. */
static void blend_flat_line(const struct gl_machine *machine, struct gl_vertex *vertex)
{
    const struct gl_draw *draw = &machine->draw;
    const uint64_t blending = QUIRK_BIT(QUIRK_NEVER_FLAT) | QUIRK_BIT(QUIRK_LINES_NEVER_FLAT) |
                              QUIRK_BIT(QUIRK_FIRST_VERTEX_PROVOKES);
    const ptrdiff_t index = vertex - draw->vertices;
    if (!draw->flat || !is_drawn_line(draw) || !gl_has_any_quirk(gl_quirks_of(machine), blending) ||
        index == 0 || (draw->mode == GL_LINES && index % 2 == 0)) {
        return;
    }
    if (draw->mode == GL_LINE_LOOP) {
        allow_also(&vertex->colors, &draw->vertices[0].colors);
    }
    allow_also(&vertex[-1].colors, &vertex->colors);
}

/* Lines, and polygons that are cut or culled, have other samples if flat, so they stay smooth. */
static void lend_provoking_color(const struct gl_machine *machine, struct gl_vertex *vertex)
{
    const struct gl_draw *draw = &machine->draw;
    if (draw->flat || draw->mode == GL_POINTS ||
        !gl_has_quirk(gl_quirks_of(machine), QUIRK_ALWAYS_FLAT)) {
        return;
    }
    for (ptrdiff_t back = 1; back <= 3 && back <= vertex - draw->vertices; back++) {
        allow_also(&vertex->colors, &vertex[-back].colors);
    }
    if (draw->mode == GL_POLYGON || draw->mode == GL_LINE_LOOP) {
        allow_also(&draw->vertices[0].colors, &vertex->colors);
    }
}

/* The driver may raise n.h to the power even where f_i is 0, and 0 times infinity is NaN. */
static bool power_may_overflow(const struct gl_machine *machine, const struct gl_vertex *vertex)
{
    const struct glitmus_setup *setup = machine->draw.setup;
    const double *normal = vertex->given.normal;
    const double shininess = fmax(setup->materials[0].shininess, setup->materials[1].shininess);
    return setup->lighting && !setup->normalize &&
           machine->inputs[GL_ATTRIBUTE_NORMAL].type < VALUE_FIXED &&
           gl_has_quirk(gl_quirks_of(machine), QUIRK_INTEGER_NORMALS_CAST) &&
           pow(hypot(hypot(normal[0], normal[1]), normal[2]), shininess) > FLT_MAX;
}

void gl_quirks_lit(struct gl_machine *machine, struct gl_vertex *vertex)
{
    const bool red_only = vertex->face == GLITMUS_BACK && back_is_red_only(machine);
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    const struct glitmus_setup *setup = machine->draw.setup;
    const bool summed = setup->lighting && machine->gl.state.color_sum;
    const bool stray = summed && !setup->separate_specular &&
                       gl_has_quirk(quirks, QUIRK_ARBITRARY_SECONDARY_ADDED);
    const bool arbitrary_input = vertex->given.normal_error[0] == GL_ARBITRARY_ERROR ||
                                 vertex->given.color_error[0] == GL_ARBITRARY_ERROR;
    const bool spoilt = quirks->spoilt || arbitrary_input || misreads_elements(machine);
    vertex->colors.undefined = arbitrary_input ? NULL : vertex->colors.undefined;
    if (power_may_overflow(machine, vertex)) {
        vertex->colors.undefined = "a long normal makes the highlight overflow";
    }
    split_flat_quad(machine, vertex);
    blend_flat_line(machine, vertex);
    lend_provoking_color(machine, vertex);
    for (int i = 0; i < 4; i++) {
        if (spoilt || (red_only && (i == 1 || i == 2)) || (stray && i < 3)) {
            allow_anything(setup, i, &vertex->colors);
        } else if (summed && i < 3 && gl_has_quirk(quirks, QUIRK_CURRENT_SECONDARY_ADDED)) {
            const real extra = real_exact(vertex->given.secondary_color[i]);
            vertex->colors.secondary[i] = real_add(vertex->colors.secondary[i], extra);
        }
    }
}
