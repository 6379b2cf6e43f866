/* Sections 2.8 and 2.9: vertex arrays and buffer objects. */
#include "conformance/tests/faulty_gl/arrays.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/faulty_gl/real.h"

static size_t type_size(GLenum type)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
        return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT:
        return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT:
    case GL_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
        return 4;
    case GL_DOUBLE:
        return 8;
    default:
        return 0;
    }
}

static bool is_unsigned(GLenum type)
{
    return type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT || type == GL_UNSIGNED_INT;
}

double read_value(const void *data, GLenum type, size_t index)
{
    union {
        GLbyte b;
        GLubyte ub;
        GLshort s;
        GLushort us;
        GLint i;
        GLuint ui;
        GLfloat f;
        GLdouble d;
    } value = {.d = 0};
    memcpy(&value, (const char *)data + index * type_size(type), type_size(type));
    switch (type) {
    case GL_BYTE:
        return value.b;
    case GL_UNSIGNED_BYTE:
        return value.ub;
    case GL_SHORT:
        return value.s;
    case GL_UNSIGNED_SHORT:
        return value.us;
    case GL_INT:
        return value.i;
    case GL_UNSIGNED_INT:
        return value.ui;
    case GL_FLOAT:
        return value.f;
    default:
        return value.d;
    }
}

struct vec read_values(const void *data, GLenum type, int count, bool mapped)
{
    struct vec result = {{0, 0, 0, 1}};
    for (int i = 0; i < count; i++) {
        double value = read_value(data, type, (size_t)i);
        if (mapped && type != GL_FLOAT && type != GL_DOUBLE) {
            value = (is_unsigned(type) ? value : 2 * value + 1) /
                    (ldexp(1, 8 * (int)type_size(type)) - 1);
        }
        result.v[i] = (float)value;
    }
    return result;
}

static bool is_packed(GLenum type)
{
    return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
}

static struct vec read_halves(const void *data, int count, bool with_sign)
{
    struct vec result = {{0, 0, 0, 1}};
    for (int i = 0; i < count; i++) {
        const int bits = (int)read_value(data, GL_UNSIGNED_SHORT, (size_t)i);
        const int exponent = bits / 1024 % 32;
        const float size = exponent ? ldexpf(1 + (float)(bits % 1024) / 1024, exponent - 15)
                                    : ldexpf((float)(bits % 1024), -24);
        result.v[i] = with_sign && bits >= 32768 ? -size : size;
    }
    return result;
}

static struct vec read_packed(const void *data, bool with_sign, bool mapped)
{
    struct vec result;
    GLuint word = (GLuint)read_value(data, GL_UNSIGNED_INT, 0);
    for (int i = 0; i < 4; i++, word /= 1024) {
        const int range = i < 3 ? 1024 : 4;
        int field = (int)(word % 1024);
        field -= with_sign && field >= range / 2 ? range : 0;
        result.v[i] =
            mapped ? (float)(with_sign ? 2 * field + 1 : field) / (float)(range - 1) : (float)field;
    }
    return result;
}

static struct vec read_element(enum array_kind kind, const void *data, int count, bool mapped)
{
    const struct array *array = &gl->arrays[kind];
    const bool normal = kind == NORMAL_ARRAY;
    struct vec value;
    if (array->type == GL_HALF_FLOAT) {
        value = read_halves(data, count, !(normal && PLANTED(normal_half_unsigned)));
    } else if (is_packed(array->type)) {
        value = read_packed(data,
                            array->type == GL_INT_2_10_10_10_REV &&
                                !(normal && PLANTED(normal_packed_unsigned)),
                            mapped);
    } else {
        value = read_values(data, array->type, count, mapped);
    }
    const bool unswapped = PLANTED(color_material_bgra) && gl->state.lighting.on.lighting;
    const float *v = value.v;
    return array->size == GL_BGRA && !unswapped ? (struct vec){{v[2], v[1], v[0], v[3]}} : value;
}

struct array *array_named(GLenum name)
{
    switch (name) {
    case GL_SECONDARY_COLOR_ARRAY:
        return &gl->arrays[SECONDARY_ARRAY];
    case GL_VERTEX_ARRAY:
        return &gl->arrays[VERTEX_ARRAY];
    case GL_NORMAL_ARRAY:
        return &gl->arrays[NORMAL_ARRAY];
    case GL_COLOR_ARRAY:
        return &gl->arrays[COLOR_ARRAY];
    case GL_TEXTURE_COORD_ARRAY:
        return &gl->arrays[TEXTURE_ARRAY];
    default:
        return NULL;
    }
}

