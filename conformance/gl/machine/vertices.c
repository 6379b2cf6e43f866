/* Vertices, from glBegin and glEnd or from arrays, up to the lit draw that an observer gets. */
#include "conformance/gl/machine/vertices.h"

#include <math.h>
#include <string.h>

#include "conformance/gl/machine/latitude.h"
#include "conformance/gl/machine/omitted.h"
#include "conformance/gl/machine/projection.h"
#include "conformance/gl/table/values.h"

enum { MAX_DRAW_VERTICES = 500000 };

static void light(struct gl_machine *machine, struct gl_vertex *vertex)
{
    gl_skip_omitted_vertex(machine, vertex);
    if (!machine->lighter) {
        return;
    }
    const struct lit_vertex lit = {.setup = gl_machine_setup(machine, vertex),
                                   .vertex = &vertex->given,
                                   .face = vertex->face,
                                   .polygon = gl_mode_makes_polygons(machine->draw.mode),
                                   .path = machine->draw.path,
                                   .number = vertex->number,
                                   .call = vertex->call};
    machine->lighter->light(machine->lighter, &lit, &vertex->colors);
    gl_allow_color_overflow(machine, &lit, &vertex->colors);
    if (machine->hooks) {
        machine->hooks->lit(machine, vertex);
    }
    if (machine->indeterminate && vertex->colors.undefined &&
        isnan(vertex->given.normal[0] + vertex->given.color[0] +
              vertex->given.secondary_color[0])) {
        vertex->colors.undefined = gl_indeterminate;
    }
}

static void note_geometry_routes(struct gl_machine *machine)
{
    const struct gl_draw *draw = &machine->draw;
    machine->routes |= gl_geometry_routes(draw);
    if (draw->flat && draw->provoking == GL_PROVOKING_FIRST &&
        (draw->mode == GL_QUADS || draw->mode == GL_QUAD_STRIP)) {
        gl_machine_skip(machine, "whether quads follow glProvokingVertex is the driver's choice");
    }
}

static void open_draw(struct gl_machine *machine, GLenum mode, enum path path)
{
    const struct glitmus_gl_state *state = &machine->gl.state;
    const bool first = machine->geometry.provoking_vertex == GL_FIRST_VERTEX_CONVENTION;
    machine->draw = (struct gl_draw){.mode = mode,
                                     .path = path,
                                     .flat = state->shade_model == GL_FLAT,
                                     .clockwise_front = state->front_face == GL_CW,
                                     .setup = &state->setup,
                                     .projection = gl_projection_for_draw(machine, mode),
                                     .provoking = first ? GL_PROVOKING_FIRST : GL_PROVOKING_LAST,
                                     .geometry = &machine->geometry,
                                     .vertices = machine->draw.vertices};
    note_geometry_routes(machine);
    if (machine->hooks) {
        machine->hooks->draw(machine);
    }
    /* Under a projective matrix, it is the driver that chooses gl_NormalMatrix. */
    const double *matrix = machine->gl.matrices[machine->gl.matrix_top].values;
    if (state->setup.lighting && (matrix[3] != 0 || matrix[7] != 0 || matrix[11] != 0)) {
        gl_machine_test_state(machine);
    }
    machine->material_count = 0;
    machine->materials_changed = true;
    if (mode != GL_POINTS && machine->draw.flat) {
        gl_machine_use(machine, GL_ROUTE_FLAT_SHADING);
        if (machine->capabilities->features & GL_FEATURE_PER_PIXEL) {
            gl_machine_skip(machine, "lighting for each pixel has no flat shading");
        }
    } else if (gl_mode_makes_polygons(mode)) {
        gl_machine_use(machine, GL_ROUTE_SMOOTH_SHADING);
    }
    if (gl_draw_has_winding(&machine->draw)) {
        gl_machine_use(machine, GL_ROUTE_WINDING);
    }
}

static void light_polygons(struct gl_machine *machine)
{
    struct gl_draw *draw = &machine->draw;
    const size_t primitive_count = gl_draw_primitive_count(draw);
    struct gl_primitive primitive;
    size_t assembled = SIZE_MAX;
    if (machine->material_count > 1 || machine->materials_changed) {
        machine->saved_setup = *draw->setup;
    }
    for (size_t i = 0; i < draw->count; i++) {
        const size_t home = gl_draw_home(draw, i);
        if (home < primitive_count) {
            if (home != assembled) {
                gl_draw_primitive(draw, home, &primitive);
                assembled = home;
            }
            draw->vertices[i].face = primitive.face;
        }
        light(machine, &draw->vertices[i]);
    }
}

static void close_draw(struct gl_machine *machine)
{
    if (machine->stopped) {
        return;
    }
    if (gl_mode_makes_polygons(machine->draw.mode)) {
        light_polygons(machine);
    }
    if (machine->observer && machine->observer->draw) {
        machine->observer->draw(machine->observer, &machine->draw);
    }
    machine->gl.transform_stale |= machine->evaluated;
    machine->evaluated = false;
}

