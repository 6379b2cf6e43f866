/* Which GL functions a context really has, and the ones that the harness itself calls. */
#ifndef DRIVERS_GL_FUNCTIONS_H
#define DRIVERS_GL_FUNCTIONS_H

#include "conformance/drivers/gl/platform.h"
#include "conformance/gl/table/calls.h"

/* X(name, result, parameters...), spelled out since a small GL's headers may lack them. */

/* Every driver must have these. */
#define BASIC_FUNCTIONS(X)                                                                         \
    X(GetError, GLenum, void)                                                                      \
    X(GetIntegerv, void, GLenum, GLint *)                                                          \
    X(Disable, void, GLenum)                                                                       \
    X(Viewport, void, GLint, GLint, GLsizei, GLsizei)                                              \
    X(MatrixMode, void, GLenum)                                                                    \
    X(LoadMatrixf, void, const GLfloat *)                                                          \
    X(ClearColor, void, GLfloat, GLfloat, GLfloat, GLfloat)                                        \
    X(Clear, void, GLbitfield)                                                                     \
    X(ReadPixels, void, GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void *)                    \
    X(Color4f, void, GLfloat, GLfloat, GLfloat, GLfloat)

#define OPTIONAL_FUNCTIONS(X)                                                                      \
    X(Enable, void, GLenum)                                                                        \
    X(StencilFunc, void, GLenum, GLint, GLuint)                                                    \
    X(StencilOp, void, GLenum, GLenum, GLenum)                                                     \
    X(IsEnabled, GLboolean, GLenum)                                                                \
    X(GetFloatv, void, GLenum, GLfloat *)                                                          \
    X(Begin, void, GLenum)                                                                         \
    X(Vertex2f, void, GLfloat, GLfloat)                                                            \
    X(End, void, void)                                                                             \
    X(EnableClientState, void, GLenum)                                                             \
    X(DisableClientState, void, GLenum)                                                            \
    X(VertexPointer, void, GLint, GLenum, GLsizei, const void *)                                   \
    X(DrawArrays, void, GLenum, GLint, GLsizei)                                                    \
    X(FeedbackBuffer, void, GLsizei, GLenum, GLfloat *)                                            \
    X(RenderMode, GLint, GLenum)

#define FRAMEBUFFER_FUNCTIONS(X)                                                                   \
    X(GenFramebuffers, void, GLsizei, GLuint *)                                                    \
    X(BindFramebuffer, void, GLenum, GLuint)                                                       \
    X(GenRenderbuffers, void, GLsizei, GLuint *)                                                   \
    X(BindRenderbuffer, void, GLenum, GLuint)                                                      \
    X(RenderbufferStorage, void, GLenum, GLenum, GLsizei, GLsizei)                                 \
    X(FramebufferRenderbuffer, void, GLenum, GLenum, GLenum, GLuint)                               \
    X(CheckFramebufferStatus, GLenum, GLenum)

#define SHADER_FUNCTIONS(X)                                                                        \
    X(CreateShader, GLuint, GLenum)                                                                \
    X(ShaderSource, void, GLuint, GLsizei, const GLchar *const *, const GLint *)                   \
    X(CompileShader, void, GLuint)                                                                 \
    X(GetShaderiv, void, GLuint, GLenum, GLint *)                                                  \
    X(GetShaderInfoLog, void, GLuint, GLsizei, GLsizei *, GLchar *)                                \
    X(CreateProgram, GLuint, void)                                                                 \
    X(AttachShader, void, GLuint, GLuint)                                                          \
    X(LinkProgram, void, GLuint)                                                                   \
    X(GetProgramiv, void, GLuint, GLenum, GLint *)                                                 \
    X(GetProgramInfoLog, void, GLuint, GLsizei, GLsizei *, GLchar *)                               \
    X(UseProgram, void, GLuint)                                                                    \
    X(GetUniformLocation, GLint, GLuint, const GLchar *)                                           \
    X(Uniform1iv, void, GLint, GLsizei, const GLint *)                                             \
    X(Uniform4iv, void, GLint, GLsizei, const GLint *)

#define ARB_PROGRAM_FUNCTIONS(X)                                                                   \
    X(BindProgramARB, void, GLenum, GLuint)                                                        \
    X(ProgramStringARB, void, GLenum, GLenum, GLsizei, const void *)

typedef const GLubyte *GLAPIENTRY gl_string_getter(GLenum name);

/* A function that the context lacks is NULL. */
struct gl_functions {
    gl_string_getter *GetString;
    /* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define MEMBER(name, result, ...) result(GLAPIENTRY *name)(__VA_ARGS__);
    BASIC_FUNCTIONS(MEMBER)
    OPTIONAL_FUNCTIONS(MEMBER)
    FRAMEBUFFER_FUNCTIONS(MEMBER)
    SHADER_FUNCTIONS(MEMBER)
    ARB_PROGRAM_FUNCTIONS(MEMBER)
#undef MEMBER
    bool has_framebuffers, has_shaders, has_arb_programs;
    enum gl_profile profile;
    int version; /* 21 for 2.1 */
    const char *extensions;
    gl_function calls[GL_CALL_COUNT]; /* those of cases, by call_info.id */
};

/* For the platform's current context. */
bool gl_functions_load(struct gl_functions *gl, struct platform *platform, struct error *error);

/* Whether the context is of this version or later, or else has the extension. */
bool gl_offers(const struct gl_functions *gl, int version, const char *extension);

/* Fills in all but what depends on the framebuffer. */
void gl_describe(const struct gl_functions *gl, struct driver_identity *identity);

/* The first error that is pending. The others are dropped. */
GLenum gl_take_error(const struct gl_functions *gl);

/* Draws vertices of (x, y) by whichever means the driver has, and leaves no state changed. */
bool gl_can_draw(const struct gl_functions *gl);
void gl_draw_plainly(const struct gl_functions *gl, GLenum mode, const GLfloat *vertices,
                     int count);

#endif
