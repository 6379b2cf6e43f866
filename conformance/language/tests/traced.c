/* A program for apitrace to record, on EGL without a window. Its argument names what it draws. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/gl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static EGLDisplay display;
static EGLSurface surface;

static EGLContext make_context(EGLContext sharer)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE};
    EGLConfig config = 0;
    EGLint count = 0;
    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    if (!eglInitialize(display, 0, 0) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || !count) {
        exit(1);
    }
    surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, sharer, 0);
    eglMakeCurrent(display, surface, surface, context);
    return context;
}

/* The light is at z = 1, so a point at z has att = 1 / (1 - z). */
static void light(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){0, 0, 1, 1});
    glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 0);
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 1);
}

static void point(GLfloat z)
{
    glBegin(GL_POINTS);
    glVertex3f(0, 0, z);
    glEnd();
}

/* The object's array holds one point, which is written through a mapping. */
static GLuint make_array_object(GLfloat z)
{
    GLuint object = 0, buffer = 0;
    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, 3 * sizeof z, NULL, GL_STATIC_DRAW);
    memcpy(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), (const GLfloat[]){0, 0, z}, 3 * sizeof z);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, 0);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glBindVertexArray(0);
    return object;
}

/* att is 1/2, 1/4, 1/5, 1/8 and 1/10 in the first context, and then 1/2 and 1/8 in the second. */
static void draw_in_every_way(EGLContext first)
{
    const GLuint list = glGenLists(2), near = make_array_object(-4), far = make_array_object(-7);
    light();
    glNewList(list + 1, GL_COMPILE);
    point(-1);
    glEndList();
    glListBase(list);
    glCallLists(1, GL_UNSIGNED_BYTE, (const GLubyte[]){1});

    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, (const GLfloat[]){0, 0, -3});
    glDrawArrays(GL_POINTS, 0, 1);
    glBindVertexArray(near);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, (const GLushort[]){0});
    glBindVertexArray(far);
    glDrawArrays(GL_POINTS, 0, 1);
    GLint far_buffer = 0;
    glGetIntegerv(GL_VERTEX_ARRAY_BUFFER_BINDING, &far_buffer);

    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, (const GLfloat[]){0, 0, -8, 0, 0, -10});
    glEnable(GL_MAP1_VERTEX_3);
    glBegin(GL_POINTS);
    glEvalCoord1f(0.5F);
    glEnd();

    make_context(first);
    light();
    glCallList(list + 1);
    glBindBuffer(GL_ARRAY_BUFFER, (GLuint)far_buffer);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, 0);
    glDrawArrays(GL_POINTS, 0, 1);
}

/* It never ends. Frame 0 is unlit. In frame n after it, att is 1 / (n + 1). */
static void animate(void)
{
    glNewList(1, GL_COMPILE);
    point(0);
    glTranslatef(0, 0, -1);
    glEndList();
    for (int frame = 0;; frame++) {
        glCallList(1);
        eglSwapBuffers(display, surface);
        if (frame == 0) {
            glPushMatrix();
            glLoadIdentity();
            light();
            glPopMatrix();
        }
        usleep(5000);
    }
}

/* Rippled strips of 100 vertices. */
static void draw_mesh(long vertices)
{
    light();
    for (long strip = 0; strip < vertices / 100; strip++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 100; i++) {
            const float x = (float)(i - i % 2) / 50 - 1, y = (float)(strip % 100 + i % 2) / 50 - 1;
            const float phase = 3 * x + (float)strip / 1000;
            glNormal3f(sinf(phase) / 2, 0, 0.8F);
            glVertex3f(x, y, cosf(phase) / 6 - 1);
        }
        glEnd();
    }
}

int main(int argc, char **argv)
{
    const char *what = argc > 1 ? argv[1] : "";
    EGLContext context = make_context(EGL_NO_CONTEXT);
    if (strcmp(what, "everything") == 0) {
        draw_in_every_way(context);
    } else if (strcmp(what, "frames") == 0) {
        animate();
    } else if (strcmp(what, "mesh") == 0 && argc > 2) {
        draw_mesh(strtol(argv[2], NULL, 10));
    } else if (strcmp(what, "unlit") == 0) {
        point(0);
    } else {
        fputs("there is nothing of that name\n", stderr);
        return 7;
    }
    return 0;
}
