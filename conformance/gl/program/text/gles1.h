// OpenGL ES 1 on that pbuffer.
static void *look_up(const char *name)
{
    return look_up_egl(name, "libGLESv1_CM.so.1");
}

static int open_context(const char *path)
{
    return open_egl(path, EGL_OPENGL_ES_API, EGL_OPENGL_ES_BIT, 1);
}
