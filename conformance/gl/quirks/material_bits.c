/* Sets of material properties. */
#include "conformance/gl/quirks/material_bits.h"

#include <string.h>

unsigned gl_face_bits(double face, double name)
{
    const unsigned bits = gl_material_bits(name);
    return (face != GL_BACK ? bits : 0) | (face != GL_FRONT ? bits << GL_MATERIAL_PARAMETERS : 0);
}

unsigned gl_tracked_bits(const struct glitmus_gl_state *state)
{
    return state->color_material
               ? gl_face_bits(state->color_material_face, state->color_material_mode)
               : 0;
}

void gl_copy_materials(struct glitmus_material to[2], const struct glitmus_material from[2],
                       unsigned bits)
{
    for (int i = 0; i < GL_MATERIAL_BITS; i++) {
        const int face = i / GL_MATERIAL_PARAMETERS;
        const int property = i % GL_MATERIAL_PARAMETERS;
        if (!(bits >> i & 1)) {
            continue;
        }
        if (property == GLITMUS_PROPERTY_COUNT) {
            to[face].shininess = from[face].shininess;
        } else {
            memcpy(to[face].colors[property], from[face].colors[property], sizeof(double[4]));
            memcpy(to[face].color_error[property], from[face].color_error[property],
                   sizeof(double[4]));
        }
    }
}
