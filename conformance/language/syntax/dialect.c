/* What is known of the headers and libraries that programs use. */
#include "conformance/language/syntax/dialect.h"

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

const char dialect_prelude[] =
    "#define ZeroMemory(to, size) memset(to, 0, size)\n"
    "#define CopyMemory memcpy\n"
    "#define glutGet(what) (what)\n"
    "#define GLUT_ELAPSED_TIME 0\n"
    "int GLUT_WINDOW_WIDTH = 512, GLUT_WINDOW_HEIGHT = 512;\n"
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

#define PASTED_PRELUDE                                                                             \
    "#define __STDC__ 1\n#define __GNUC__ 12\n#define __linux__ 1\n#define __unix__ 1\n"           \
    "#define GLUT_API_VERSION 4\n#define FREEGLUT 1\n"                                             \
    "enum { GLUT_RGB, GLUT_RGBA = 0, GLUT_SINGLE = 0, GLUT_INDEX, GLUT_DOUBLE, GLUT_ACCUM = 4,"    \
    " GLUT_ALPHA = 8, GLUT_DEPTH = 16, GLUT_STENCIL = 32, GLUT_MULTISAMPLE = 128 };\n"             \
    "#define getenv(name) 0\n"                                                                     \
    "#define glfwWindowShouldClose(window) 0\n"                                                    \
    "#define glfwGetKey(window) 0\n#define glfwGetMouseButton(window) 0\n"                         \
    "#define GLFW_RELEASE 0\n#define GLFW_PRESS 1\n"                                               \
    "#define SDL_PollEvent(event) 0\n#define XPending(display) 0\n"                                \
    "#define PeekMessage(message) 0\n#define GetAsyncKeyState(key) 0\n"                            \
    "#define gluOrtho2D(l, r, b, t) glOrtho(l, r, b, t, -1, 1)\n"                                  \
    "#define glOrthof glOrtho\n#define glFrustumf glFrustum\n"                                     \
    "#define D3DXMatrixTranslation(m, x, y, z) "                                                   \
    "(*(m) = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1})\n"                                  \
    "#define D3DXMatrixScaling(m, x, y, z) "                                                       \
    "(*(m) = {x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1})\n"                                  \
    "#define D3DXMatrixRotationX(m, a) "                                                           \
    "(*(m) = {1, 0, 0, 0, 0, cos(a), sin(a), 0, 0, -sin(a), cos(a), 0, 0, 0, 0, 1})\n"             \
    "#define D3DXMatrixRotationY(m, a) "                                                           \
    "(*(m) = {cos(a), 0, -sin(a), 0, 0, 1, 0, 0, sin(a), 0, cos(a), 0, 0, 0, 0, 1})\n"             \
    "#define D3DXMatrixRotationZ(m, a) "                                                           \
    "(*(m) = {cos(a), sin(a), 0, 0, -sin(a), cos(a), 0, 0, 0, 0, 1, 0, 0, 0, 0, 1})\n"

const char *dialect_pasted_prelude(enum source_language language)
{
    return language == SOURCE_CXX ? PASTED_PRELUDE "#define __cplusplus 201703\n" : PASTED_PRELUDE;
}

static bool matches(const char *name, const char *globs, int flags)
{
    for (; *globs; globs += *globs == ' ') {
        const size_t length = strcspn(globs, " ");
        if (flags || *globs == *name || strchr("*?[", *globs)) {
            char glob[64];
            snprintf(glob, sizeof glob, "%.*s", (int)length, globs);
            if (fnmatch(glob, name, flags) == 0) {
                return true;
            }
        }
        globs += length;
    }
    return false;
}

bool dialect_matches(const char *name, const char *globs)
{
    return matches(name, globs, 0);
}

enum source_language dialect_language(const char *path)
{
    if (dialect_matches(path, "*.cpp *.cc *.cxx *.c++ *.C *.CPP *.hpp *.mm")) {
        return SOURCE_CXX;
    }
    return dialect_matches(path, "*.c") ? SOURCE_C : SOURCE_UNKNOWN;
}

