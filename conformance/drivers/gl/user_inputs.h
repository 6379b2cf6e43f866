/* The uniforms and attributes of a user's linked shader, each with what feeds it. */
#ifndef DRIVERS_GL_USER_INPUTS_H
#define DRIVERS_GL_USER_INPUTS_H

#include "conformance/drivers/gl/user_state.h"
#include "conformance/drivers/shader/source.h"

#define INPUT_FUNCTIONS(X)                                                                         \
    X(GetActiveUniform, void, GLuint, GLuint, GLsizei, GLsizei *, GLint *, GLenum *, GLchar *)     \
    X(GetActiveAttrib, void, GLuint, GLuint, GLsizei, GLsizei *, GLint *, GLenum *, GLchar *)      \
    X(GetAttribLocation, GLint, GLuint, const GLchar *)                                            \
    X(VertexAttrib4fv, void, GLuint, const GLfloat *)

struct user_shader {
    struct shader_source vertex, fragment;
    struct bindings bindings;
    bool gives_no_color; /* then the bindings may hold a guess at its output */
};

struct user_input {
    bool attribute;
    GLint location;
    const struct glsl_type *type;
    gl_function set; /* the glUniform for its type */
    struct expression expression;
    int index;
};

/* All zero is empty. */
struct user_inputs {
    /* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define MEMBER(name, result, ...) result(GLAPIENTRY *name)(__VA_ARGS__);
    INPUT_FUNCTIONS(MEMBER)
#undef MEMBER
    struct user_input *inputs;
    size_t count, capacity;
    struct arena arena;
    struct expression_uses uses; /* of them all; `lights` counts what i stands for too */
    bool has_attributes, has_samplers;
};

/* Fails with a bindings file to start from, if anything is not fed or no colour comes out. */
bool user_inputs_find(struct user_inputs *inputs, const struct user_shader *shader,
                      struct platform *platform, const struct gl_functions *gl, GLuint program,
                      struct error *error);
void user_inputs_free(struct user_inputs *inputs);

void user_inputs_set_uniforms(const struct user_inputs *inputs, const struct user_state *state);

/* Returns whether that has issued the vertex, as setting attribute 0 does. */
bool user_inputs_set_attributes(const struct user_inputs *inputs, const struct user_state *state);

#endif
