/* Sections 2.8 and 6.1.15: the calls that set, draw or save several arrays or ranges at once. */
#include <stdint.h>
#include <string.h>

#include "conformance/tests/faulty_gl/arrays.h"

/* Table 2.5. Offsets and the stride are in floats. */
static const struct {
    GLenum name;
    int texture, color, position;
    GLenum color_type;
    int color_at, normal_at, position_at, stride; /* -1: no normal */
} formats[] = {
    {GL_V2F, 0, 0, 2, 0, 0, -1, 0, 2},
    {GL_V3F, 0, 0, 3, 0, 0, -1, 0, 3},
    {GL_C4UB_V2F, 0, 4, 2, GL_UNSIGNED_BYTE, 0, -1, 1, 3},
    {GL_C4UB_V3F, 0, 4, 3, GL_UNSIGNED_BYTE, 0, -1, 1, 4},
    {GL_C3F_V3F, 0, 3, 3, GL_FLOAT, 0, -1, 3, 6},
    {GL_N3F_V3F, 0, 0, 3, 0, 0, 0, 3, 6},
    {GL_C4F_N3F_V3F, 0, 4, 3, GL_FLOAT, 0, 4, 7, 10},
    {GL_T2F_V3F, 2, 0, 3, 0, 0, -1, 2, 5},
    {GL_T4F_V4F, 4, 0, 4, 0, 0, -1, 4, 8},
    {GL_T2F_C4UB_V3F, 2, 4, 3, GL_UNSIGNED_BYTE, 2, -1, 3, 6},
    {GL_T2F_C3F_V3F, 2, 3, 3, GL_FLOAT, 2, -1, 5, 8},
    {GL_T2F_N3F_V3F, 2, 0, 3, 0, 0, 2, 5, 8},
    {GL_T2F_C4F_N3F_V3F, 2, 4, 3, GL_FLOAT, 2, 6, 9, 12},
    {GL_T4F_C4F_N3F_V4F, 4, 4, 4, GL_FLOAT, 4, 8, 11, 15},
};

static void interleave(enum array_kind kind, int size, GLenum type, GLsizei stride,
                       const void *pointer, int offset)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the pointer may be an offset into a buffer. */
    const void *start = (const void *)((uintptr_t)pointer + (uintptr_t)offset * sizeof(GLfloat));
    gl->arrays[kind].enabled = false;
    if (size > 0) {
        gl->arrays[kind] = (struct array){true, size, type, stride, gl->array_buffer, start};
    }
}

void interleaved_arrays(GLenum format, GLsizei stride, const void *pointer)
{
    for (size_t i = 0; stride >= 0 && i < sizeof formats / sizeof *formats; i++) {
        if (formats[i].name == format) {
            const int slip = PLANTED(state_interleaved_offset) ? formats[i].texture : 0;
            stride = stride ? stride : formats[i].stride * (GLsizei)sizeof(GLfloat);
            interleave(SECONDARY_ARRAY, 0, 0, stride, pointer, 0);
            interleave(TEXTURE_ARRAY, formats[i].texture, GL_FLOAT, stride, pointer, 0);
            interleave(COLOR_ARRAY, formats[i].color, formats[i].color_type, stride, pointer,
                       formats[i].color_at);
            interleave(NORMAL_ARRAY, formats[i].normal_at < 0 ? 0 : 3, GL_FLOAT, stride, pointer,
                       formats[i].normal_at - slip);
            interleave(VERTEX_ARRAY, formats[i].position, GL_FLOAT, stride, pointer,
                       formats[i].position_at);
            return;
        }
    }
    raise_error(stride < 0 ? GL_INVALID_VALUE : GL_INVALID_ENUM);
}

void multi_draw_arrays(GLenum mode, const GLint *first, const GLsizei *count, GLsizei draws)
{
    for (GLsizei i = 0; i < draws; i++) {
        draw_arrays(mode, first[i], count[i]);
    }
}

void multi_draw_elements(GLenum mode, const GLsizei *count, GLenum type, const void *const *indices,
                         GLsizei draws)
{
    for (GLsizei i = 0; i < draws; i++) {
        draw_elements(mode, count[i], type, indices[PLANTED(state_multi_draw_offset) ? 0 : i]);
    }
}

void push_client_attrib(GLbitfield mask)
{
    if (gl->client_saved_count == ATTRIB_DEPTH) {
        raise_error(GL_STACK_OVERFLOW);
        return;
    }
    const int top = gl->client_saved_count++;
    gl->client_saved[top].mask = mask;
    gl->client_saved[top].array_buffer = gl->array_buffer;
    gl->client_saved[top].element_buffer = gl->element_buffer;
    memcpy(gl->client_saved[top].arrays, gl->arrays, sizeof gl->arrays);
}

void pop_client_attrib(void)
{
    if (gl->client_saved_count == 0) {
        raise_error(GL_STACK_UNDERFLOW);
        return;
    }
    const int top = --gl->client_saved_count;
    if (PLANTED(state_client_pop_normals)) {
        gl->client_saved[top].arrays[NORMAL_ARRAY].enabled = gl->arrays[NORMAL_ARRAY].enabled;
    }
    if (gl->client_saved[top].mask & GL_CLIENT_VERTEX_ARRAY_BIT) {
        gl->array_buffer = gl->client_saved[top].array_buffer;
        gl->element_buffer = gl->client_saved[top].element_buffer;
        memcpy(gl->arrays, gl->client_saved[top].arrays, sizeof gl->arrays);
    }
}
