// A GLX pbuffer. A library whose soname is libGL.so.1 makes the context too.
#include <GL/glx.h>

static void *tested;

static void *look_up(const char *name)
{
    return (void *)FROM(tested, glXGetProcAddressARB)((const GLubyte *)name);
}

static int open_context(const char *path)
{
    const int wanted[][2] = {{GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT},
                             {GLX_ALPHA_SIZE, 8},
                             {GLX_DEPTH_SIZE, 16},
                             {GLX_STENCIL_SIZE, 8},
                             {None}};
    const int size[] = {GLX_PBUFFER_WIDTH, WIDTH, GLX_PBUFFER_HEIGHT, HEIGHT, None};
    tested = load(path ? path : "libGL.so.1");
    void *glx = load("libGL.so.1");
    Display *display = XOpenDisplay(NULL);
    if (!display) {
        return 0;
    }
    int count = 0;
    GLXFBConfig *configs =
        FROM(glx, glXChooseFBConfig)(display, DefaultScreen(display), (const int *)wanted, &count);
    if (count == 0) {
        return 0;
    }
    GLXPbuffer surface = FROM(glx, glXCreatePbuffer)(display, configs[0], size);
    GLXContext context = FROM(glx, glXCreateNewContext)(display, configs[0], GLX_RGBA_TYPE, 0, 1);
    return context && FROM(glx, glXMakeContextCurrent)(display, surface, surface, context);
}
