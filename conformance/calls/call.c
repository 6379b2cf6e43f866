/* Stores and loads a call's typed values, and grows lists of calls. */
#include "conformance/calls/call.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

union value {
    int8_t byte;
    uint8_t ubyte;
    int16_t short_;
    uint16_t ushort;
    int32_t int_;
    uint32_t uint;
    float float_;
    double double_;
};

size_t value_size(enum value_type type)
{
    switch (type) {
    case VALUE_BYTE:
    case VALUE_UBYTE:
        return 1;
    case VALUE_SHORT:
    case VALUE_USHORT:
        return 2;
    case VALUE_DOUBLE:
        return 8;
    default:
        return 4;
    }
}

const char *value_type_name(enum value_type type)
{
    static const char *const names[] = {
        [VALUE_ENUM] = "GLenum",   [VALUE_BITS] = "GLbitfield", [VALUE_BYTE] = "GLbyte",
        [VALUE_UBYTE] = "GLubyte", [VALUE_SHORT] = "GLshort",   [VALUE_USHORT] = "GLushort",
        [VALUE_INT] = "GLint",     [VALUE_UINT] = "GLuint",     [VALUE_FIXED] = "GLfixed",
        [VALUE_FLOAT] = "GLfloat", [VALUE_DOUBLE] = "GLdouble",
    };
    return names[type];
}

static union value encode(enum value_type type, double value)
{
    if (type == VALUE_FLOAT) {
        return (union value){.float_ = (float)value};
    }
    if (type == VALUE_DOUBLE) {
        return (union value){.double_ = value};
    }
    const uint32_t bits = fabs(value) < 0x1p62 ? (uint32_t)(int64_t)value : 0;
    switch (value_size(type)) {
    case 1:
        return (union value){.ubyte = (uint8_t)bits};
    case 2:
        return (union value){.ushort = (uint16_t)bits};
    default:
        return (union value){.uint = bits};
    }
}

static double decode(enum value_type type, union value value)
{
    switch (type) {
    case VALUE_BYTE:
        return value.byte;
    case VALUE_UBYTE:
        return value.ubyte;
    case VALUE_SHORT:
        return value.short_;
    case VALUE_USHORT:
        return value.ushort;
    case VALUE_INT:
    case VALUE_FIXED:
        return value.int_;
    case VALUE_FLOAT:
        return value.float_;
    case VALUE_DOUBLE:
        return value.double_;
    default:
        return value.uint;
    }
}

double value_round(enum value_type type, double value)
{
    return decode(type, encode(type, value));
}

double value_load(enum value_type type, const void *address)
{
    union value value = {.double_ = 0};
    if (type == VALUE_FLOAT) { /* by far the commonest, so it gets a copy of constant size */
        memcpy(&value, address, sizeof(float));
        return value.float_;
    }
    memcpy(&value, address, value_size(type));
    return decode(type, value);
}

void value_store(enum value_type type, double value, void *address)
{
    const union value encoded = encode(type, value);
    if (type == VALUE_FLOAT) {
        memcpy(address, &encoded, sizeof(float));
    } else {
        memcpy(address, &encoded, value_size(type));
    }
}

size_t call_count_vectors(const struct call_info *info, int count)
{
    size_t vectors = 0;
    for (int i = 0; i < count; i++) {
        vectors += parameter_is_vector(&info->parameters[i]);
    }
    return vectors;
}

size_t call_vector_start(const struct call *call, int index)
{
    return call_count_vectors(call->info, index) ? call->data_count / 2 : 0;
}

double call_element(const struct call *call, size_t index)
{
    const unsigned char *bytes = call->data;
    return value_load(call->data_type, bytes + index * value_size(call->data_type));
}

enum value_type call_bare_type(const struct call *call)
{
    return call->info->data_type ? call->info->data_type(call) : VALUE_FLOAT;
}

void call_list_share(struct call_list *list, const struct call *call)
{
    if (list->failed || !ARRAY_RESERVE(list->calls, list->capacity, list->count + 1)) {
        list->failed = true;
        return;
    }
    list->calls[list->count++] = *call;
}

void call_list_copy(struct call_list *list, const struct call *call)
{
    struct call copy = *call;
    if (call->data) {
        copy.data =
            arena_copy(&list->arena, call->data, call->data_count * value_size(call->data_type));
        list->failed |= !copy.data;
    }
    call_list_share(list, &copy);
}

void call_list_pack(struct call_list *list, const struct call *call, const double *values,
                    size_t count)
{
    const size_t size = value_size(call->data_type);
    unsigned char *bytes = arena_alloc(&list->arena, count * size);
    if (!bytes) {
        list->failed = true;
        return;
    }
    for (size_t i = 0; i < count; i++) {
        value_store(call->data_type, values[i], bytes + i * size);
    }
    struct call packed = *call;
    packed.data = bytes;
    packed.data_count = (uint32_t)count;
    call_list_share(list, &packed);
}

void call_list_append(struct call_list *list, const struct call_list *other)
{
    list->failed |= other->failed;
    for (size_t i = 0; i < other->count; i++) {
        call_list_copy(list, &other->calls[i]);
    }
}

void call_list_clear(struct call_list *list)
{
    list->count = 0;
    list->failed = false;
    arena_clear(&list->arena);
}

void call_list_free(struct call_list *list)
{
    free(list->calls);
    arena_free(&list->arena);
    *list = (struct call_list){0};
}
