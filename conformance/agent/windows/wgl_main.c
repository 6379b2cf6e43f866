/* glitmus-agent.exe: the agent for OpenGL on Windows, through WGL. */
#include <stdio.h>
#include <windows.h>

#include "glitmus_agent.h"

enum { EXIT_CRASHED = 70 };

static HDC surface;
static HGLRC context;

/* Otherwise a dialog, or Wine's debugger, would wait for someone to close it. */
static LONG WINAPI on_crash(EXCEPTION_POINTERS *exception)
{
    fprintf(stderr, "glitmus-agent: unhandled exception 0x%08lx\n",
            exception->ExceptionRecord->ExceptionCode);
    fflush(stderr);
    TerminateProcess(GetCurrentProcess(), EXIT_CRASHED);
    return EXCEPTION_EXECUTE_HANDLER;
}

/* It is shown on top: without framebuffer objects, the pixels of a covered window are undefined. */
static HDC make_surface(int width, int height)
{
    const PIXELFORMATDESCRIPTOR format = {
        .nSize = sizeof format,
        .nVersion = 1,
        .dwFlags = PFD_SUPPORT_OPENGL | PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER,
        .cColorBits = 24,
        .cAlphaBits = 8,
        .cDepthBits = 24,
        .cStencilBits = 8,
    };
    HWND window =
        CreateWindowExA(WS_EX_TOPMOST | WS_EX_NOACTIVATE, "STATIC", "glitmus",
                        WS_POPUP | WS_VISIBLE, 0, 0, width, height, NULL, NULL, NULL, NULL);
    HDC made = window ? GetDC(window) : NULL;
    return made && SetPixelFormat(made, ChoosePixelFormat(made, &format), &format) ? made : NULL;
}

static int make_context(int width, int height)
{
    if (context) {
        wglMakeCurrent(NULL, NULL);
        wglDeleteContext(context);
    }
    surface = surface ? surface : make_surface(width, height);
    context = surface ? wglCreateContext(surface) : NULL;
    if (!context) {
        fputs("glitmus-agent: no window with OpenGL; under Wine, that needs an X display\n",
              stderr);
    }
    return context && wglMakeCurrent(surface, context);
}

/* opengl32.dll exports OpenGL 1.1, and the driver has the rest. Some fail with 1, 2, 3 or -1. */
static glitmus_agent_function find(const char *name)
{
    PROC function = GetProcAddress(GetModuleHandleA("opengl32.dll"), name);
    function = function ? function : wglGetProcAddress(name);
    const INT_PTR address = (INT_PTR)function;
    return address >= -1 && address <= 3 ? NULL : (glitmus_agent_function)function;
}

int main(int argc, char **argv)
{
    if (argc > 1) {
        fprintf(stderr, "Usage: glitmus run --exec '%s'\n", argv[0]);
        return 2;
    }
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(on_crash);
    const struct glitmus_agent agent = {
        .make_context = make_context, .find = find, .driver = "wgl"};
    return glitmus_agent_serve(&agent);
}