static bool save_materials(struct gl_machine *machine)
{
    if (machine->materials_changed) {
        if (!ARRAY_RESERVE(machine->materials, machine->material_capacity,
                           machine->material_count + 1)) {
            return false;
        }
        memcpy(machine->materials[machine->material_count++].faces, machine->draw.setup->materials,
               sizeof(struct gl_materials));
        machine->materials_changed = false;
    }
    return true;
}

static void note_input_routes(struct gl_machine *machine)
{
    const struct glitmus_gl_state *state = &machine->gl.state;
    if (gl_input_is_special(&machine->inputs[GL_ATTRIBUTE_NORMAL])) {
        gl_machine_use(machine, GL_ROUTE_NORMAL_INPUT);
    }
    if (gl_input_is_special(&machine->inputs[GL_ATTRIBUTE_COLOR]) && state->color_material) {
        gl_machine_use(machine, GL_ROUTE_COLOR_INPUT);
    }
    const double *secondary = state->current.secondary_color;
    if (state->setup.lighting &&
        (state->color_sum || secondary[0] != 0 || secondary[1] != 0 || secondary[2] != 0)) {
        gl_machine_use(machine, GL_ROUTE_SECONDARY_COLOR);
    }
}

void gl_add_vertex(struct gl_machine *machine, const double position[4])
{
    struct gl_draw *draw = &machine->draw;
    const bool polygon = gl_mode_makes_polygons(draw->mode);
    if (draw->count == MAX_DRAW_VERTICES) {
        gl_machine_fail(machine, &machine->call, "a draw may have at most %d vertices",
                        MAX_DRAW_VERTICES);
        return;
    }
    if (!ARRAY_RESERVE(draw->vertices, machine->vertex_capacity, draw->count + 1) ||
        (polygon && !save_materials(machine))) {
        gl_machine_no_memory(machine);
        return;
    }
    struct gl_vertex *vertex = &draw->vertices[draw->count++];
    glitmus_gl_vertex(&machine->gl, position, &vertex->given);
    gl_place_set(&vertex->place, &draw->setup->transform, position);
    vertex->face = GLITMUS_FRONT;
    vertex->number = machine->vertex_count++;
    vertex->call = machine->index;
    vertex->materials = polygon ? machine->material_count - 1 : 0;
    note_input_routes(machine);
    if (machine->hooks) {
        machine->hooks->input(machine, GL_ATTRIBUTE_POSITION);
    }
    if (machine->observer && machine->observer->vertex) {
        machine->observer->vertex(machine->observer, vertex);
    }
    if (!polygon) {
        light(machine, vertex);
    }
}

static void add_vertex(struct gl_machine *machine, const struct gl_input *input)
{
    double position[4] = {0, 0, 0, 1};
    GLenum type;
    const int count = gl_input_decode(input, position, &type);
    for (int i = 0; i < count && type == GL_FIXED; i++) {
        position[i] /= GL_FIXED_ONE;
    }
    gl_add_vertex(machine, position);
}

static void set_current(struct gl_machine *machine, enum gl_attribute attribute,
                        const struct gl_input *input)
{
    double components[4] = {0};
    GLenum type;
    const int count = gl_input_decode(input, components, &type);
    if (attribute == GL_ATTRIBUTE_SECONDARY_COLOR) {
        glitmus_gl_secondary_color(&machine->gl, type, components);
        return;
    }
    if (attribute == GL_ATTRIBUTE_NORMAL) {
        glitmus_gl_normal(&machine->gl, type, components);
    } else {
        glitmus_gl_color(&machine->gl, type, components, count);
        machine->materials_changed |= machine->gl.state.color_material;
    }
    if (machine->hooks) {
        machine->hooks->input(machine, attribute);
    }
}

static void give(struct gl_machine *machine, const struct call *call, enum gl_attribute attribute,
                 const struct gl_input *input)
{
    machine->inputs[attribute] = *input;
    if (attribute != GL_ATTRIBUTE_POSITION) {
        set_current(machine, attribute, input);
    } else if (machine->gl.in_primitive) {
        add_vertex(machine, input);
    } else {
        gl_machine_fail(machine, call, "%s outside glBegin and glEnd is undefined",
                        call->info->name);
    }
}

GLenum gl_begin(struct gl_machine *machine, GLenum mode)
{
    /* For OpenGL ES, lower.c turns quads and polygons into triangles. */
    const bool lowered = mode >= GL_QUADS && mode <= GL_POLYGON;
    const GLenum error = glitmus_gl_begin(&machine->gl, lowered ? GL_TRIANGLES : mode);
    if (!error) {
        open_draw(machine, mode, machine->feedback ? PATH_FEEDBACK : PATH_DRAW);
    }
    return error;
}

