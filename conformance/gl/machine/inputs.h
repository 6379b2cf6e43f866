/* A vertex's attributes, and the state of the arrays and buffers that supply them. */
#ifndef GL_MACHINE_INPUTS_H
#define GL_MACHINE_INPUTS_H

#include "conformance/gl/table/calls.h"

enum gl_attribute { GL_ATTRIBUTE_NORMAL, GL_ATTRIBUTE_COLOR, GL_ATTRIBUTE_POSITION, GL_ATTRIBUTES };

struct gl_attribute_info {
    GLenum name;                   /* of its array */
    enum gl_call pointer, current; /* the second takes floats */
    size_t count;
};

extern const struct gl_attribute_info gl_attributes[GL_ATTRIBUTES];

/* A normal, a colour or a position, as the case gave it. */
struct gl_input {
    enum value_type type;
    int count; /* 0: not given */
    bool from_array;
    double values[4];
};

/* True if it took another way in than glNormal3f or glColor4f would. */
static inline bool gl_input_is_special(const struct gl_input *input)
{
    return input->count > 0 && (input->from_array || input->type != VALUE_FLOAT);
}

/* What an array call reads. A display list keeps it, because it is read when compiled. */
struct gl_elements {
    GLenum error; /* of a refused call, which reads nothing */
    bool enabled[GL_ATTRIBUTES];
    size_t count;
    struct gl_input (*inputs)[GL_ATTRIBUTES];
};

struct gl_buffer {
    struct gl_buffer *next;
    GLuint name;
    size_t size;
    unsigned char *bytes;
    bool *written; /* for each byte */
};

struct gl_array {
    bool enabled;
    enum value_type type;
    int count;
    size_t stride;
    const struct gl_buffer *buffer; /* NULL: the memory below */
    const unsigned char *bytes;
    size_t size, offset;
};

/* All zero is the initial state. */
struct gl_arrays {
    struct gl_array arrays[GL_ATTRIBUTES];
    struct gl_buffer *buffers, *array_buffer, *element_buffer;
};

#endif
