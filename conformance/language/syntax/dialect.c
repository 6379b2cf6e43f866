/* What is known of the headers and libraries that programs use. */
#include "conformance/language/syntax/dialect.h"

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

const char dialect_prelude[] =
    "#define ZeroMemory(to, size) memset(to, 0, size)\n"
    "#define CopyMemory memcpy\n"
    /* The first frame, in a window of the size that reshape functions are given. */
    "#define glutGet(what) (what)\n"
    "#define GLUT_ELAPSED_TIME 0\n"
    "#define GLUT_WINDOW_WIDTH 512\n"
    "#define GLUT_WINDOW_HEIGHT 512\n"
    "#define glfwGetTime() 0.0\n"
    "#define SDL_GetTicks() 0\n"
    "#define GetTickCount() 0\n"
    "#define timeGetTime() 0\n"
    "#define FAILED(result) ((result) < 0)\n"
    "#define SUCCEEDED(result) ((result) >= 0)\n"
    "#define D3DCOLOR_ARGB(a, r, g, b) "
    "(((a) & 255) << 24 | ((r) & 255) << 16 | ((g) & 255) << 8 | ((b) & 255))\n"
    "#define D3DTS_WORLDMATRIX(index) (D3DTS_WORLD + (index))\n"
    "#define D3DDECL_END() {0xFF, 0, D3DDECLTYPE_UNUSED, 0, 0, 0}\n"
    "typedef struct { WORD Stream, Offset, Type, Method, Usage, UsageIndex; } D3DVERTEXELEMENT9;\n"
    "#define D3DCOLOR_RGBA(r, g, b, a) D3DCOLOR_ARGB(a, r, g, b)\n"
    "#define D3DCOLOR_XRGB(r, g, b) D3DCOLOR_ARGB(255, r, g, b)\n"
    "#define D3DCOLOR_COLORVALUE(r, g, b, a) "
    "D3DCOLOR_ARGB((int)((a) * 255), (int)((r) * 255), (int)((g) * 255), (int)((b) * 255))\n"
    "#define D3DXToRadian(degrees) ((degrees) * (D3DX_PI / 180))\n"
    "#define D3DXVECTOR3(x, y, z) (D3DVECTOR){x, y, z}\n"
    "#define D3DXCOLOR(r, g, b, a) (D3DCOLORVALUE){r, g, b, a}\n"
    "#define D3DXMatrixIdentity(m) (*(m) = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1})\n"
    "typedef struct { float x, y, z; } D3DVECTOR, D3DXVECTOR3;\n"
    "typedef struct { float r, g, b, a; } D3DCOLORVALUE, D3DXCOLOR;\n"
    "typedef struct { float _11, _12, _13, _14, _21, _22, _23, _24,"
    " _31, _32, _33, _34, _41, _42, _43, _44; } D3DMATRIX, D3DXMATRIX, D3DXMATRIXA16;\n";

/* `globs` are separated by spaces. */
static bool matches(const char *name, const char *globs, int flags)
{
    for (; *globs; globs += *globs == ' ') {
        char glob[64];
        const int length = (int)strcspn(globs, " ");
        snprintf(glob, sizeof glob, "%.*s", length, globs);
        if (fnmatch(glob, name, flags) == 0) {
            return true;
        }
        globs += length;
    }
    return false;
}

enum foreign dialect_classify(const char *function)
{
    if (matches(function, "glGenLists glGenBuffers glGenBuffersARB glGenTextures", 0)) {
        return FOREIGN_NAMES;
    }
    if (matches(function,
                "printf fprintf sprintf snprintf puts fputs putchar perror fflush exit atexit "
                "abort assert free srand sleep usleep Sleep MessageBox SwapBuffers",
                0)) {
        return FOREIGN_HARMLESS;
    }
    if (matches(function,
                "glut[A-Z]* glu[A-Z]*Nurbs* gluSphere gluCylinder gluDisk gluPartialDisk "
                "glu*Quadric* gluTess* glu*Surface glu*Curve glu*Trim gluNurbs* "
                "glWindowPos* glMapBuffer* glUnmapBuffer* glIndex* glMultiDraw* glDraw*Instanced* "
                "glDraw*BaseVertex* glSecondaryColor* gl*Shader* gl*Program* "
                "gl*Uniform* gl*VertexAttrib* gl*VertexArray* glDeleteBuffers* gl*ArraysEXT "
                "glInitNames glLoadName glPushName glPopName glSelectBuffer",
                0)) {
        return FOREIGN_UNSUPPORTED;
    }
    return FOREIGN_UNKNOWN;
}

bool dialect_is_reserved(const char *function)
{
    return matches(function, "gl[A-Z]* glu[A-Z]* IDirect3D*", 0);
}

bool dialect_is_query(const char *function)
{
    return strstr(function, "Get") || strstr(function, "Read");
}

bool dialect_ends_frame(const char *function)
{
    return strstr(function, "SwapBuffers") || strstr(function, "SwapWindow") ||
           strstr(function, "Present");
}

enum phase dialect_phase(const char *function)
{
    if (matches(function, "*reshape* *resize* *changesize*", FNM_CASEFOLD)) {
        return PHASE_RESHAPE;
    }
    if (matches(function, "*init* *setup* *set_up*", FNM_CASEFOLD)) {
        return PHASE_SET_UP;
    }
    return matches(function, "*display* *draw* *render* *paint*", FNM_CASEFOLD) ? PHASE_DRAW
                                                                                : PHASE_OTHER;
}
