/* Sets up vertex arrays and buffer objects, and reads their elements within bounds. */
#include "conformance/gl/machine/arrays.h"

#include <string.h>

#include "conformance/gl/table/names.h"

enum { MAX_BUFFER_SIZE = 1 << 25 };

#define TYPE(name) (1U << VALUE_##name)
#define SIGNED_TYPES (TYPE(SHORT) | TYPE(INT) | TYPE(FLOAT) | TYPE(DOUBLE))
#define ES_TYPES (TYPE(FIXED) | TYPE(FLOAT))

/* Table 2.4 of each specification, by profile. */
static const struct {
    const char *name;
    int least_count[2];
    unsigned types[2];
} rules[GL_ATTRIBUTES] = {
    [GL_ATTRIBUTE_NORMAL] = {"normal",
                             {3, 3},
                             {SIGNED_TYPES | TYPE(BYTE), ES_TYPES | TYPE(BYTE) | TYPE(SHORT)}},
    [GL_ATTRIBUTE_COLOR] = {"colour",
                            {3, 4},
                            {SIGNED_TYPES | TYPE(BYTE) | TYPE(UBYTE) | TYPE(USHORT) | TYPE(UINT),
                             ES_TYPES | TYPE(UBYTE)}},
    [GL_ATTRIBUTE_POSITION] = {"vertex",
                               {2, 2},
                               {SIGNED_TYPES, ES_TYPES | TYPE(BYTE) | TYPE(SHORT)}},
};

static size_t data_size(const struct call *call)
{
    return call->data ? call->data_count * value_size(call->data_type) : 0;
}

/* Where a pointer argument points. False, stopping the machine, if it mixes up the two ways. */
static bool locate(struct gl_machine *machine, const struct call *call,
                   const struct gl_buffer *buffer, struct gl_array *array)
{
    const double offset = call->arguments[call->info->parameter_count - 1];
    if (buffer && call->data) {
        return gl_machine_fail(machine, call, "a buffer is bound, so %s needs an offset",
                               call->info->name);
    }
    if (!call->data && !(offset >= 0 && offset <= MAX_BUFFER_SIZE)) {
        return gl_machine_fail(machine, call, "the offset %g lies outside any buffer", offset);
    }
    array->buffer = buffer;
    array->bytes = call->data;
    array->size = data_size(call);
    array->offset = call->data ? 0 : (size_t)offset;
    return true;
}

static GLenum set_pointer(struct gl_machine *machine, const struct call *call,
                          enum gl_attribute attribute)
{
    const int profile = machine->capabilities->profile;
    const int first = attribute == GL_ATTRIBUTE_NORMAL ? 0 : 1;
    const int count = first ? (int)call->arguments[0] : 3;
    const double stride = call->arguments[first + 1];
    enum value_type type = VALUE_ENUM;
    gl_value_type((GLenum)call->arguments[first], &type);
    unsigned types = rules[attribute].types[profile];
    if (!machine->capabilities->missing_calls[CALL_glNormal3x]) {
        types |= TYPE(FIXED);
    }
    if (stride < 0 || count > 4 || count < rules[attribute].least_count[GL_PROFILE_DESKTOP]) {
        return GL_INVALID_VALUE;
    }
    if (!((rules[attribute].types[GL_PROFILE_DESKTOP] | types | TYPE(FIXED)) & (1U << type))) {
        return GL_INVALID_ENUM;
    }
    if (!(types & (1U << type)) || count < rules[attribute].least_count[profile]) {
        gl_machine_skip(machine, "the driver has no %s arrays of %d %s", rules[attribute].name,
                        count, gl_enum_name(gl_type_name(type)));
    }
    struct gl_array *array = &machine->arrays.arrays[attribute];
    array->type = type;
    array->count = count;
    array->stride = stride > 0 ? (size_t)stride : (size_t)count * value_size(type);
    locate(machine, call, machine->arrays.array_buffer, array);
    return GL_NO_ERROR;
}

static GLenum enable_array(struct gl_arrays *arrays, const struct call *call)
{
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        if (gl_attributes[i].name == call->arguments[0]) {
            arrays->arrays[i].enabled = call->info->operation == GL_OPERATION_ENABLE_ARRAY;
            return GL_NO_ERROR;
        }
    }
    return GL_INVALID_ENUM;
}

