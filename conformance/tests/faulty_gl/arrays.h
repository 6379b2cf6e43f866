/* Sections 2.8 and 2.9: vertex arrays and buffer objects. Drawing submits one vertex at a time. */
#ifndef FAULTY_GL_ARRAYS_H
#define FAULTY_GL_ARRAYS_H

#include "conformance/tests/faulty_gl/context.h"

double read_value(const void *data, GLenum type, size_t index);
/* Converts `count` values, by table 2.9 if `mapped`, and fills up from (0, 0, 0, 1). */
struct vec read_values(const void *data, GLenum type, int count, bool mapped);

/* NULL if the array is not one of ours. */
struct array *array_named(GLenum name);

void enable_client_state(GLenum name);
void disable_client_state(GLenum name);
void vertex_pointer(GLint size, GLenum type, GLsizei stride, const void *pointer);
void normal_pointer(GLenum type, GLsizei stride, const void *pointer);
void color_pointer(GLint size, GLenum type, GLsizei stride, const void *pointer);
void secondary_pointer(GLint size, GLenum type, GLsizei stride, const void *pointer);
void texture_pointer(GLint size, GLenum type, GLsizei stride, const void *pointer);
void array_element(GLint index);
void draw_arrays(GLenum mode, GLint first, GLsizei count);
void draw_elements(GLenum mode, GLsizei count, GLenum type, const void *indices);
void draw_range_elements(GLenum mode, GLuint start, GLuint end, GLsizei count, GLenum type,
                         const void *indices);
void bind_buffer(GLenum target, GLuint name);
void buffer_data(GLenum target, GLsizeiptr size, const void *data, GLenum usage);
void buffer_sub_data(GLenum target, GLintptr offset, GLsizeiptr size, const void *data);
void delete_buffers(GLsizei count, const GLuint *names);

/* array_groups.c */
void interleaved_arrays(GLenum format, GLsizei stride, const void *pointer);
void multi_draw_arrays(GLenum mode, const GLint *first, const GLsizei *count, GLsizei draws);
void multi_draw_elements(GLenum mode, const GLsizei *count, GLenum type, const void *const *indices,
                         GLsizei draws);
void push_client_attrib(GLbitfield mask);
void pop_client_attrib(void);

#endif