static const char harmless[] =
    /* C and POSIX */
    "printf fprintf sprintf snprintf sprintf_s vprintf vfprintf vsprintf vsnprintf va_start va_end "
    "puts fputs putchar fputc perror fflush exit _exit atexit abort assert signal "
    "malloc calloc realloc free rand srand drand48 srand48 srandom ato[fil] strto[dfl] strtoul "
    "strlen strcmp strncmp strcasecmp strcpy strncpy strcat strncat strchr strrchr strstr strdup "
    "strerror memcmp toupper tolower isdigit isspace isalpha "
    "fopen fopen_s fclose fread fwrite fgets fgetc getc getchar feof fseek ftell rewind scanf "
    "ferror putenv setenv glutSetColor "
    "fscanf sscanf time clock difftime gettimeofday clock_gettime sleep usleep nanosleep "
    "sinh cosh tanh cbrt trunc rint lround modf isnan isinf "
    /* Windows and X11 */
    "Sleep MessageBox SwapBuffers GetDC ReleaseDC ChoosePixelFormat SetPixelFormat ShowCursor "
    "RegisterClass RegisterClassEx UnregisterClass CreateWindow CreateWindowEx ShowWindow "
    "UpdateWindow DestroyWindow GetModuleHandle GetClientRect PostQuitMessage TranslateMessage "
    "DispatchMessage QueryPerformance* OutputDebugString auxDIBImageLoad "
    "XOpenDisplay XCloseDisplay XCreate* XDestroy* XFree* XMap* XSet* XStoreName XInternAtom "
    "XSelectInput XNextEvent XLookup* XFlush XSync DefaultScreen RootWindow DefaultRootWindow "
    /* Direct3D */
    "Direct3DCreate9 CreateDevice GetDeviceCaps GetAdapter* D3DXMatrix[A-RT]* D3DXMatrixScaling "
    "D3DXVec[234]* D3DXCreateTexture* "
    /* OpenGL and its toolkits */
    "glutBitmap* glutExtensionSupported glutSetWindowTitle glutSetIconTitle glutSetKeyRepeat "
    "glutIgnoreKeyRepeat glutWarpPointer glutGetModifiers glutReportErrors glutLeaveMainLoop "
    "glutSetOption glutLayerGet glWindowPos* glInitNames glLoadName glPushName glPopName "
    "glSelectBuffer gluGetString gluNewQuadric gluDeleteQuadric gluQuadric* gluScaleImage "
    "gladLoad* stbi_* SOIL_* IMG_*";

enum foreign dialect_classify(const char *function)
{
    if (dialect_matches(function, "glGenLists glGenBuffers glGenBuffersARB glGenTextures")) {
        return FOREIGN_NAMES;
    }
    if (dialect_matches(function, harmless)) {
        return FOREIGN_HARMLESS;
    }
    if (dialect_matches(
            function,
            "glutSolid* glutWire* glutStroke* glutEstablishOverlay glutMainLoopEvent gluPickMatrix "
            "glFrustumx* glOrthox* glu*Nurbs* gluSphere gluCylinder gluDisk gluPartialDisk "
            "gluTess* gluNewTess glu*Surface glu*Curve glu*Trim SDL_Render* "
            "glMapBuffer* glUnmapBuffer* glIndex* "
            "glDraw*Instanced* glDraw*BaseVertex* gl*Shader* gl*Program* "
            "gl*Uniform* gl*VertexAttrib* gl*VertexArray* glDeleteBuffers* gl*ArraysEXT "
            "Create*Buffer Lock Unlock SetIndices DrawIndexed* DrawSubset D3DXCreate* D3DXLoad* "
            "*VertexDeclaration *VertexShader")) {
        return FOREIGN_UNSUPPORTED;
    }
    return FOREIGN_UNKNOWN;
}

