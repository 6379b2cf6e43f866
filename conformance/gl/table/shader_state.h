/* The members of shader_state.def, and the programs that read them. */
#ifndef GL_TABLE_SHADER_STATE_H
#define GL_TABLE_SHADER_STATE_H

#include "conformance/gl/table/calls.h"
#include "conformance/gl/table/script.h"

/* The first argument of readShaderState. No GL enum has these values. */
enum gl_state_member {
    GL_BEFORE_MEMBERS = 0x7A000,
#define MEMBER(constant, ...) constant,
#include "conformance/gl/table/shader_state.def"
    GL_AFTER_MEMBERS
};

enum gl_state_part {
    PART_ZERO = 1,
    PART_ONE,
    PART_SUN_HALF_VECTOR, /* defined only where it is the same for all vertices */
    /* These follow enum glitmus_gl_derived. */
    PART_HALF_VECTOR,
    PART_SPOT_COSINE,
    PART_SCENE_COLOR,
    PART_AMBIENT_PRODUCT,
    PART_DIFFUSE_PRODUCT,
    PART_SPECULAR_PRODUCT,
};

struct gl_member_info {
    const char *text;
    enum gl_language language;
    GLenum face;
    int count;
    GLenum parts[4];
};

/* NULL for any other number. */
const struct gl_member_info *gl_find_member(double member);

enum { GL_PROGRAM_TEXT_SIZE = 4096 };

/*
 * A vertex program that has every member of the language for one light, so that a driver compiles
 * few. It puts a point at the centre, with the member that the vertex's x chooses.
 */
void gl_write_state_program(enum gl_language language, int light, char text[GL_PROGRAM_TEXT_SIZE]);
/* That x. */
int gl_member_index(const struct gl_member_info *member);

#endif
