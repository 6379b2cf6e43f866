/* Which GL functions a context really has, and the ones that the harness itself calls. */
#ifndef DRIVERS_GL_FUNCTIONS_H
#define DRIVERS_GL_FUNCTIONS_H

#include "conformance/drivers/gl/platform.h"
#include "conformance/gl/table/calls.h"

/* Every driver must have these. */
#define BASIC_FUNCTIONS(X)                                                                         \
    X(GetError)                                                                                    \
    X(GetIntegerv)                                                                                 \
    X(Disable)                                                                                     \
    X(Viewport)                                                                                    \
    X(MatrixMode)                                                                                  \
    X(LoadMatrixf)                                                                                 \
    X(ClearColor)                                                                                  \
    X(Clear)                                                                                       \
    X(ReadPixels)                                                                                  \
    X(Color4f)

#define OPTIONAL_FUNCTIONS(X)                                                                      \
    X(Enable)                                                                                      \
    X(StencilFunc)                                                                                 \
    X(StencilOp)                                                                                   \
    X(IsEnabled)                                                                                   \
    X(GetFloatv)                                                                                   \
    X(Begin)                                                                                       \
    X(Vertex2f)                                                                                    \
    X(End)                                                                                         \
    X(EnableClientState)                                                                           \
    X(DisableClientState)                                                                          \
    X(VertexPointer)                                                                               \
    X(DrawArrays)                                                                                  \
    X(FeedbackBuffer)                                                                              \
    X(RenderMode)

#define FRAMEBUFFER_FUNCTIONS(X)                                                                   \
    X(GenFramebuffers, PFNGLGENFRAMEBUFFERSPROC)                                                   \
    X(BindFramebuffer, PFNGLBINDFRAMEBUFFERPROC)                                                   \
    X(GenRenderbuffers, PFNGLGENRENDERBUFFERSPROC)                                                 \
    X(BindRenderbuffer, PFNGLBINDRENDERBUFFERPROC)                                                 \
    X(RenderbufferStorage, PFNGLRENDERBUFFERSTORAGEPROC)                                           \
    X(FramebufferRenderbuffer, PFNGLFRAMEBUFFERRENDERBUFFERPROC)                                   \
    X(CheckFramebufferStatus, PFNGLCHECKFRAMEBUFFERSTATUSPROC)

#define SHADER_FUNCTIONS(X)                                                                        \
    X(CreateShader, PFNGLCREATESHADERPROC)                                                         \
    X(ShaderSource, PFNGLSHADERSOURCEPROC)                                                         \
    X(CompileShader, PFNGLCOMPILESHADERPROC)                                                       \
    X(GetShaderiv, PFNGLGETSHADERIVPROC)                                                           \
    X(GetShaderInfoLog, PFNGLGETSHADERINFOLOGPROC)                                                 \
    X(CreateProgram, PFNGLCREATEPROGRAMPROC)                                                       \
    X(AttachShader, PFNGLATTACHSHADERPROC)                                                         \
    X(LinkProgram, PFNGLLINKPROGRAMPROC)                                                           \
    X(GetProgramiv, PFNGLGETPROGRAMIVPROC)                                                         \
    X(GetProgramInfoLog, PFNGLGETPROGRAMINFOLOGPROC)                                               \
    X(UseProgram, PFNGLUSEPROGRAMPROC)                                                             \
    X(GetUniformLocation, PFNGLGETUNIFORMLOCATIONPROC)                                             \
    X(Uniform1iv, PFNGLUNIFORM1IVPROC)                                                             \
    X(Uniform4iv, PFNGLUNIFORM4IVPROC)

/* A function that the context lacks is NULL. */
struct gl_functions {
    /* NOLINTBEGIN(bugprone-macro-parentheses) */
#define MEMBER(name) __typeof__(gl##name) *name;
#define TYPED_MEMBER(name, type) type name;
    /* NOLINTEND(bugprone-macro-parentheses) */
    MEMBER(GetString)
    BASIC_FUNCTIONS(MEMBER)
    OPTIONAL_FUNCTIONS(MEMBER)
    FRAMEBUFFER_FUNCTIONS(TYPED_MEMBER)
    SHADER_FUNCTIONS(TYPED_MEMBER)
#undef MEMBER
#undef TYPED_MEMBER
    bool has_framebuffers, has_shaders;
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

#endif
