// A layer that implements OpenGL on the current OpenGL ES 2 context. The hooks are gl4es's.
void set_getprocaddress(void *(*look_up)(const char *name));
void set_getmainfbsize(void (*get_size)(int *width, int *height));
void initialize_gl4es(void);

static void *layer;

static void *look_up_host(const char *name)
{
    return look_up_egl(name, "libGLESv2.so.2");
}

static void get_size(int *width, int *height)
{
    *width = WIDTH;
    *height = HEIGHT;
}

static void *look_up(const char *name)
{
    const char *finders[] = {"gl4es_GetProcAddress", "glXGetProcAddressARB", "glXGetProcAddress"};
    void *(*finder)(const char *) = NULL;
    for (int i = 0; i < 3 && !finder; i++) {
        finder = (void *(*)(const char *))dlsym(layer, finders[i]);
    }
    void *function = finder ? finder(name) : NULL;
    return function ? function : dlsym(layer, name);
}

static int open_context(const char *path)
{
    if (!path || !open_egl(NULL, EGL_OPENGL_ES_API, EGL_OPENGL_ES2_BIT, 2)) {
        return 0;
    }
    layer = load(path);
    if (FROM(layer, set_getprocaddress)) {
        FROM(layer, set_getprocaddress)(look_up_host);
    }
    if (FROM(layer, set_getmainfbsize)) {
        FROM(layer, set_getmainfbsize)(get_size);
    }
    if (FROM(layer, initialize_gl4es)) {
        FROM(layer, initialize_gl4es)();
    }
    return 1;
}