static GLenum bind_buffer(struct gl_machine *machine, struct gl_buffer **binding, GLuint name)
{
    struct gl_buffer *buffer = machine->arrays.buffers;
    while (buffer && buffer->name != name) {
        buffer = buffer->next;
    }
    if (name && !buffer) {
        buffer = gl_machine_allocate(machine, sizeof *buffer);
        if (buffer) {
            *buffer = (struct gl_buffer){.next = machine->arrays.buffers, .name = name};
            machine->arrays.buffers = buffer;
        }
    }
    *binding = buffer;
    return GL_NO_ERROR;
}

static void write_buffer(struct gl_machine *machine, const struct call *call,
                         struct gl_buffer *buffer, size_t offset, size_t size)
{
    if (size > data_size(call)) {
        gl_machine_fail(machine, call, "%s reads %zu bytes from an array of %zu", call->info->name,
                        size, data_size(call));
    } else if (size && !machine->stopped) {
        memcpy(buffer->bytes + offset, call->data, size);
        memset(buffer->written + offset, true, size);
    }
}

static GLenum buffer_data(struct gl_machine *machine, const struct call *call,
                          struct gl_buffer *buffer)
{
    const double size = call->arguments[1];
    const GLenum usage = (GLenum)call->arguments[3];
    if (size < 0) {
        return GL_INVALID_VALUE;
    }
    if (usage < GL_STREAM_DRAW || usage > GL_DYNAMIC_COPY || usage % 4 == 3) {
        return GL_INVALID_ENUM;
    }
    if (machine->capabilities->profile == GL_PROFILE_ES1 && usage != GL_STATIC_DRAW &&
        usage != GL_DYNAMIC_DRAW) {
        gl_machine_skip(machine, "OpenGL ES 1.1 has no %s", gl_enum_name(usage));
    }
    if (size > MAX_BUFFER_SIZE || (!call->data && call->arguments[2] != 0)) {
        gl_machine_fail(machine, call, "glBufferData needs an array or NULL, and at most %d bytes",
                        MAX_BUFFER_SIZE);
        return GL_NO_ERROR;
    }
    buffer->size = (size_t)size;
    buffer->bytes = gl_machine_allocate(machine, buffer->size + 1);
    buffer->written = gl_machine_allocate(machine, buffer->size + 1);
    write_buffer(machine, call, buffer, 0, call->data ? buffer->size : 0);
    return GL_NO_ERROR;
}

static GLenum buffer_call(struct gl_machine *machine, const struct call *call)
{
    const double *arguments = call->arguments;
    if (arguments[0] != GL_ARRAY_BUFFER && arguments[0] != GL_ELEMENT_ARRAY_BUFFER) {
        return GL_INVALID_ENUM;
    }
    struct gl_buffer **binding = arguments[0] == GL_ARRAY_BUFFER ? &machine->arrays.array_buffer
                                                                 : &machine->arrays.element_buffer;
    if (call->info->operation == GL_OPERATION_BIND_BUFFER) {
        return bind_buffer(machine, binding, (GLuint)arguments[1]);
    }
    if (!*binding) {
        return GL_INVALID_OPERATION;
    }
    gl_machine_use(machine, GL_ROUTE_BUFFERS);
    if (call->info->operation == GL_OPERATION_BUFFER_DATA) {
        return buffer_data(machine, call, *binding);
    }
    if (arguments[1] < 0 || arguments[2] < 0 ||
        arguments[1] + arguments[2] > (double)(*binding)->size) {
        return GL_INVALID_VALUE;
    }
    write_buffer(machine, call, *binding, (size_t)arguments[1], (size_t)arguments[2]);
    return GL_NO_ERROR;
}

