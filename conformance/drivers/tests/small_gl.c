/* The least that --gl-lib can be for OSMesa: three functions in front of the real ones. */
#include <GL/gl.h>
#include <dlfcn.h>
#include <string.h>

typedef void (*function)(void);

void *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void *shared);
GLboolean OSMesaMakeCurrent(void *context, void *buffer, GLenum type, GLsizei width,
                            GLsizei height);
function OSMesaGetProcAddress(const char *name);

static function find_real(const char *name)
{
    void *address = dlsym(dlopen("libOSMesa.so.8", RTLD_NOW | RTLD_LOCAL), name);
    function found;
    memcpy(&found, &address, sizeof found);
    return found;
}

#define REAL(name) ((__typeof__(name) *)find_real(#name))

void *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void *shared)
{
    return REAL(OSMesaCreateContextExt)(format, depth, stencil, accum, shared);
}

GLboolean OSMesaMakeCurrent(void *context, void *buffer, GLenum type, GLsizei width, GLsizei height)
{
    return REAL(OSMesaMakeCurrent)(context, buffer, type, width, height);
}

function OSMesaGetProcAddress(const char *name)
{
    return REAL(OSMesaGetProcAddress)(name);
}