static void set_client_state(GLenum name, bool enabled)
{
    struct array *array = array_named(name);
    if (array) {
        array->enabled = enabled;
    } else {
        (enabled ? real.EnableClientState : real.DisableClientState)(name);
    }
}

void enable_client_state(GLenum name)
{
    set_client_state(name, true);
}

void disable_client_state(GLenum name)
{
    set_client_state(name, false);
}

/* Of positions and texture coordinates: integers keep their value. */
static bool holds_coordinates(enum array_kind kind)
{
    return kind == VERTEX_ARRAY || kind == TEXTURE_ARRAY;
}

/* Table 2.4. */
static void set_pointer(enum array_kind kind, GLint size, GLenum type, GLsizei stride,
                        const void *pointer)
{
    static const GLint least[ARRAY_COUNT] = {[VERTEX_ARRAY] = 2,
                                             [NORMAL_ARRAY] = 3,
                                             [COLOR_ARRAY] = 3,
                                             [SECONDARY_ARRAY] = 3,
                                             [TEXTURE_ARRAY] = 1};
    const bool color = kind == COLOR_ARRAY || kind == SECONDARY_ARRAY;
    if (size < least[kind] || (size > 4 && !(color && size == GL_BGRA)) || stride < 0) {
        raise_error(GL_INVALID_VALUE);
    } else if (type_size(type) == 0 || (!color && is_unsigned(type)) ||
               (holds_coordinates(kind) && type == GL_BYTE)) {
        raise_error(GL_INVALID_ENUM);
    } else {
        gl->arrays[kind] =
            (struct array){gl->arrays[kind].enabled, size, type, stride, gl->array_buffer, pointer};
    }
}

void vertex_pointer(GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(VERTEX_ARRAY, size, type, stride, pointer);
}

void normal_pointer(GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(NORMAL_ARRAY, 3, type, stride, pointer);
}

void color_pointer(GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(COLOR_ARRAY, size, type, stride, pointer);
}

void secondary_pointer(GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(SECONDARY_ARRAY, size, type, stride, pointer);
}

void texture_pointer(GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(TEXTURE_ARRAY, size, type, stride, pointer);
}

/* Where `size` bytes lie, in a buffer or in the client's memory. NULL past a buffer's end. */
static const void *locate(GLuint name, const void *pointer, size_t offset, size_t size)
{
    const struct object *buffer = object_find(gl->buffers, name);
    if (!buffer) {
        return pointer ? (const char *)pointer + offset : NULL;
    }
    offset += (uintptr_t)pointer;
    return offset + size <= buffer->size ? (const char *)buffer->data + offset : NULL;
}

static void submit_attribute(enum array_kind kind, size_t index)
{
    static void (*const runs[ARRAY_COUNT])(const struct command *) = {
        [VERTEX_ARRAY] = run_vertex,
        [NORMAL_ARRAY] = run_normal,
        [COLOR_ARRAY] = run_color,
        [SECONDARY_ARRAY] = run_secondary_color,
        [TEXTURE_ARRAY] = run_texture_coordinates};
    const struct array *array = &gl->arrays[kind];
    if (!array->enabled) {
        return;
    }
    const int count = array->size == GL_BGRA ? 4 : array->size;
    const size_t size = (size_t)(is_packed(array->type) ? 1 : count) * type_size(array->type);
    const size_t stride = array->stride ? (size_t)array->stride : size;
    const void *data = locate(array->buffer, array->pointer, index * stride, size);
    bool mapped = !holds_coordinates(kind);
    if (PLANTED(normal_byte_array) && kind == NORMAL_ARRAY && array->type == GL_BYTE) {
        mapped = false;
    }
    if (data) {
        submit((struct command){runs[kind], GL_TEXTURE0,
                                .value = read_element(kind, data, count, mapped)});
    }
}

static void submit_element(size_t vertex_index, size_t attribute_index)
{
    submit_attribute(NORMAL_ARRAY, attribute_index);
    submit_attribute(COLOR_ARRAY, attribute_index);
    if (!PLANTED(state_secondary_array_ignored)) {
        submit_attribute(SECONDARY_ARRAY, attribute_index);
    }
    submit_attribute(TEXTURE_ARRAY, vertex_index);
    submit_attribute(VERTEX_ARRAY, vertex_index);
}

