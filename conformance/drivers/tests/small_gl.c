/*
 * The least that --gl-lib can be: three OSMesa functions in front of the real library.
 *     SMALL_GL_HIDE    GL functions to withhold, such as "glBegin glGenFramebuffers"
 *     SMALL_GL_OUTPUT  how read-back goes wrong: "coarse" (5 bits), "swapped" or "crash"
 */
#include <GL/gl.h>
#include <dlfcn.h>
#include <stdlib.h>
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

static const char *setting(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

void *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void *shared)
{
    return REAL(OSMesaCreateContextExt)(format, depth, stencil, accum, shared);
}

GLboolean OSMesaMakeCurrent(void *context, void *buffer, GLenum type, GLsizei width, GLsizei height)
{
    return REAL(OSMesaMakeCurrent)(context, buffer, type, width, height);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels)
{
    const char *output = setting("SMALL_GL_OUTPUT");
    if (strcmp(output, "crash") == 0) {
        abort();
    }
    function real = REAL(OSMesaGetProcAddress)("glReadPixels");
    ((__typeof__(glReadPixels) *)real)(
        x, y, width, height, strcmp(output, "swapped") == 0 ? GL_BGRA : format, type, pixels);
    if (strcmp(output, "coarse") == 0 && type == GL_UNSIGNED_BYTE) {
        for (GLsizei i = 0; i < 4 * width * height; i++) {
            ((GLubyte *)pixels)[i] &= 0xf8;
        }
    }
}

function OSMesaGetProcAddress(const char *name)
{
    /* A hidden name also hides the same function's names from extensions. */
    for (const char *word = setting("SMALL_GL_HIDE"); *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");
        if (strncmp(name, word, length) == 0) {
            return NULL;
        }
        word += length;
    }
    return strcmp(name, "glReadPixels") == 0 ? (function)read_pixels
                                             : REAL(OSMesaGetProcAddress)(name);
}
