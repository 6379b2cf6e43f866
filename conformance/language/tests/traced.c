/* A program for apitrace to record: one lit point by glVertex, one by an array, one by a buffer. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/gl.h>

static int make_context(void)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE};
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLConfig config = 0;
    EGLint count = 0;
    if (!eglInitialize(display, 0, 0) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || !count) {
        return 0;
    }
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, 0);
    return (int)eglMakeCurrent(display, surface, surface, context);
}

int main(void)
{
    const GLfloat position[] = {0, 0, 1, 1};
    const GLfloat points[] = {0, 0, -3, 0, 0, -7};
    if (!make_context()) {
        return 1;
    }
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, position);
    glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 0);
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 1);

    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glBegin(GL_POINTS);
    glVertex3f(0, 0, -1);
    glEnd();
    glEndList();
    glCallList(list);

    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, points);
    glDrawArrays(GL_POINTS, 0, 1);

    GLuint buffer = 0;
    const GLushort index = 1;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof points, points, GL_STATIC_DRAW);
    glVertexPointer(3, GL_FLOAT, 0, 0);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, &index);
    glIndexi(4);
    glFinish();
    return 0;
}
