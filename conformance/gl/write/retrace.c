/* Restates a vertex, except that one input keeps the route that it took in the case. */
#include "conformance/gl/write/retrace.h"

#include <math.h>
#include <string.h>

#include "conformance/gl/machine/initial.h"
#include "conformance/gl/table/emit.h"
#include "conformance/gl/table/values.h"
#include "conformance/gl/write/origin.h"
#include "conformance/gl/write/primitive_shape.h"
#include "conformance/gl/write/restate.h"

struct retracer {
    struct gl_origin *origin;
    struct lit_vertex lit;
    const struct capabilities *capabilities;
    struct call_list *out;
};

static void restate_state(const struct retracer *tracer)
{
    gl_restate_setup(&tracer->lit, tracer->capabilities, tracer->out);
    gl_restate_matrix(&tracer->lit.setup->transform, tracer->out);
}

static void restate_current(const struct retracer *tracer)
{
    struct glitmus_vertex current = gl_initial_vertex;
    gl_restate_current(&tracer->lit, &current, tracer->out);
}

/* True if the light's vector is still what a call under some matrix made it. */
static bool is_transformed(const struct gl_origin *origin, int index, int which)
{
    const struct glitmus_light *light = &origin->state.setup.lights[index];
    const struct gl_placement *placement = &origin->placements[index][which];
    bool holds = light->enabled && placement->call.info && !gl_is_identity(placement->matrix);
    for (int i = 0; i < (which ? 3 : 4); i++) {
        holds &= placement->result[i] == gl_light_vector(light, which)[i];
    }
    return holds;
}

static bool retrace_lights(const struct retracer *tracer, int which)
{
    bool any = false;
    for (int i = 0; i < tracer->lit.setup->light_count; i++) {
        if (is_transformed(tracer->origin, i, which)) {
            if (!any) {
                gl_restate_setup(&tracer->lit, tracer->capabilities, tracer->out);
            }
            any = true;
            const struct gl_placement *placement = &tracer->origin->placements[i][which];
            GL_EMIT_VECTOR(tracer->out, glLoadMatrixf, placement->matrix, 0);
            call_list_copy(tracer->out, &placement->call);
        }
    }
    if (any) {
        GL_EMIT(tracer->out, glLoadIdentity, 0);
        gl_restate_matrix(&tracer->lit.setup->transform, tracer->out);
        gl_restate_vertex(&tracer->lit, tracer->out);
    }
    return any;
}

/* Draws from two arrays: the positions, and one that holds the input for every vertex. */
static void draw_from_array(const struct retracer *tracer, enum gl_attribute attribute)
{
    const struct gl_input *input = &tracer->origin->inputs[attribute];
    const GLenum type = input->encoding ? input->encoding : gl_type_name(input->type);
    const int size = input->bgra ? GL_BGRA : gl_is_packed(type) ? 4 : input->count;
    struct call_list *out = tracer->out;
    double positions[3][4];
    double flat_positions[12];
    double values[12];
    const size_t count = gl_restate_positions(&tracer->lit, GL_ANCHOR_FIRST, positions);
    const size_t length = count * (size_t)input->count;
    for (size_t i = 0; i < count * 4; i++) {
        flat_positions[i] = positions[i / 4][i % 4];
        values[i] = input->values[i % (size_t)input->count];
    }
    GL_EMIT(out, glEnableClientState, GL_VERTEX_ARRAY);
    GL_EMIT_DATA(out, glVertexPointer, VALUE_FLOAT, flat_positions, count * 4, 4, GL_FLOAT);
    if (attribute == GL_ATTRIBUTE_NORMAL) {
        GL_EMIT(out, glEnableClientState, GL_NORMAL_ARRAY);
        GL_EMIT_DATA(out, glNormalPointer, input->type, values, length, type);
    } else {
        GL_EMIT(out, glEnableClientState, GL_COLOR_ARRAY);
        GL_EMIT_DATA(out, glColorPointer, input->type, values, length, size, type);
    }
    gl_restate_feedback(tracer->lit.path, GL_FEEDBACK, out);
    GL_EMIT(out, glDrawArrays, tracer->lit.polygon ? GL_TRIANGLES : GL_POINTS, 0, (double)count);
    gl_restate_feedback(tracer->lit.path, GL_RENDER, out);
}

