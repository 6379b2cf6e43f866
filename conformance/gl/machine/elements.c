/* Section 2.8: reads the elements that a call names from the enabled arrays, within bounds. */
#include "conformance/gl/machine/elements.h"

#include <string.h>

#include "conformance/gl/machine/arrays.h"

static bool read_element(struct gl_machine *machine, const struct call *call, const char *name,
                         const struct gl_array *array, double index, struct gl_input *input)
{
    const struct gl_buffer *buffer = array->buffer;
    const unsigned char *bytes = buffer ? buffer->bytes : array->bytes;
    const size_t step = value_size(array->format.type);
    const size_t length = (size_t)array->format.count * step;
    const double start = (double)array->offset + index * (double)array->stride;
    if (!bytes) {
        return gl_machine_fail(machine, call, "%s reads the %s array, which has no data",
                               call->info->name, name);
    }
    if (index < 0 || start + (double)length > (double)(buffer ? buffer->size : array->size) ||
        (buffer && memchr(buffer->written + (size_t)start, 0, length))) {
        return gl_machine_fail(machine, call, "%s reads element %.0f, which the %s array lacks",
                               call->info->name, index, name);
    }
    if ((size_t)start % step) {
        return gl_machine_fail(machine, call, "element %.0f of the %s array is misaligned", index,
                               name);
    }
    if ((machine->capabilities->features & GL_FEATURE_OTHER_BYTE_ORDER) &&
        (buffer ? buffer->written[(size_t)start] : array->value_size) != step) {
        return gl_machine_skip(machine, "the case packs an array for another byte order");
    }
    *input = array->format;
    for (size_t i = 0; i < (size_t)array->format.count; i++) {
        input->values[i] = value_load(array->format.type, bytes + (size_t)start + i * step);
    }
    return true;
}

/* The elements that a call names: `count` from `first`, or as many indices. */
struct selection {
    double first, count;
    double least, most;
    struct gl_array indices;
};

static GLenum set_index_type(struct gl_machine *machine, GLenum type, struct gl_array *indices)
{
    if (type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT) {
        return GL_INVALID_ENUM;
    }
    if (type == GL_UNSIGNED_INT && machine->capabilities->profile == GL_PROFILE_ES1) {
        gl_machine_skip(machine, "OpenGL ES 1.1 has no 32-bit indices");
    }
    gl_value_type(type, &indices->format.type);
    indices->enabled = true;
    indices->format.count = 1;
    indices->stride = value_size(indices->format.type);
    return GL_NO_ERROR;
}

static GLenum select_indices(struct gl_machine *machine, const struct call *call,
                             struct selection *selection)
{
    const int last = call->info->parameter_count - 1;
    selection->count = call->arguments[last - 2];
    if (call->info->id == CALL_glDrawRangeElements) {
        selection->least = call->arguments[1];
        selection->most = call->arguments[2];
    }
    if (set_index_type(machine, (GLenum)call->arguments[last - 1], &selection->indices)) {
        return GL_INVALID_ENUM;
    }
    gl_array_locate(machine, call, machine->arrays.client.element_buffer, &selection->indices);
    return selection->most < selection->least ? GL_INVALID_VALUE : GL_NO_ERROR;
}

/* One of the draws of glMultiDrawArrays or glMultiDrawElements. */
static void select_range(struct gl_machine *machine, const struct call *call, size_t draw,
                         struct selection *selection)
{
    const double first = call_element(call, draw);
    const double second = call_element(call, call->data_count / 2 + draw);
    const bool indexed = selection->indices.enabled;
    selection->count = indexed ? first : second;
    if (selection->count < 0) {
        gl_machine_skip(machine, "versions of OpenGL differ on a negative count in %s",
                        call->info->name);
    } else if (!indexed) {
        selection->first = first;
    } else if (!machine->arrays.client.element_buffer || second < 0) {
        gl_machine_fail(machine, call, "glMultiDrawElements needs offsets into an element buffer");
    } else {
        selection->indices.buffer = machine->arrays.client.element_buffer;
        selection->indices.offset = (size_t)second;
    }
}

