/* Tidy vertex positions for each kind of primitive. */
#ifndef GL_WRITE_PRIMITIVE_SHAPE_H
#define GL_WRITE_PRIMITIVE_SHAPE_H

#include "conformance/gl/table/calls.h"

/* How many vertices make this many primitives. A GL_POLYGON gains a corner for each. */
size_t gl_tidy_vertex_count(GLenum mode, size_t primitives);

/* Within [-1, 1]. Every polygon is convex and counter-clockwise. */
void gl_tidy_position(GLenum mode, size_t count, size_t index, double point[2]);

#endif