static void draw_with_input(const struct retracer *tracer, enum gl_attribute attribute)
{
    if (tracer->origin->inputs[attribute].from_array && tracer->lit.path != PATH_RASTER_POSITION) {
        draw_from_array(tracer, attribute);
        return;
    }
    if (tracer->origin->input_calls[attribute].info) {
        call_list_copy(tracer->out, &tracer->origin->input_calls[attribute]);
    }
    gl_restate_draw(&tracer->lit, GL_ANCHOR_FIRST, tracer->out);
}

static bool retrace_normal(const struct retracer *tracer)
{
    if (!gl_input_is_special(&tracer->origin->inputs[GL_ATTRIBUTE_NORMAL])) {
        return false;
    }
    restate_state(tracer);
    draw_with_input(tracer, GL_ATTRIBUTE_NORMAL);
    return true;
}

/* The vertex's state, but for its colour. What is tracked starts out different, so that it shows.
 */
static void restate_tracking(const struct retracer *tracer)
{
    struct glitmus_gl_state *state = &tracer->origin->state;
    const GLenum mode = state->color_material_mode;
    const GLenum face = state->color_material_face;
    for (int i = 0; i < 2 * GLITMUS_PROPERTY_COUNT; i++) {
        const int property = i % GLITMUS_PROPERTY_COUNT;
        const GLenum name = gl_initial_material[property].name;
        const bool back = i >= GLITMUS_PROPERTY_COUNT;
        const bool both =
            mode == GL_AMBIENT_AND_DIFFUSE && (name == GL_AMBIENT || name == GL_DIFFUSE);
        if ((mode == name || both) && face != (back ? GL_FRONT : GL_BACK)) {
            memcpy(state->setup.materials[back].colors[property],
                   gl_initial_material[property].values, sizeof(double[4]));
        }
    }
    restate_state(tracer);
    GL_EMIT(tracer->out, glColorMaterial, face, mode);
    GL_EMIT(tracer->out, glEnable, GL_COLOR_MATERIAL);
    restate_current(tracer);
}

static bool retrace_color(const struct retracer *tracer)
{
    if (!tracer->origin->state.color_material ||
        !gl_input_is_special(&tracer->origin->inputs[GL_ATTRIBUTE_COLOR])) {
        return false;
    }
    restate_tracking(tracer);
    draw_with_input(tracer, GL_ATTRIBUTE_COLOR);
    return true;
}

/* Drivers have other code for a colour that changes from vertex to vertex. */
static void draw_with_varying_color(const struct retracer *tracer)
{
    const double *color = tracer->lit.vertex->color;
    struct call_list *out = tracer->out;
    double positions[3][4];
    const size_t count = gl_restate_positions(&tracer->lit, GL_ANCHOR_FIRST, positions);
    gl_restate_feedback(tracer->lit.path, GL_FEEDBACK, out);
    GL_EMIT(out, glBegin, tracer->lit.polygon ? GL_TRIANGLES : GL_POINTS);
    for (size_t i = 0; i < (count > 1 ? count : 2); i++) {
        const double k = i ? 0.5 : 1;
        if (i < 2) {
            GL_EMIT(out, glColor4f, k * color[0], k * color[1], k * color[2], k * color[3]);
        }
        gl_restate_position(positions[i % count], tracer->lit.path, out);
    }
    GL_EMIT(out, glEnd, 0);
    gl_restate_feedback(tracer->lit.path, GL_RENDER, out);
}