void array_element(GLint index)
{
    submit_element((size_t)index, (size_t)index);
}

static bool begin_draw(GLenum mode, GLsizei count)
{
    if (gl->list_mode != GL_COMPILE && refused_in_primitive()) {
        return false;
    }
    if (count < 0 || mode > GL_POLYGON) {
        raise_error(count < 0 ? GL_INVALID_VALUE : GL_INVALID_ENUM);
        return false;
    }
    submit((struct command){run_begin, .name = mode});
    return true;
}

void draw_arrays(GLenum mode, GLint first, GLsizei count)
{
    if (first < 0) {
        raise_error(GL_INVALID_VALUE);
    } else if (begin_draw(mode, count)) {
        for (size_t i = 0; i < (size_t)count; i++) {
            submit_element((size_t)first + i, PLANTED(state_array_first) ? i : (size_t)first + i);
        }
        submit((struct command){.run = run_end});
    }
}

void draw_elements(GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    if (!is_unsigned(type)) {
        raise_error(GL_INVALID_ENUM);
    } else if (begin_draw(mode, count)) {
        const void *data = locate(gl->element_buffer, indices, 0, (size_t)count * type_size(type));
        for (size_t i = 0; data && i < (size_t)count; i++) {
            const size_t index = (size_t)read_value(data, type, i);
            submit_element(index, index);
        }
        submit((struct command){.run = run_end});
    }
}

void draw_range_elements(GLenum mode, GLuint start, GLuint end, GLsizei count, GLenum type,
                         const void *indices)
{
    if (end < start) {
        raise_error(GL_INVALID_VALUE);
    } else {
        draw_elements(mode, count, type, indices);
    }
}

/* NULL after raising an error. */
static GLuint *binding(GLenum target)
{
    if (refused_in_primitive()) {
        return NULL;
    }
    if (target != GL_ARRAY_BUFFER && target != GL_ELEMENT_ARRAY_BUFFER) {
        raise_error(GL_INVALID_ENUM);
        return NULL;
    }
    return target == GL_ARRAY_BUFFER ? &gl->array_buffer : &gl->element_buffer;
}

static struct object *bound_buffer(GLenum target)
{
    const GLuint *name = binding(target);
    struct object *buffer = name ? object_find(gl->buffers, *name) : NULL;
    if (!buffer) {
        raise_error(GL_INVALID_OPERATION);
    }
    return buffer;
}

void bind_buffer(GLenum target, GLuint name)
{
    GLuint *bound = binding(target);
    if (!bound) {
        return;
    }
    *bound = name;
    if (name != 0) {
        object_find_or_add(&gl->buffers, name);
    }
}

void buffer_data(GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    struct object *buffer = bound_buffer(target);
    if (size < 0) {
        raise_error(GL_INVALID_VALUE);
    } else if (usage < GL_STREAM_DRAW || usage > GL_DYNAMIC_COPY) {
        raise_error(GL_INVALID_ENUM);
    } else if (buffer) {
        buffer->size = 0;
        object_append(buffer, data, (size_t)size);
    }
}

void buffer_sub_data(GLenum target, GLintptr offset, GLsizeiptr size, const void *data)
{
    struct object *buffer = bound_buffer(target);
    if (!buffer) {
        return;
    }
    if (offset < 0 || size < 0 || (size_t)offset + (size_t)size > buffer->size) {
        raise_error(GL_INVALID_VALUE);
    } else if (size > 0 && !PLANTED(state_buffer_update)) {
        memcpy((char *)buffer->data + offset, data, (size_t)size);
    }
}

void delete_buffers(GLsizei count, const GLuint *names)
{
    GLuint *const bindings[] = {&gl->array_buffer,
                                &gl->element_buffer,
                                &gl->arrays[VERTEX_ARRAY].buffer,
                                &gl->arrays[NORMAL_ARRAY].buffer,
                                &gl->arrays[COLOR_ARRAY].buffer,
                                &gl->arrays[SECONDARY_ARRAY].buffer,
                                &gl->arrays[TEXTURE_ARRAY].buffer};
    for (GLsizei i = 0; i < count; i++) {
        objects_delete(&gl->buffers, names[i], 1);
        for (size_t j = 0; j < sizeof bindings / sizeof *bindings; j++) {
            if (*bindings[j] == names[i]) {
                *bindings[j] = 0;
            }
        }
    }
}