GLenum gl_end(struct gl_machine *machine)
{
    const GLenum error = glitmus_gl_end(&machine->gl);
    if (!error) {
        close_draw(machine);
    }
    return error;
}

static GLenum raster_position(struct gl_machine *machine, const struct gl_input *input)
{
    if (machine->gl.in_primitive) {
        return GL_INVALID_OPERATION;
    }
    open_draw(machine, GL_POINTS, PATH_RASTER_POSITION);
    add_vertex(machine, input);
    close_draw(machine);
    return GL_NO_ERROR;
}

/* Section 2.10. */
static GLenum rectangle(struct gl_machine *machine, const double corners[4])
{
    static const int outline[4][2] = {{0, 1}, {2, 1}, {2, 3}, {0, 3}};
    const GLenum error = gl_begin(machine, GL_POLYGON);
    if (error) {
        return error;
    }
    gl_machine_use(machine, GL_ROUTE_RECTANGLES);
    for (int i = 0; i < 4 && !machine->stopped; i++) {
        gl_add_vertex(machine,
                      (const double[]){corners[outline[i][0]], corners[outline[i][1]], 0, 1});
    }
    return gl_end(machine);
}

GLenum gl_execute_vertex(struct gl_machine *machine, const struct call *call)
{
    struct gl_input input = {.type = call->info->parameters[0].type};
    input.count = gl_call_values(call, 0, input.values);
    switch (call->info->operation) {
    case GL_OPERATION_BEGIN:
        return gl_begin(machine, (GLenum)call->arguments[0]);
    case GL_OPERATION_END:
        return gl_end(machine);
    case GL_OPERATION_RASTER_POS:
        return raster_position(machine, &input);
    case GL_OPERATION_RECT:
        return rectangle(machine, input.values);
    case GL_OPERATION_SECONDARY_COLOR:
        give(machine, call, GL_ATTRIBUTE_SECONDARY_COLOR, &input);
        break;
    case GL_OPERATION_NORMAL:
        give(machine, call, GL_ATTRIBUTE_NORMAL, &input);
        break;
    case GL_OPERATION_COLOR:
        give(machine, call, GL_ATTRIBUTE_COLOR, &input);
        break;
    default:
        give(machine, call, GL_ATTRIBUTE_POSITION, &input);
        break;
    }
    return GL_NO_ERROR;
}

/* Section 2.8. NaN follows an unknown value into tracked materials and onto the attribute stack. */
static void forget_current_values(struct gl_machine *machine, const struct call *call,
                                  const struct gl_elements *elements)
{
    const struct gl_input unknown = {
        .type = VALUE_FLOAT, .count = 4, .values = {NAN, NAN, NAN, NAN}};
    for (int i = 0; i < GL_ATTRIBUTE_POSITION; i++) {
        if (elements->enabled[i]) {
            give(machine, call, (enum gl_attribute)i, &unknown);
            machine->indeterminate = true;
        }
    }
}

static void give_elements(struct gl_machine *machine, const struct call *call,
                          const struct gl_elements *elements, size_t first, size_t count)
{
    gl_machine_use(machine, GL_ROUTE_ARRAYS);
    for (size_t i = first; i < first + count && !machine->stopped; i++) {
        for (int j = 0; j < GL_ATTRIBUTES; j++) {
            if (elements->enabled[j]) {
                give(machine, call, (enum gl_attribute)j, &elements->inputs[i][j]);
            }
        }
    }
}

static void draw_elements(struct gl_machine *machine, const struct call *call,
                          const struct gl_elements *elements, size_t first, size_t count)
{
    gl_begin(machine, (GLenum)call->arguments[0]);
    give_elements(machine, call, elements, first, count);
    gl_end(machine);
    forget_current_values(machine, call, elements);
}

GLenum gl_execute_elements(struct gl_machine *machine, const struct call *call,
                           const struct gl_elements *elements)
{
    const int operation = call->info->operation;
    if (elements->error) {
        return elements->error;
    }
    if (operation == GL_OPERATION_ARRAY_ELEMENT) {
        give_elements(machine, call, elements, 0, elements->count);
    } else if (machine->gl.in_primitive) {
        return GL_INVALID_OPERATION;
    } else if (operation != GL_OPERATION_MULTI_DRAW) {
        draw_elements(machine, call, elements, 0, elements->count);
    }
    for (size_t i = 0, first = 0; i < elements->draw_count && gl_machine_spend(machine, 1); i++) {
        gl_machine_use(machine, GL_ROUTE_MULTI_DRAW);
        draw_elements(machine, call, elements, first, elements->draw_lengths[i]);
        first += elements->draw_lengths[i];
    }
    return GL_NO_ERROR;
}
