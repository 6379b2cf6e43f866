/* Sets up vertex arrays and buffer objects, and keeps the client attribute stack. */
#include "conformance/gl/machine/arrays.h"

#include <string.h>

#include "conformance/gl/table/names.h"

enum { MAX_BUFFER_SIZE = 1 << 27 };
/* The least GL_MAX_CLIENT_ATTRIB_STACK_DEPTH. */
enum { CLIENT_STACK_DEPTH = 16 };

#define TYPE(name) (1U << VALUE_##name)
#define SIGNED_TYPES (TYPE(SHORT) | TYPE(INT) | TYPE(FLOAT) | TYPE(DOUBLE))
#define ES_TYPES (TYPE(FIXED) | TYPE(FLOAT))

#define COLOR_TYPES (SIGNED_TYPES | TYPE(BYTE) | TYPE(UBYTE) | TYPE(USHORT) | TYPE(UINT))

/* Table 2.4 of each specification, by profile. */
static const struct {
    int least_count[2];
    unsigned types[2];
} rules[GL_ATTRIBUTES] = {
    [GL_ATTRIBUTE_NORMAL] = {{3, 3},
                             {SIGNED_TYPES | TYPE(BYTE), ES_TYPES | TYPE(BYTE) | TYPE(SHORT)}},
    [GL_ATTRIBUTE_COLOR] = {{3, 4}, {COLOR_TYPES, ES_TYPES | TYPE(UBYTE)}},
    [GL_ATTRIBUTE_SECONDARY_COLOR] = {{3, 3}, {COLOR_TYPES, 0}},
    [GL_ATTRIBUTE_POSITION] = {{2, 2}, {SIGNED_TYPES, ES_TYPES | TYPE(BYTE) | TYPE(SHORT)}},
};

/* Table 2.5, from GL_V2F on: how many values each attribute has. They lie in this order. */
static const struct {
    int texture, color, normal, position;
    bool color_bytes;
} interleaved_formats[] = {
    {0, 0, 0, 2, false}, {0, 0, 0, 3, false}, {0, 4, 0, 2, true},  {0, 4, 0, 3, true},
    {0, 3, 0, 3, false}, {0, 0, 3, 3, false}, {0, 4, 3, 3, false}, {2, 0, 0, 3, false},
    {4, 0, 0, 4, false}, {2, 4, 0, 3, true},  {2, 3, 0, 3, false}, {2, 0, 3, 3, false},
    {2, 4, 3, 3, false}, {4, 4, 3, 4, false},
};

static size_t data_size(const struct call *call)
{
    return call->data ? call->data_count * value_size(call->data_type) : 0;
}

bool gl_array_locate(struct gl_machine *machine, const struct call *call,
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
    array->value_size = value_size(call->data_type);
    array->offset = call->data ? 0 : (size_t)offset;
    return true;
}

static void require(struct gl_machine *machine, enum gl_feature feature, GLenum name)
{
    if (!(machine->capabilities->features & feature)) {
        gl_machine_skip(machine, "the driver has no arrays of %s", gl_enum_name(name));
    }
}

/* The types of OpenGL 2.1 and ES 1.1. */
static GLenum check_plain_format(struct gl_machine *machine, enum gl_attribute attribute,
                                 const struct gl_input *format)
{
    const int profile = machine->capabilities->profile;
    unsigned types = rules[attribute].types[profile];
    if (!machine->capabilities->missing_calls[CALL_glNormal3x] &&
        attribute != GL_ATTRIBUTE_SECONDARY_COLOR) {
        types |= TYPE(FIXED);
    }
    if (!((rules[attribute].types[GL_PROFILE_DESKTOP] | types | TYPE(FIXED)) &
          (1U << format->type))) {
        return GL_INVALID_ENUM;
    }
    if (!(types & (1U << format->type)) || format->count < rules[attribute].least_count[profile]) {
        gl_machine_skip(machine, "the driver has no %s arrays of %d %s",
                        gl_attributes[attribute].noun, format->count,
                        gl_enum_name(gl_type_name(format->type)));
    }
    return GL_NO_ERROR;
}

static GLenum read_format(struct gl_machine *machine, enum gl_attribute attribute, int size,
                          GLenum type, struct gl_input *format)
{
    const bool packed = gl_is_packed(type);
    const bool secondary = attribute == GL_ATTRIBUTE_SECONDARY_COLOR;
    *format = (struct gl_input){.type = VALUE_ENUM, .count = size, .from_array = true};
    if (size == GL_BGRA && (secondary || attribute == GL_ATTRIBUTE_COLOR)) {
        require(machine, GL_FEATURE_BGRA_ARRAYS, GL_BGRA);
        if (type != GL_UNSIGNED_BYTE && !packed) {
            gl_machine_skip(machine,
                            "versions of OpenGL raise different errors for this GL_BGRA array");
        }
        format->bgra = true;
        format->count = 4;
    } else if (size > 4 || size < rules[attribute].least_count[GL_PROFILE_DESKTOP]) {
        return GL_INVALID_VALUE;
    } else if (secondary && size == 4 && !packed) {
        gl_machine_skip(machine, "versions of OpenGL differ on secondary colours of size 4");
    }
    if (!packed && type != GL_HALF_FLOAT) {
        gl_value_type(type, &format->type);
        return check_plain_format(machine, attribute, format);
    }
    require(machine, packed ? GL_FEATURE_PACKED_ARRAYS : GL_FEATURE_HALF_ARRAYS, type);
    if (packed && format->count != 4 && attribute != GL_ATTRIBUTE_NORMAL) {
        return GL_INVALID_OPERATION;
    }
    gl_storage_type(type, &format->type);
    format->encoding = type;
    format->count = packed ? 1 : format->count;
    return GL_NO_ERROR;
}