static bool retrace_tracking(const struct retracer *tracer)
{
    struct gl_origin *origin = tracer->origin;
    const double *color = tracer->lit.vertex->color;
    if (origin->ever_tracked && origin->materials_told) {
        struct glitmus_setup initial;
        glitmus_setup_init(&initial);
        memcpy(origin->state.setup.materials, initial.materials, sizeof initial.materials);
        restate_state(tracer);
        for (size_t i = 0; i < origin->material_calls.count; i++) {
            call_list_copy(tracer->out, &origin->material_calls.calls[i]);
        }
        restate_current(tracer);
    } else if (origin->state.color_material) {
        restate_tracking(tracer);
        GL_EMIT(tracer->out, glColor4f, color[0], color[1], color[2], color[3]);
    } else {
        return false;
    }
    if (origin->colors_vary && origin->state.color_material) {
        draw_with_varying_color(tracer);
    } else {
        gl_restate_draw(&tracer->lit, GL_ANCHOR_FIRST, tracer->out);
    }
    return true;
}

/* Primitives of the draw's kind under the default light. `bend` turns each normal further. */
static void draw_scene(const struct retracer *tracer, size_t primitives, bool mirrored, double bend)
{
    const GLenum mode = tracer->origin->draw.mode;
    const size_t count = gl_tidy_vertex_count(mode, primitives);
    struct call_list *out = tracer->out;
    GL_EMIT(out, glEnable, GL_LIGHTING);
    GL_EMIT(out, glEnable, GL_LIGHT0);
    gl_restate_feedback(tracer->lit.path, GL_FEEDBACK, out);
    GL_EMIT(out, glBegin, mode);
    for (size_t i = 0; i < count; i++) {
        double point[2];
        gl_tidy_position(mode, count, i, point);
        if (bend > 0) {
            GL_EMIT(out, glNormal3f, 0, 0, 1 - bend * (double)i);
        }
        GL_EMIT(out, glVertex3f, mirrored ? -point[0] : point[0], point[1], -1);
    }
    GL_EMIT(out, glEnd, 0);
    gl_restate_feedback(tracer->lit.path, GL_RENDER, out);
}

