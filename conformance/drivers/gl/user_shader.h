/* A user's GLSL that stands in for fixed-function lighting. docs/shaders.md describes its use. */
#ifndef DRIVERS_GL_USER_SHADER_H
#define DRIVERS_GL_USER_SHADER_H

#include "conformance/drivers/gl/user_inputs.h"
#include "ref/glitmus_gl.h"

/* The shader as linked in one context. All zero is none. */
struct user_program {
    GLuint name;
    struct user_inputs inputs;
    struct user_state state;
    struct glitmus_gl
        *current;        /* keeps the normal and the colour, which glBegin hides from queries */
    bool bypassed;       /* for unlit drawing, if the shader has no glitmus_lighting */
    bool in_begin;       /* between glBegin and glEnd */
    bool adds_color_sum; /* GL_COLOR_SUM is on for this draw alone */
};

/* Free it also after a failure. */
bool user_shader_read(struct user_shader *shader, const struct driver_options *options,
                      struct error *error);
void user_shader_free(struct user_shader *shader);

/* Compiles and links it in the current context, and leaves it in use. Free it also after a failure.
 */
bool user_program_install(struct user_program *program, const struct user_shader *shader,
                          struct platform *platform, const struct gl_functions *gl, int light_count,
                          struct error *error);
void user_program_free(struct user_program *program);

/* Takes away what cannot be asked of the installed shader. */
void user_program_restrict(const struct user_program *program, const struct user_shader *shader,
                           struct capabilities *capabilities);

/* Like gl_invoke, with the shader's inputs brought up to date before each draw and vertex. */
void user_program_invoke(struct user_program *program, const struct gl_functions *gl,
                         const struct call *call, struct gl_output *output);

#endif