bool dialect_has(const char *name, enum trait trait)
{
    static const char *const globs[TRAIT_COUNT] = {
        [TRAIT_RESERVED] = "gl[A-Z]* glu[A-Z]* glut[A-Z]* IDirect3D*",
        [TRAIT_QUERY] = "glGet* glIs* Get* IDirect3D*_Get*",
        [TRAIT_READS_ONLY] =
            "glutInit strcmp strlen ato[fi] " /* without options, glutInit changes nothing */
            "printf fprintf puts fputs perror assert gl[B-EH-QT-Z]* glFog* "
            "glFrustum* glAlpha* glScissor glStencil* gluBuild* glutBitmap*",
        [TRAIT_SUCCEEDS] = "*BeginScene *EndScene Clear Present TestCooperativeLevel CreateDevice",
        [TRAIT_EXITS] = "exit _exit abort",
        [TRAIT_ENDS_FRAME] = "*SwapBuffers* *SwapWindow* *Present*",
        [TRAIT_MAKES_CONTEXT] = "glutCreateWindow glutCreateSubWindow glfwCreateWindow "
                                "*CreateContext* glXCreateNewContext",
        [TRAIT_PROJECTS] = "glFrustum glOrtho gluPerspective",
        [TRAIT_PLAIN_METHOD] = "size length empty c_str str data at begin end front back "
                               "push_back reserve is_open good eof",
        [TRAIT_PLAIN_TYPE] =
            "std glm using string vector [io]fstream *stringstream *_t [US]int[0-9]* "
            "SDL_* GL[a-z]* GL[A-Z][A-Z][a-z]* GLX[A-Z]* EGL[A-Z]* X[A-Z][a-z]* "
            "Window Colormap Atom KeySym Bool FILE MSG RECT POINT H[A-Z][A-Z] "
            "H[A-Z][A-Z][A-Z]* WNDCLASS* PIXELFORMATDESCRIPTOR DEVMODE LARGE_INTEGER "
            "LP[A-Z][A-Z]* D3D* PFN*",
        [TRAIT_HANDLER] = "*key* *mouse* *motion* *menu* *idle* *timer* *special* *wndproc* "
                          "*msgproc* *windowproc* *click* *wheel* *toggle* *cleanup* *destroy*",
        [TRAIT_FAILURE] = "FALSE false GL_FALSE NULL nullptr E_* EXIT_FAILURE hr",
        [TRAIT_SYSTEM_HEADER] = "GL/* OpenGL/* GLUT/* GLFW/* SDL* gl.h glu.h glut.h freeglut.h "
                                "glew.h stdio.h stdlib.h string.h math.h time.h",
        [TRAIT_ABSENT_MACRO] = "_WIN32 _WIN64 __WIN32__ _MSC_VER __MINGW* __CYGWIN* __BORLANDC__ "
                               "__APPLE* __MACH__ __*BSD__ __sun* __sgi* __VMS __EMSCRIPTEN__ "
                               "__ANDROID__ _DEBUG *_H *_H_ *_H__",
        [TRAIT_SYSTEM_MACRO] = "_* GL_* GLU_* GLUT_* GLX_* GLEW_* GLFW_* EGL_* SDL_* D3D* M_* "
                               "*_MAX EOF EXIT_* linux unix",
        [TRAIT_HARMLESS_STATE] = "GL_TEXTURE* GL_DEPTH_* GL_STENCIL_* GL_*SAMPLE* GL_POINT_* "
                                 "GL_POLYGON_* GL_FRAMEBUFFER_* GL_DEBUG_* GL_FRAGMENT_* "
                                 "GL_CLIP_DISTANCE* GL_CONVOLUTION_* GL_SEPARABLE_* GL_HISTOGRAM* "
                                 "GL_MINMAX* GL_*COLOR_TABLE* GL_SHARED_TEXTURE* GL_*LOGIC_OP "
                                 "GL_*PROGRAM_POINT_SIZE* GL_VERTEX_PROGRAM_TWO_SIDE* "
                                 "GL_MAP?_TEXTURE_COORD_? GL_REGISTER_COMBINERS_NV",
    };
    return matches(name, globs[trait], trait == TRAIT_HANDLER ? FNM_CASEFOLD : 0);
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
