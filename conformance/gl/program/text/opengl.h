// OpenGL on that pbuffer.
static void *look_up(const char *name)
{
    return look_up_egl(name, "libGL.so.1");
}

static int open_context(const char *path)
{
    return open_egl(path, EGL_OPENGL_API, EGL_OPENGL_BIT, 0);
}
