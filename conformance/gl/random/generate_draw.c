/* Random draws: any primitive, from immediate calls, arrays or buffers. */
#include "conformance/gl/random/generate_draw.h"

#include <math.h>

#include "conformance/gl/write/primitive_shape.h"
#include "conformance/gl/write/restate.h"

enum { MAX_UNUSED = 2, MAX_PADDING = 4, INDEX_BUFFER = 4 };

static const GLuint buffer_names[GL_ATTRIBUTES] = {
    [GL_ATTRIBUTE_NORMAL] = 1, [GL_ATTRIBUTE_COLOR] = 2, [GL_ATTRIBUTE_POSITION] = 3};

/* Mostly towards the lights, and for a back face away from them. */
static void choose_normal(struct gl_generator *generator, double side, double normal[3])
{
    normal[0] = gl_between(generator, -0.8, 0.8);
    normal[1] = gl_between(generator, -0.8, 0.8);
    normal[2] = side * gl_between(generator, -0.2, 1.5);
    const double length = generator->shape.normalize ? gl_between(generator, 0.2, 1) : 1;
    const double scale = length / hypot(hypot(normal[0], normal[1]), normal[2]);
    for (int i = 0; i < 3; i++) {
        normal[i] = gl_to_type(generator->shape.normal_type, normal[i] * scale);
    }
}

static void choose_color(struct gl_generator *generator, double color[4])
{
    const double brightest = generator->shape.tracked_mode == GL_EMISSION ? 0.3 : 0.8;
    for (int i = 0; i < 4; i++) {
        color[i] = gl_to_type(generator->shape.color_type, gl_between(generator, 0.05, brightest));
    }
}

void gl_choose_mesh(struct gl_generator *generator, struct gl_mesh *mesh)
{
    const struct gl_shape *shape = &generator->shape;
    const bool es_arrays = shape->arrays && generator->capabilities->profile == GL_PROFILE_ES1;
    const bool points = shape->path == PATH_RASTER_POSITION || gl_one_in(generator, 3);
    mesh->mode = points ? GL_POINTS
                        : random_below(&generator->random, es_arrays ? GL_QUADS : GL_POLYGON + 1);
    mesh->count = gl_tidy_vertex_count(mesh->mode, 1 + random_below(&generator->random, 2));
    const double mirror = gl_one_in(generator, 2) ? -1 : 1;
    const double side = shape->two_side && mesh->mode >= GL_TRIANGLES ? mirror : 1;
    const double size = gl_between(generator, 0.3, 1);
    const double z = gl_between(generator, -1, -0.3);
    for (size_t i = 0; i < mesh->count; i++) {
        double *position = mesh->values[i][GL_ATTRIBUTE_POSITION];
        gl_tidy_position(mesh->mode, mesh->count, i, position);
        position[0] *= mirror;
        position[2] = z / size;
        position[3] = shape->projective ? gl_between(generator, 0.5, 2) : 1;
        for (int j = 0; j < 3; j++) {
            position[j] = (position[j] + gl_between(generator, -0.1, 0.1)) * size * position[3];
        }
        choose_normal(generator, side, mesh->values[i][GL_ATTRIBUTE_NORMAL]);
        choose_color(generator, mesh->values[i][GL_ATTRIBUTE_COLOR]);
    }
}

static void emit_typed(struct gl_generator *generator, int operation, enum value_type type,
                       const double values[4])
{
    const int count = operation == GL_OPERATION_NORMAL ? 3 : 4;
    const struct call_info *info = &gl_call_infos[CALL_glNormal3f];
    while (info->operation != operation || info->parameter_count != count ||
           info->parameters[0].type != type) {
        info++;
    }
    gl_emit(generator->out, info, GL_ARGUMENTS(values[0], values[1], values[2], values[3]));
}

void gl_generate_color(struct gl_generator *generator)
{
    double color[4];
    choose_color(generator, color);
    emit_typed(generator, GL_OPERATION_COLOR, generator->shape.color_type, color);
}

static void draw_immediately(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    const struct gl_shape *shape = &generator->shape;
    if (shape->path != PATH_RASTER_POSITION) {
        GL_EMIT(generator->out, glBegin, mesh->mode);
    }
    for (size_t i = 0; i < mesh->count; i++) {
        const double(*values)[4] = mesh->values[i];
        if (shape->vertex_material) {
            gl_set_random_material(generator, shape->vertex_material, shape->vertex_parameter);
        }
        if (shape->tracked) {
            emit_typed(generator, GL_OPERATION_COLOR, shape->color_type,
                       values[GL_ATTRIBUTE_COLOR]);
        }
        emit_typed(generator, GL_OPERATION_NORMAL, shape->normal_type, values[GL_ATTRIBUTE_NORMAL]);
        gl_restate_position(values[GL_ATTRIBUTE_POSITION], shape->path, generator->out);
    }
    if (shape->path != PATH_RASTER_POSITION) {
        GL_EMIT(generator->out, glEnd, 0);
    }
}

