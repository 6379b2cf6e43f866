/* Sets of material properties: each face has one bit for every entry of gl_initial_material. */
#ifndef GL_QUIRKS_MATERIAL_BITS_H
#define GL_QUIRKS_MATERIAL_BITS_H

#include "conformance/gl/machine/initial.h"
#include "ref/glitmus_gl.h"

enum { GL_MATERIAL_BITS = 2 * GL_MATERIAL_PARAMETERS };

/* What these arguments of glMaterial or glColorMaterial name. */
unsigned gl_face_bits(double face, double name);
unsigned gl_tracked_bits(const struct glitmus_gl_state *state);
void gl_copy_materials(struct glitmus_material to[2], const struct glitmus_material from[2],
                       unsigned bits);

#endif
