// An OSMesa context.
void *OSMesaCreateContext(GLenum format, void *shared);
void *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void *shared);
void *OSMesaCreateContextAttribs(const int *attributes, void *shared);
GLboolean OSMesaMakeCurrent(void *context, void *pixels, GLenum type, GLsizei w, GLsizei h);
void *OSMesaGetProcAddress(const char *name);

static void *osmesa;

static void *look_up(const char *name)
{
    return FROM(osmesa, OSMesaGetProcAddress)(name);
}

static int open_context(const char *path)
{
    static const int depth_and_stencil[] = {0x30, 24, 0x31, 8, 0};
    static GLubyte pixels[WIDTH * HEIGHT * 4];
    osmesa = path ? load(path) : dlopen("libOSMesa.so.6", RTLD_NOW);
    osmesa = osmesa ? osmesa : load("libOSMesa.so.8");
    void *context = NULL;
    if (FROM(osmesa, OSMesaCreateContext)) {
        context = FROM(osmesa, OSMesaCreateContext)(GL_RGBA, NULL);
    } else if (FROM(osmesa, OSMesaCreateContextExt)) {
        context = FROM(osmesa, OSMesaCreateContextExt)(GL_RGBA, 24, 8, 0, NULL);
    } else if (FROM(osmesa, OSMesaCreateContextAttribs)) {
        context = FROM(osmesa, OSMesaCreateContextAttribs)(depth_and_stencil, NULL);
    }
    return context &&
           FROM(osmesa, OSMesaMakeCurrent)(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT);
}