static GLenum check_multi_draw(struct gl_machine *machine, const struct call *call,
                               struct selection *selection)
{
    selection->count = call->arguments[call->info->parameter_count - 1];
    if (call->info->id != CALL_glMultiDrawElements) {
        return GL_NO_ERROR;
    }
    if (selection->count > GL_MAX_MULTI_DRAWS) {
        gl_machine_fail(machine, call, "glMultiDrawElements may make at most %d draws",
                        GL_MAX_MULTI_DRAWS);
    }
    return set_index_type(machine, (GLenum)call->arguments[2], &selection->indices);
}

static GLenum select_elements(struct gl_machine *machine, const struct call *call,
                              struct selection *selection)
{
    *selection = (struct selection){.first = call->arguments[0], .count = 1, .most = UINT32_MAX};
    if (call->info->operation == GL_OPERATION_ARRAY_ELEMENT) {
        return GL_NO_ERROR;
    }
    GLenum error = GL_NO_ERROR;
    if (call->info->operation == GL_OPERATION_DRAW_ARRAYS) {
        selection->first = call->arguments[1];
        selection->count = call->arguments[2];
    } else if (call->info->operation == GL_OPERATION_MULTI_DRAW) {
        error = check_multi_draw(machine, call, selection);
    } else {
        error = select_indices(machine, call, selection);
    }
    if (call->arguments[0] > GL_POLYGON) {
        return GL_INVALID_ENUM;
    }
    return selection->count < 0 ? GL_INVALID_VALUE : error;
}

static bool read_inputs(struct gl_machine *machine, const struct call *call,
                        const struct selection *selection, double position,
                        struct gl_input inputs[GL_ATTRIBUTES])
{
    struct gl_input index = {.values = {selection->first + position}};
    if (selection->indices.enabled) {
        if (!read_element(machine, call, "index", &selection->indices, position, &index)) {
            return false;
        }
        if (index.values[0] < selection->least || index.values[0] > selection->most) {
            return gl_machine_fail(machine, call, "index %.0f lies outside the stated range",
                                   index.values[0]);
        }
    }
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        const struct gl_array *array = &machine->arrays.client.arrays[i];
        if (array->enabled && !read_element(machine, call, gl_attributes[i].noun, array,
                                            index.values[0], &inputs[i])) {
            return false;
        }
    }
    return true;
}

/* The last element goes first, so that an absurd count is named as that. */
static size_t checked_count(struct gl_machine *machine, const struct call *call,
                            const struct selection *selection)
{
    struct gl_input last[GL_ATTRIBUTES];
    return selection->count > 0 && !machine->stopped &&
                   read_inputs(machine, call, selection, selection->count - 1, last)
               ? (size_t)selection->count
               : 0;
}

static void append(struct gl_machine *machine, const struct call *call,
                   const struct selection *selection, struct gl_elements *elements)
{
    for (size_t i = 0; !machine->stopped && i < (size_t)selection->count; i++) {
        read_inputs(machine, call, selection, (double)i, elements->inputs[elements->count++]);
    }
}

static void read_draws(struct gl_machine *machine, const struct call *call,
                       struct selection *selection, struct gl_elements *elements)
{
    size_t total = 0;
    elements->draw_count = call->data_count / 2;
    elements->draw_lengths = gl_machine_allocate(machine, elements->draw_count * sizeof(size_t));
    for (size_t i = 0; i < elements->draw_count && !machine->stopped; i++) {
        select_range(machine, call, i, selection);
        total += elements->draw_lengths[i] = checked_count(machine, call, selection);
    }
    elements->inputs = gl_machine_allocate(machine, total * sizeof *elements->inputs);
    for (size_t i = 0; i < elements->draw_count && !machine->stopped; i++) {
        select_range(machine, call, i, selection);
        append(machine, call, selection, elements);
    }
}

void gl_elements_read(struct gl_machine *machine, const struct call *call,
                      struct gl_elements *elements)
{
    struct selection selection;
    *elements = (struct gl_elements){.error = select_elements(machine, call, &selection)};
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        elements->enabled[i] = machine->arrays.client.arrays[i].enabled;
    }
    if (elements->error || selection.count == 0) {
        return;
    }
    if (call->info->operation == GL_OPERATION_MULTI_DRAW) {
        read_draws(machine, call, &selection, elements);
    } else {
        const size_t count = checked_count(machine, call, &selection);
        elements->inputs = gl_machine_allocate(machine, count * sizeof *elements->inputs);
        append(machine, call, &selection, elements);
    }
    elements->count = machine->stopped ? 0 : elements->count;
}
