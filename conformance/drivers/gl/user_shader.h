/* A user's GLSL that stands in for fixed-function lighting. docs/shaders.md lists its uniforms. */
#ifndef DRIVERS_GL_USER_SHADER_H
#define DRIVERS_GL_USER_SHADER_H

#include "conformance/drivers/gl/functions.h"

struct shader_source {
    const char *path; /* NULL: this stage stays fixed-function */
    char *text;
};

struct user_shader {
    struct shader_source vertex, fragment;
};

enum user_uniform {
    UNIFORM_LIGHTING,
    UNIFORM_LOCAL_VIEWER,
    UNIFORM_TWO_SIDE,
    UNIFORM_SEPARATE_SPECULAR,
    UNIFORM_NORMALIZE,
    UNIFORM_RESCALE_NORMAL,
    UNIFORM_LIGHT_ENABLED,
    UNIFORM_FRONT_TRACKS,
    UNIFORM_BACK_TRACKS,
    UNIFORM_COUNT
};

/* The shader as linked in one context. */
struct user_program {
    GLuint name;
    GLint locations[UNIFORM_COUNT];
    int light_count;
    bool bypassed;       /* for unlit drawing, if the shader has no glitmus_lighting */
    bool in_begin;       /* between glBegin and glEnd */
    bool adds_color_sum; /* GL_COLOR_SUM is on for this draw alone */
};

/* Free it also after a failure. */
bool user_shader_read(struct user_shader *shader, const struct driver_options *options,
                      struct error *error);
void user_shader_free(struct user_shader *shader);

/* Takes away what cannot be asked of a shader. */
void user_shader_restrict(const struct user_shader *shader, struct capabilities *capabilities);

/* Compiles and links it in the current context, and leaves it in use. */
bool user_program_install(struct user_program *program, const struct user_shader *shader,
                          const struct gl_functions *gl, int light_count, struct error *error);

/* Like gl_invoke, with the uniforms brought up to date before each draw. */
void user_program_invoke(struct user_program *program, const struct gl_functions *gl,
                         const struct call *call, struct gl_output *output);

#endif