static bool retrace_winding(const struct retracer *tracer)
{
    const struct gl_draw *draw = &tracer->origin->draw;
    if (!gl_draw_has_winding(draw) || draw->path == PATH_RASTER_POSITION) {
        return false;
    }
    GL_EMIT(tracer->out, glLightModeli, GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    if (draw->clockwise_front) {
        GL_EMIT(tracer->out, glFrontFace, GL_CW);
    }
    draw_scene(tracer, 2, draw->clockwise_front != (tracer->lit.face == GLITMUS_BACK), 0);
    return true;
}

static bool retrace_shading(const struct retracer *tracer, bool flat)
{
    const struct gl_draw *draw = &tracer->origin->draw;
    if (draw->flat != flat || draw->mode == GL_POINTS) {
        return false;
    }
    if (flat) {
        GL_EMIT(tracer->out, glShadeModel, GL_FLAT);
    }
    if (draw->setup->separate_specular) {
        GL_EMIT(tracer->out, glLightModeli, GL_LIGHT_MODEL_COLOR_CONTROL,
                GL_SEPARATE_SPECULAR_COLOR);
        GL_EMIT_VECTOR(tracer->out, glMaterialfv, GL_ARGUMENTS(0.125, 0.125, 0.125, 1),
                       GL_FRONT_AND_BACK, GL_SPECULAR);
        GL_EMIT(tracer->out, glMaterialf, GL_FRONT_AND_BACK, GL_SHININESS, 1);
    }
    draw_scene(tracer, 2, false, 0.125);
    return true;
}

static void restate_outlines(const struct retracer *tracer)
{
    const GLenum *modes = tracer->origin->geometry.polygon_modes;
    if (gl_has_outlines(&tracer->origin->geometry)) {
        GL_EMIT(tracer->out, glPolygonMode, GL_FRONT, modes[GLITMUS_FRONT]);
        GL_EMIT(tracer->out, glPolygonMode, GL_BACK, modes[GLITMUS_BACK]);
    }
}

/* The plane cuts the last corner off a tidy polygon. */
static void restate_clipping(const struct retracer *tracer)
{
    if (gl_has_clip_planes(&tracer->origin->geometry)) {
        GL_EMIT_VECTOR(tracer->out, glClipPlane, GL_ARGUMENTS(0, 1, 0, 0.25), GL_CLIP_PLANE0);
        GL_EMIT(tracer->out, glEnable, GL_CLIP_PLANE0);
    }
}

/* One primitive with the vertex's face, and of the draw's gl_geometry only what the route names. */
static bool retrace_geometry(const struct retracer *tracer, enum gl_route route)
{
    const struct gl_draw *draw = &tracer->origin->draw;
    const bool flat = route == GL_ROUTE_FIRST_VERTEX || route == GL_ROUTE_FLAT_PIECES;
    const bool back = !flat && tracer->lit.face == GLITMUS_BACK;
    struct call_list *out = tracer->out;
    if (!(gl_geometry_routes(draw) >> route & 1) ||
        !(flat || (draw->setup->two_side && tracer->lit.polygon))) {
        return false;
    }
    if (flat) {
        GL_EMIT(out, glShadeModel, GL_FLAT);
    } else {
        GL_EMIT(out, glLightModeli, GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    }
    if (route == GL_ROUTE_CULLING) {
        GL_EMIT(out, glCullFace, back ? GL_FRONT : GL_BACK);
        GL_EMIT(out, glEnable, GL_CULL_FACE);
    }
    if (route == GL_ROUTE_FIRST_VERTEX) {
        GL_EMIT(out, glProvokingVertex, GL_FIRST_VERTEX_CONVENTION);
    }
    if (route == GL_ROUTE_POLYGON_MODE || route == GL_ROUTE_FLAT_PIECES) {
        restate_outlines(tracer);
    }
    if (route == GL_ROUTE_CLIP_PLANES || route == GL_ROUTE_FLAT_PIECES) {
        restate_clipping(tracer);
    }
    draw_scene(tracer, 1, back, flat ? 0.125 : 0);
    return true;
}

/* A point of a fixed, twisted patch, whose normal comes from where the vertex's did. */
static bool retrace_evaluated_normal(const struct retracer *tracer)
{
    static const double net[] = {0, 0, 0, 1, 0, 3, 1, 1.5, 2, 0, 1, 1, 1, 1.5, -1, 0.5};
    static const double normals[] = {0, 0, 1, 0.5, 0, 0.5, 0, 0.5, 0.75, -0.5, 0, 0.25};
    const struct gl_geometry *geometry = &tracer->origin->geometry;
    const bool automatic = gl_switch_is_on(geometry, GL_SWITCH_AUTO_NORMAL);
    const bool rational = gl_switch_is_on(geometry, gl_map_switch(2, GL_MAP_OF_XYZW));
    const GLenum target = rational ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3;
    struct call_list *out = tracer->out;
    if (!tracer->origin->evaluated ||
        !(automatic || gl_switch_is_on(geometry, gl_map_switch(2, GL_MAP_OF_NORMALS)))) {
        return false;
    }
    GL_EMIT(out, glEnable, GL_LIGHTING);
    GL_EMIT(out, glEnable, GL_LIGHT0);
    GL_EMIT_VECTOR(out, glMap2f, net, target, 0, 1, 8, 2, 0, 1, 4, 2);
    GL_EMIT(out, glEnable, target);
    if (!automatic) {
        GL_EMIT_VECTOR(out, glMap2f, normals, GL_MAP2_NORMAL, 0, 1, 6, 2, 0, 1, 3, 2);
    }
    GL_EMIT(out, glEnable, automatic ? GL_AUTO_NORMAL : GL_MAP2_NORMAL);
    GL_EMIT(out, glBegin, GL_POINTS);
    GL_EMIT(out, glEvalCoord2f, 0.75, 0.25);
    GL_EMIT(out, glEnd, 0);
    return true;
}

/* The lights are switched in the case's order, but with no draw in between. */
static bool retrace_switches(const struct retracer *tracer)
{
    struct gl_origin *origin = tracer->origin;
    if (!origin->switches_told) {
        return false;
    }
    for (int i = 0; i < origin->state.setup.light_count; i++) {
        origin->state.setup.lights[i].enabled = false;
    }
    restate_state(tracer);
    for (size_t i = 0; i < origin->switch_calls.count; i++) {
        call_list_copy(tracer->out, &origin->switch_calls.calls[i]);
    }
    gl_restate_vertex(&tracer->lit, tracer->out);
    return true;
}

static bool retrace_secondary_color(const struct retracer *tracer)
{
    const double *color = tracer->origin->state.current.secondary_color;
    restate_state(tracer);
    if (tracer->origin->state.color_sum) {
        GL_EMIT(tracer->out, glEnable, GL_COLOR_SUM);
    }
    GL_EMIT(tracer->out, glSecondaryColor3f, color[0], color[1], color[2]);
    gl_restate_vertex(&tracer->lit, tracer->out);
    return !isnan(color[0]);
}

static bool retrace_route(const struct retracer *tracer, enum gl_route route)
{
    const bool lighting = tracer->lit.setup->lighting;
    switch (route) {
    case GL_ROUTE_LIGHT_POSITION:
    case GL_ROUTE_SPOT_DIRECTION:
        return lighting && retrace_lights(tracer, route == GL_ROUTE_SPOT_DIRECTION);
    case GL_ROUTE_NORMAL_INPUT:
        return lighting && retrace_normal(tracer);
    case GL_ROUTE_COLOR_MATERIAL:
        return lighting && retrace_tracking(tracer);
    case GL_ROUTE_COLOR_INPUT:
        return lighting && retrace_color(tracer);
    case GL_ROUTE_WINDING:
        return lighting && retrace_winding(tracer);
    case GL_ROUTE_FLAT_SHADING:
    case GL_ROUTE_SMOOTH_SHADING:
        return retrace_shading(tracer, route == GL_ROUTE_FLAT_SHADING);
    case GL_ROUTE_EVALUATED_NORMAL:
        return lighting && retrace_evaluated_normal(tracer);
    case GL_ROUTE_CULLING:
    case GL_ROUTE_POLYGON_MODE:
    case GL_ROUTE_CLIP_PLANES:
    case GL_ROUTE_FIRST_VERTEX:
    case GL_ROUTE_FLAT_PIECES:
        return retrace_geometry(tracer, route);
    case GL_ROUTE_LIGHT_SWITCHES:
        return lighting && retrace_switches(tracer);
    case GL_ROUTE_SECONDARY_COLOR:
        return lighting && retrace_secondary_color(tracer);
    default:
        return false;
    }
}

bool gl_retrace(const struct test_case *test, const struct capabilities *capabilities,
                uint32_t number, size_t route, struct call_list *out)
{
    if (route >= GL_ROUTE_COUNT || !gl_routes[route].term) {
        return false;
    }
    struct gl_origin *origin = gl_origin_find(test, capabilities, number);
    if (!origin) {
        return false;
    }
    const struct retracer tracer = {.origin = origin,
                                    .lit = {.setup = &origin->state.setup,
                                            .vertex = &origin->vertex.given,
                                            .face = origin->vertex.face,
                                            .polygon = gl_mode_makes_polygons(origin->draw.mode),
                                            .path = origin->draw.path},
                                    .capabilities = capabilities,
                                    .out = out};
    const bool depends = retrace_route(&tracer, (enum gl_route)route);
    gl_origin_free(origin);
    return depends;
}