GLenum gl_arrays_set(struct gl_machine *machine, const struct call *call)
{
    const int operation = call->info->operation;
    if (operation >= GL_OPERATION_BIND_BUFFER) {
        return machine->gl.in_primitive ? GL_INVALID_OPERATION : buffer_call(machine, call);
    }
    if (machine->gl.in_primitive) {
        gl_machine_skip(machine, "%s is undefined between glBegin and glEnd", call->info->name);
    }
    switch (operation) {
    case GL_OPERATION_VERTEX_POINTER:
        return set_pointer(machine, call, GL_ATTRIBUTE_POSITION);
    case GL_OPERATION_NORMAL_POINTER:
        return set_pointer(machine, call, GL_ATTRIBUTE_NORMAL);
    case GL_OPERATION_COLOR_POINTER:
        return set_pointer(machine, call, GL_ATTRIBUTE_COLOR);
    default:
        return enable_array(&machine->arrays, call);
    }
}

static bool read_element(struct gl_machine *machine, const struct call *call, const char *name,
                         const struct gl_array *array, double index, struct gl_input *input)
{
    const struct gl_buffer *buffer = array->buffer;
    const unsigned char *bytes = buffer ? buffer->bytes : array->bytes;
    const size_t step = value_size(array->type);
    const size_t length = (size_t)array->count * step;
    const double start = (double)array->offset + index * (double)array->stride;
    if (!bytes) {
        return gl_machine_fail(machine, call, "%s reads the %s array, which has no data",
                               call->info->name, name);
    }
    if (index < 0 || start + (double)length > (double)(buffer ? buffer->size : array->size) ||
        (buffer && memchr(buffer->written + (size_t)start, false, length))) {
        return gl_machine_fail(machine, call, "%s reads element %.0f, which the %s array lacks",
                               call->info->name, index, name);
    }
    if ((size_t)start % step) {
        return gl_machine_fail(machine, call, "element %.0f of the %s array is misaligned", index,
                               name);
    }
    *input = (struct gl_input){.type = array->type, .count = array->count, .from_array = true};
    for (size_t i = 0; i < (size_t)array->count; i++) {
        input->values[i] = value_load(array->type, bytes + (size_t)start + i * step);
    }
    return true;
}

/* The elements that a call names: `count` from `first`, or as many indices. */
struct selection {
    double first, count;
    double least, most;
    struct gl_array indices;
};

static GLenum select_indices(struct gl_machine *machine, const struct call *call,
                             struct selection *selection)
{
    const int last = call->info->parameter_count - 1;
    struct gl_array *indices = &selection->indices;
    selection->count = call->arguments[last - 2];
    if (call->info->id == CALL_glDrawRangeElements) {
        selection->least = call->arguments[1];
        selection->most = call->arguments[2];
    }
    if (!gl_value_type((GLenum)call->arguments[last - 1], &indices->type) ||
        !((TYPE(UBYTE) | TYPE(USHORT) | TYPE(UINT)) & (1U << indices->type))) {
        return GL_INVALID_ENUM;
    }
    if (indices->type == VALUE_UINT && machine->capabilities->profile == GL_PROFILE_ES1) {
        gl_machine_skip(machine, "OpenGL ES 1.1 has no 32-bit indices");
    }
    indices->enabled = true;
    indices->count = 1;
    indices->stride = value_size(indices->type);
    locate(machine, call, machine->arrays.element_buffer, indices);
    return selection->most < selection->least ? GL_INVALID_VALUE : GL_NO_ERROR;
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
        const struct gl_array *array = &machine->arrays.arrays[i];
        if (array->enabled &&
            !read_element(machine, call, rules[i].name, array, index.values[0], &inputs[i])) {
            return false;
        }
    }
    return true;
}

void gl_arrays_read(struct gl_machine *machine, const struct call *call,
                    struct gl_elements *elements)
{
    struct selection selection;
    struct gl_input last[GL_ATTRIBUTES];
    *elements = (struct gl_elements){.error = select_elements(machine, call, &selection)};
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        elements->enabled[i] = machine->arrays.arrays[i].enabled;
    }
    /* The last element goes first, so that an absurd count is named as that. */
    if (elements->error || selection.count == 0 ||
        !read_inputs(machine, call, &selection, selection.count - 1, last)) {
        return;
    }
    const size_t count = (size_t)selection.count;
    elements->inputs = gl_machine_allocate(machine, count * sizeof *elements->inputs);
    for (size_t i = 0; i < count && !machine->stopped; i++) {
        read_inputs(machine, call, &selection, (double)i, elements->inputs[i]);
    }
    elements->count = machine->stopped ? 0 : count;
}
