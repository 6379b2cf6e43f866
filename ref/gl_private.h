/* Shared by the files of the GL state machine. */
#ifndef REF_GL_PRIVATE_H
#define REF_GL_PRIVATE_H

#include "ref/gl_enums.h"
#include "ref/glitmus_gl.h"
#include "ref/transform.h"

#define FIXED_ONE 65536.0
/* The two rules for signed integers differ by less than this for 32 bits. */
#define INTEGER_COLOR_ERROR 0x1p-31

/* Table 2.9, for colours and normals. */
void gl_convert(glitmus_enum type, const double *given, int count, double *values, double *errors);

/* Section 2.14.3: copies the current colour into the properties that track it. */
void gl_track_color(struct glitmus_gl_state *state);

/* The index of GL_LIGHTi, or -1. */
static inline int gl_light_index(const struct glitmus_gl *gl, glitmus_enum light)
{
    const glitmus_enum index = light - GL_LIGHT0;
    return index < GLITMUS_MAX_LIGHTS && (int)index < gl->state.setup.light_count ? (int)index : -1;
}

/* A bit for each enum glitmus_property that the parameter names. */
unsigned gl_properties(glitmus_enum name);

/* Where the capability's flag lies in struct glitmus_gl_state. False if there is none. */
bool gl_flag_offset(const struct glitmus_gl *gl, glitmus_enum capability, size_t *offset);

#endif
