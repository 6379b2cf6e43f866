/* The real GL. It sees only unlit vertices in eye coordinates, and calls that are not ours. */
#ifndef FAULTY_GL_REAL_H
#define FAULTY_GL_REAL_H

#include <GL/gl.h>

#define REAL_FUNCTIONS(X)                                                                          \
    X(void, Begin, (GLenum))                                                                       \
    X(void, End, (void))                                                                           \
    X(void, Vertex4fv, (const GLfloat *))                                                          \
    X(void, Color4fv, (const GLfloat *))                                                           \
    X(void, SecondaryColor3fv, (const GLfloat *))                                                  \
    X(void, MultiTexCoord4fv, (GLenum, const GLfloat *))                                           \
    X(void, RasterPos4fv, (const GLfloat *))                                                       \
    X(void, Enable, (GLenum))                                                                      \
    X(void, Disable, (GLenum))                                                                     \
    X(GLboolean, IsEnabled, (GLenum))                                                              \
    X(void, ClampColor, (GLenum, GLenum))                                                          \
    X(void, CullFace, (GLenum))                                                                    \
    X(void, PolygonMode, (GLenum, GLenum))                                                         \
    X(void, ClipPlane, (GLenum, const GLdouble *))                                                 \
    X(void, GetClipPlane, (GLenum, GLdouble *))                                                    \
    X(void, FrontFace, (GLenum))                                                                   \
    X(void, MatrixMode, (GLenum))                                                                  \
    X(void, LoadMatrixf, (const GLfloat *))                                                        \
    X(void, MultMatrixf, (const GLfloat *))                                                        \
    X(void, PushMatrix, (void))                                                                    \
    X(void, PopMatrix, (void))                                                                     \
    X(void, PushAttrib, (GLbitfield))                                                              \
    X(void, PopAttrib, (void))                                                                     \
    X(void, EnableClientState, (GLenum))                                                           \
    X(void, DisableClientState, (GLenum))                                                          \
    X(void, GetFloatv, (GLenum, GLfloat *))                                                        \
    X(void, GetIntegerv, (GLenum, GLint *))                                                        \
    X(void, GetBooleanv, (GLenum, GLboolean *))                                                    \
    X(GLenum, GetError, (void))                                                                    \
    X(void, Flush, (void))                                                                         \
    X(void, Finish, (void))

struct real_gl {
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a declarator */
#define DECLARE(result, name, parameters) result(*name) parameters;
    REAL_FUNCTIONS(DECLARE)
#undef DECLARE
};

extern struct real_gl real;

#endif
