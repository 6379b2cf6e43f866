// A WGL context. To test another opengl32.dll, put it beside the program.
static void *look_up(const char *name)
{
    void *function = (void *)GetProcAddress(GetModuleHandleA("opengl32.dll"), name);
    return function ? function : (void *)wglGetProcAddress(name);
}

static int open_context(const char *path)
{
    const PIXELFORMATDESCRIPTOR format = {.nSize = sizeof format,
                                          .nVersion = 1,
                                          .dwFlags = PFD_SUPPORT_OPENGL | PFD_DRAW_TO_WINDOW |
                                                     PFD_DOUBLEBUFFER,
                                          .cColorBits = 24,
                                          .cAlphaBits = 8,
                                          .cDepthBits = 24,
                                          .cStencilBits = 8};
    // The window is shown, since the pixels of a hidden one are undefined.
    HWND window = CreateWindowExA(WS_EX_TOPMOST, "STATIC", "reproducer", WS_POPUP | WS_VISIBLE, 0,
                                  0, WIDTH, HEIGHT, NULL, NULL, NULL, NULL);
    HDC surface = GetDC(window);
    SetPixelFormat(surface, ChoosePixelFormat(surface, &format), &format);
    HGLRC context = wglCreateContext(surface);
    return !path && context && wglMakeCurrent(surface, context);
}