static size_t element_size(const struct gl_input *format)
{
    return (size_t)format->count * value_size(format->type);
}

static GLenum set_pointer(struct gl_machine *machine, const struct call *call,
                          enum gl_attribute attribute)
{
    const int first = attribute == GL_ATTRIBUTE_NORMAL ? 0 : 1;
    const double stride = call->arguments[first + 1];
    struct gl_input format;
    const GLenum error = stride < 0
                             ? GL_INVALID_VALUE
                             : read_format(machine, attribute, first ? (int)call->arguments[0] : 3,
                                           (GLenum)call->arguments[first], &format);
    if (!error) {
        struct gl_array *array = &machine->arrays.client.arrays[attribute];
        array->format = format;
        array->stride = stride > 0 ? (size_t)stride : element_size(&format);
        gl_array_locate(machine, call, machine->arrays.client.array_buffer, array);
    }
    return error;
}

static GLenum interleave(struct gl_machine *machine, const struct call *call)
{
    const size_t row = (GLenum)call->arguments[0] - GL_V2F;
    if (call->arguments[1] < 0) {
        return GL_INVALID_VALUE;
    }
    if (row >= COUNT_OF(interleaved_formats)) {
        return GL_INVALID_ENUM;
    }
    const struct {
        enum gl_attribute attribute;
        int count;
        enum value_type type;
    } parts[GL_ATTRIBUTES] = {
        {GL_ATTRIBUTE_COLOR, interleaved_formats[row].color,
         interleaved_formats[row].color_bytes ? VALUE_UBYTE : VALUE_FLOAT},
        {GL_ATTRIBUTE_SECONDARY_COLOR, 0, VALUE_FLOAT},
        {GL_ATTRIBUTE_NORMAL, interleaved_formats[row].normal, VALUE_FLOAT},
        {GL_ATTRIBUTE_POSITION, interleaved_formats[row].position, VALUE_FLOAT},
    };
    struct gl_client_state *client = &machine->arrays.client;
    size_t offset = (size_t)interleaved_formats[row].texture * sizeof(GLfloat);
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        struct gl_array *array = &client->arrays[parts[i].attribute];
        array->enabled = parts[i].count > 0;
        if (array->enabled) {
            array->format = (struct gl_input){
                .type = parts[i].type, .count = parts[i].count, .from_array = true};
            gl_array_locate(machine, call, client->array_buffer, array);
            array->offset += offset;
            offset += element_size(&array->format);
        }
    }
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        if (client->arrays[i].enabled) {
            client->arrays[i].stride = call->arguments[1] > 0 ? (size_t)call->arguments[1] : offset;
        }
    }
    gl_machine_use(machine, GL_ROUTE_INTERLEAVED);
    return GL_NO_ERROR;
}

static GLenum push_client_state(struct gl_machine *machine, GLbitfield mask)
{
    struct gl_arrays *arrays = &machine->arrays;
    if (arrays->pushed_count == CLIENT_STACK_DEPTH) {
        return GL_STACK_OVERFLOW;
    }
    struct gl_pushed_client_state *top = gl_machine_allocate(machine, sizeof *top);
    if (top) {
        *top = (struct gl_pushed_client_state){arrays->pushed, mask, arrays->client};
        arrays->pushed = top;
        arrays->pushed_count++;
    }
    return GL_NO_ERROR;
}

static GLenum pop_client_state(struct gl_machine *machine)
{
    struct gl_arrays *arrays = &machine->arrays;
    gl_machine_use(machine, GL_ROUTE_CLIENT_STACK);
    if (!arrays->pushed) {
        return GL_STACK_UNDERFLOW;
    }
    if (arrays->pushed->mask & GL_CLIENT_VERTEX_ARRAY_BIT) {
        arrays->client = arrays->pushed->state;
    }
    arrays->pushed = arrays->pushed->below;
    arrays->pushed_count--;
    return GL_NO_ERROR;
}

static GLenum enable_array(struct gl_arrays *arrays, const struct call *call)
{
    for (int i = 0; i < GL_ATTRIBUTES; i++) {
        if (gl_attributes[i].name == call->arguments[0]) {
            arrays->client.arrays[i].enabled = call->info->operation == GL_OPERATION_ENABLE_ARRAY;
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
        memset(buffer->written + offset, (int)value_size(call->data_type), size);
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
    struct gl_buffer **binding = arguments[0] == GL_ARRAY_BUFFER
                                     ? &machine->arrays.client.array_buffer
                                     : &machine->arrays.client.element_buffer;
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
    case GL_OPERATION_SECONDARY_COLOR_POINTER:
        return set_pointer(machine, call, GL_ATTRIBUTE_SECONDARY_COLOR);
    case GL_OPERATION_INTERLEAVED_ARRAYS:
        return interleave(machine, call);
    case GL_OPERATION_PUSH_CLIENT_ATTRIB:
        return push_client_state(machine, (GLbitfield)call->arguments[0]);
    case GL_OPERATION_POP_CLIENT_ATTRIB:
        return pop_client_state(machine);
    default:
        return enable_array(&machine->arrays, call);
    }
}