/* How a mesh lies in its arrays. */
struct layout {
    size_t first; /* the elements before it hold zeros */
    size_t padding;
    bool reversed, buffers;
};

/* Puts data in a buffer, in one step or two. */
static void fill_buffer(struct gl_generator *generator, GLenum target, GLuint name,
                        enum value_type type, const double *values, size_t count)
{
    const double size = (double)(count * value_size(type));
    GL_EMIT(generator->out, glBindBuffer, target, name);
    if (gl_one_in(generator, 2)) {
        GL_EMIT_DATA(generator->out, glBufferData, type, values, count, target, size, 0,
                     GL_STATIC_DRAW);
    } else {
        GL_EMIT(generator->out, glBufferData, target, size, 0, GL_DYNAMIC_DRAW);
        GL_EMIT_DATA(generator->out, glBufferSubData, type, values, count, target, 0, size);
    }
}

static size_t element_of(const struct gl_mesh *mesh, const struct layout *layout, size_t vertex)
{
    return layout->first + (layout->reversed ? mesh->count - 1 - vertex : vertex);
}

static void set_array(struct gl_generator *generator, const struct gl_mesh *mesh,
                      const struct layout *layout, enum gl_attribute attribute,
                      enum value_type type)
{
    const struct gl_attribute_info *array = &gl_attributes[attribute];
    const size_t step = array->count + layout->padding;
    const size_t count = (layout->first + mesh->count) * step;
    double values[(GL_MESH_VERTICES + MAX_UNUSED) * (4 + MAX_PADDING)] = {0};
    for (size_t i = 0; i < mesh->count * array->count; i++) {
        const size_t vertex = i / array->count;
        values[element_of(mesh, layout, vertex) * step + i % array->count] =
            mesh->values[vertex][attribute][i % array->count];
    }
    const double stride = layout->padding ? (double)(step * value_size(type)) : 0;
    const double *arguments = attribute == GL_ATTRIBUTE_NORMAL
                                  ? GL_ARGUMENTS(gl_type_name(type), stride)
                                  : GL_ARGUMENTS(4, gl_type_name(type), stride);
    if (layout->buffers) {
        fill_buffer(generator, GL_ARRAY_BUFFER, buffer_names[attribute], type, values, count);
        gl_emit(generator->out, &gl_call_infos[array->pointer], arguments);
        GL_EMIT(generator->out, glBindBuffer, GL_ARRAY_BUFFER, 0);
    } else {
        gl_emit_data(generator->out, &gl_call_infos[array->pointer], arguments, type, values,
                     count);
    }
    GL_EMIT(generator->out, glEnableClientState, array->name);
}

static void draw_elements(struct gl_generator *generator, const struct gl_mesh *mesh,
                          const struct layout *layout)
{
    const enum value_type type = gl_one_in(generator, 2) ? VALUE_UBYTE : VALUE_USHORT;
    const double count = (double)mesh->count;
    double indices[GL_MESH_VERTICES];
    for (size_t i = 0; i < mesh->count; i++) {
        indices[i] = (double)element_of(mesh, layout, i);
    }
    if (layout->buffers) {
        fill_buffer(generator, GL_ELEMENT_ARRAY_BUFFER, INDEX_BUFFER, type, indices, mesh->count);
        GL_EMIT(generator->out, glDrawElements, mesh->mode, count, gl_type_name(type));
        GL_EMIT(generator->out, glBindBuffer, GL_ELEMENT_ARRAY_BUFFER, 0);
    } else {
        GL_EMIT_DATA(generator->out, glDrawElements, type, indices, mesh->count, mesh->mode, count,
                     gl_type_name(type));
    }
}

static void draw_from_arrays(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    const struct gl_shape *shape = &generator->shape;
    struct layout layout = {.first = random_below(&generator->random, MAX_UNUSED + 1)};
    layout.padding = shape->padded ? MAX_PADDING : 0;
    layout.reversed = gl_one_in(generator, 2);
    layout.buffers = gl_one_in(generator, 3) && gl_has_call(generator, CALL_glBindBuffer);
    set_array(generator, mesh, &layout, GL_ATTRIBUTE_POSITION, VALUE_FLOAT);
    set_array(generator, mesh, &layout, GL_ATTRIBUTE_NORMAL, shape->normal_type);
    if (shape->tracked) {
        set_array(generator, mesh, &layout, GL_ATTRIBUTE_COLOR, shape->color_type);
    }
    if (layout.reversed) {
        draw_elements(generator, mesh, &layout);
    } else {
        GL_EMIT(generator->out, glDrawArrays, mesh->mode, (double)layout.first,
                (double)mesh->count);
    }
}

void gl_draw_mesh(struct gl_generator *generator, const struct gl_mesh *mesh)
{
    if (generator->shape.arrays) {
        draw_from_arrays(generator, mesh);
    } else {
        draw_immediately(generator, mesh);
    }
}

void gl_generate_draw(struct gl_generator *generator)
{
    struct gl_mesh mesh = {0};
    gl_choose_mesh(generator, &mesh);
    gl_draw_mesh(generator, &mesh);
}
