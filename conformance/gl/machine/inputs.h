/* A vertex's attributes, and the state of the arrays and buffers that supply them. */
#ifndef GL_MACHINE_INPUTS_H
#define GL_MACHINE_INPUTS_H

#include "conformance/gl/table/calls.h"

enum gl_attribute {
    GL_ATTRIBUTE_NORMAL,
    GL_ATTRIBUTE_COLOR,
    GL_ATTRIBUTE_SECONDARY_COLOR,
    GL_ATTRIBUTE_POSITION,
    GL_ATTRIBUTES
};

struct gl_attribute_info {
    GLenum name;                   /* of its array */
    enum gl_call pointer, current; /* the second takes floats */
    size_t count;
    const char *noun;
};

extern const struct gl_attribute_info gl_attributes[GL_ATTRIBUTES];

/* A normal, a colour or a position, as the case gave it. */
struct gl_input {
    enum value_type type;
    int count;       /* 0: not given */
    GLenum encoding; /* 0, or GL_HALF_FLOAT or a packed type, whose bits the values hold */
    bool from_array, bgra;
    double values[4];
};

/* Its components in GL's order. Returns their number, and in `type` how table 2.9 scales them. */
int gl_input_decode(const struct gl_input *input, double components[4], GLenum *type);

static inline bool gl_is_packed(GLenum type)
{
    return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
}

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
    size_t draw_count; /* for glMultiDraw*, which shares the elements out among its draws */
    size_t *draw_lengths;
};

struct gl_buffer {
    struct gl_buffer *next;
    GLuint name;
    size_t size;
    unsigned char *bytes;
    unsigned char *written; /* for each byte: the size of the value that it came in, or 0 */
};

struct gl_array {
    bool enabled;
    struct gl_input format; /* of each element */
    size_t stride;
    const struct gl_buffer *buffer; /* NULL: the memory below */
    const unsigned char *bytes;
    size_t size, offset;
    size_t value_size; /* of the values that the memory was given as */
};

/* What GL_CLIENT_VERTEX_ARRAY_BIT saves (tables 6.6 to 6.8). */
struct gl_client_state {
    struct gl_array arrays[GL_ATTRIBUTES];
    struct gl_buffer *array_buffer, *element_buffer;
};

struct gl_pushed_client_state {
    struct gl_pushed_client_state *below;
    GLbitfield mask;
    struct gl_client_state state;
};

/* All zero is the initial state. */
struct gl_arrays {
    struct gl_client_state client;
    struct gl_buffer *buffers;
    struct gl_pushed_client_state *pushed;
    int pushed_count;
};

#endif
