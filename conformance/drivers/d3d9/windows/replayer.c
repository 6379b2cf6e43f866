/* glitmus-d3d9.exe, the agent for Direct3D 9. Its one argument, if any, is the DLL to test. */
#include "conformance/d3d9/windows/harness.h"

#include <GL/gl.h>
#include <stdlib.h>

#include "conformance/d3d9/table/protocol.h"
#include "conformance/drivers/protocol/standard_streams.h"

#define CONSTANT(name, value) _Static_assert((name) == (value), #name);
#define BIT CONSTANT
#include "conformance/d3d9/table/constants.def"
_Static_assert((int)STREAMS == (int)MAX_STREAMS, "the harness unbinds every stream");
_Static_assert(sizeof(D3DLIGHT9) == LIGHT_SIZE * sizeof(DWORD), "D3DLIGHT9");
_Static_assert(sizeof(D3DMATERIAL9) == MATERIAL_SIZE * sizeof(DWORD), "D3DMATERIAL9");

enum { EXIT_CRASHED = 70, TRIANGLES_SIZE = sizeof(struct triangles) / sizeof(DWORD) };

typedef IDirect3D9 *WINAPI create_function(UINT version);
typedef const char *version_function(void);

static struct channel channel_to_host;
static IDirect3D9 *direct3d;
static HWND window;
static BOOL eight_bits;
static struct harness shared, fresh, *current = &shared;
static IDirect3DStateBlock9 *blocks[MAX_STATE_BLOCKS];

static void die(const char *what, unsigned long code)
{
    fprintf(stderr, "glitmus-d3d9: %s (0x%08lx)\n", what, code);
    fflush(stderr);
    TerminateProcess(GetCurrentProcess(), EXIT_CRASHED);
    _Exit(EXIT_CRASHED);
}

/* Without this Wine would start its debugger, and wait for someone to close it. */
static LONG WINAPI on_crash(EXCEPTION_POINTERS *exception)
{
    die("unhandled exception", exception->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

static IDirect3DStateBlock9 **free_block(DWORD slot)
{
    if (blocks[slot]) {
        IDirect3DStateBlock9_Release(blocks[slot]);
        blocks[slot] = NULL;
    }
    return &blocks[slot];
}

static HRESULT set_state(DWORD code, const DWORD *a)
{
    IDirect3DDevice9 *device = current->device;
    switch (code) {
    case REPLAY_SET_RENDER_STATE:
        return IDirect3DDevice9_SetRenderState(device, (D3DRENDERSTATETYPE)a[0], a[1]);
    case REPLAY_SET_TRANSFORM:
        return IDirect3DDevice9_SetTransform(device, (D3DTRANSFORMSTATETYPE)a[0],
                                             (const D3DMATRIX *)&a[1]);
    case REPLAY_SET_MATERIAL:
        return IDirect3DDevice9_SetMaterial(device, (const D3DMATERIAL9 *)a);
    case REPLAY_SET_LIGHT:
        return IDirect3DDevice9_SetLight(device, a[0], (const D3DLIGHT9 *)&a[1]);
    case REPLAY_LIGHT_ENABLE:
        return IDirect3DDevice9_LightEnable(device, a[0], (BOOL)a[1]);
    case REPLAY_SET_FVF:
        return IDirect3DDevice9_SetFVF(device, a[0]);
    case REPLAY_CREATE_BLOCK:
        return IDirect3DDevice9_CreateStateBlock(device, (D3DSTATEBLOCKTYPE)a[1], free_block(a[0]));
    case REPLAY_BEGIN_BLOCK:
        return IDirect3DDevice9_BeginStateBlock(device);
    case REPLAY_END_BLOCK:
        return IDirect3DDevice9_EndStateBlock(device, free_block(a[0]));
    case REPLAY_CAPTURE:
        return blocks[a[0]] ? IDirect3DStateBlock9_Capture(blocks[a[0]]) : D3DERR_INVALIDCALL;
    default:
        return blocks[a[0]] ? IDirect3DStateBlock9_Apply(blocks[a[0]]) : D3DERR_INVALIDCALL;
    }
}

static void set_arrays(DWORD code, const DWORD *a, DWORD argument_count)
{
    if (code == REPLAY_SET_DECLARATION) {
        harness_declare(current, (const D3DVERTEXELEMENT9 *)a);
    } else if (code == REPLAY_SET_STREAM) {
        harness_bind_stream(current, a[0], &a[4], (argument_count - 4) * (UINT)sizeof *a, a[1],
                            a[2], a[3] != 0);
    } else {
        harness_bind_indices(current, &a[1], (argument_count - 1) * (UINT)sizeof *a, a[0]);
    }
}

/* Each of these returns how many results it gave. */
static size_t query(DWORD code, const DWORD *a, struct shown *results)
{
    double values[LIGHT_SIZE];
    size_t count = 1;
    if (code == REPLAY_GET_RENDER_STATE) {
        get_render_state(current, a[0], values);
    } else if (code == REPLAY_GET_LIGHT_ENABLE) {
        get_light_enable(current, a[0], values);
    } else if (code == REPLAY_GET_LIGHT) {
        get_light(current, a[0], values);
        count = LIGHT_SIZE;
    } else if (code == REPLAY_GET_MATERIAL) {
        get_material(current, values);
        count = MATERIAL_SIZE;
    } else {
        values[0] = (DWORD)current->status;
    }
    for (size_t i = 0; i < count; i++) {
        results[i / 4].rgba[i % 4] = values[i];
        results[i / 4].drawn = TRUE;
    }
    return (count + 3) / 4;
}

static size_t draw(DWORD code, const DWORD *a, struct shown *results)
{
    if (code == REPLAY_DRAW_TRIANGLES) {
        const DWORD *stride = &a[TRIANGLES_SIZE];
        struct triangles triangles;
        memcpy(&triangles, a, sizeof triangles);
        harness_triangles(current, &triangles, *stride ? stride + 1 : NULL, *stride, results);
        return 1;
    }
    if (code == REPLAY_DRAW_POINTS) {
        harness_points(current, a[0], a[1], a[2] ? &a[3] : NULL, a[2], results);
    } else {
        harness_process(current, a[0], a[1], a[2] != 0, results);
    }
    return a[1];
}

static void begin_case(BOOL on_new_device, BOOL rgba8)
{
    current = on_new_device ? &fresh : &shared;
    if (on_new_device && !harness_open(&fresh, direct3d, window, eight_bits || rgba8)) {
        die("cannot make another device", (DWORD)fresh.status);
    }
    current->status = D3D_OK;
}

static void end_case(void)
{
    for (DWORD i = 0; i < MAX_STATE_BLOCKS; i++) {
        free_block(i);
    }
    harness_unbind(current);
    if (current == &fresh) {
        harness_close(&fresh);
    }
    current = &shared;
}

static void replay(const DWORD *words, size_t count, struct shown *results)
{
    for (size_t at = 0; at < count; at += 2 + words[at + 1]) {
        const DWORD code = words[at], *a = &words[at + 2];
        if (code >= REPLAY_SET_DECLARATION && code <= REPLAY_SET_INDICES) {
            set_arrays(code, a, words[at + 1]);
        } else if (code <= REPLAY_APPLY) {
            succeeds(current, set_state(code, a));
        } else if (code <= REPLAY_GET_LIGHT_ENABLE || code == REPLAY_STATUS) {
            results += query(code, a, results);
        } else if (code <= REPLAY_PROCESS_VERTICES) {
            results += draw(code, a, results);
        } else if (code == REPLAY_BEGIN_CASE) {
            begin_case(a[0] != 0, a[1] != 0);
        } else {
            end_case();
        }
    }
    harness_read(&shared);
}

static BOOL serve_script(size_t sample_count)
{
    const size_t count = channel_remaining(&channel_to_host) / sizeof(DWORD);
    DWORD *words = calloc(count + 1, sizeof *words);
    struct shown *results = calloc(sample_count + 1, sizeof *results);
    if (words) {
        channel_read(&channel_to_host, words, count, sizeof *words);
    }
    const BOOL served = words && results && !channel_to_host.broken;
    if (served) {
        replay(words, count, results);
        for (size_t i = 0; i < sample_count; i++) {
            channel_send_observation(&channel_to_host, i, results[i].rgba, results[i].drawn != 0);
        }
        channel_send_done(&channel_to_host);
    } else {
        channel_send_failure(&channel_to_host, "glitmus-d3d9.exe is out of memory");
    }
    free(words);
    free(results);
    return served;
}

static void send_text(const char *name, const void *text)
{
    channel_send_fact(&channel_to_host, name, 0, text ? text : "");
}

static void send_number(const char *name, double number)
{
    channel_send_fact(&channel_to_host, name, number, "");
}

/* Wine invents the adapter's name. What it draws with is the OpenGL that it finds. */
static void describe_opengl(void)
{
    const PIXELFORMATDESCRIPTOR format = {
        .nSize = sizeof format, .nVersion = 1, .dwFlags = PFD_SUPPORT_OPENGL | PFD_DRAW_TO_WINDOW};
    HWND own = make_window();
    HDC surface = GetDC(own);
    SetPixelFormat(surface, ChoosePixelFormat(surface, &format), &format);
    HGLRC context = wglCreateContext(surface);
    if (context && wglMakeCurrent(surface, context)) {
        send_text("gl_renderer", glGetString(GL_RENDERER));
        send_text("gl_version", glGetString(GL_VERSION));
        wglMakeCurrent(NULL, NULL);
        wglDeleteContext(context);
    }
    DestroyWindow(own);
}

static void (*find_function(HMODULE module, const char *name))(void)
{
    return module ? (void (*)(void))GetProcAddress(module, name) : NULL;
}

static uint32_t features_of(const D3DCAPS9 *caps)
{
    return (caps->MaxVertexBlendMatrices >= 4 ? D3D9_FEATURE_BLENDING : 0U) |
           (caps->MaxVertexBlendMatrixIndex >= MAX_WORLDS - 1 ? D3D9_FEATURE_INDEXED_BLENDING
                                                              : 0U) |
           (caps->DeclTypes & D3DDTCAPS_UBYTE4N ? D3D9_FEATURE_UBYTE4N : 0U) |
           (caps->MaxVertexIndex > UINT16_MAX ? D3D9_FEATURE_WIDE_INDICES : 0U);
}

/* DXVK alone has the interface ID3D9VkInteropInterface. */
static BOOL is_dxvk(void)
{
    static const GUID id = {
        0x3461a81b, 0xce41, 0x485b, {0xb6, 0xb5, 0xfc, 0xf0, 0x8b, 0xa6, 0xa6, 0xbd}};
    IUnknown *interop = NULL;
    if (FAILED(IDirect3D9_QueryInterface(direct3d, &id, (void **)&interop)) || !interop) {
        return FALSE;
    }
    IUnknown_Release(interop);
    return TRUE;
}

/* Makes a device and describes it, or returns why it cannot. */
static const char *start(const wchar_t *dll)
{
    HMODULE module =
        dll ? LoadLibraryExW(dll, NULL, LOAD_WITH_ALTERED_SEARCH_PATH) : LoadLibraryW(L"d3d9.dll");
    create_function *create = (create_function *)find_function(module, "Direct3DCreate9");
    version_function *wine_version =
        (version_function *)find_function(GetModuleHandleA("ntdll"), "wine_get_version");
    if (!create) {
        return module ? "the DLL has no Direct3DCreate9" : "it cannot be loaded as a 64-bit DLL";
    }
    window = make_window();
    if (!(direct3d = create(D3D_SDK_VERSION))) {
        return "Direct3DCreate9 failed; the X display needs working OpenGL (GLX)";
    }
    if (!harness_open(&shared, direct3d, window, eight_bits)) {
        return "it cannot make a device with a render target";
    }
    D3DADAPTER_IDENTIFIER9 adapter = {0};
    D3DCAPS9 caps = {0};
    IDirect3D9_GetAdapterIdentifier(direct3d, 0, 0, &adapter);
    IDirect3DDevice9_GetDeviceCaps(shared.device, &caps);
    send_number("max_lights", caps.MaxActiveLights);
    send_number("features", features_of(&caps));
    send_number("dxvk", is_dxvk() != FALSE);
    send_number("color_bits", shared.format == D3DFMT_A8R8G8B8 ? 8 : 32);
    send_text("adapter", adapter.Description);
    send_text("wine", wine_version ? wine_version() : "");
    if (GetModuleHandleA("wined3d")) {
        describe_opengl();
    }
    return NULL;
}

int wmain(int argc, wchar_t **argv);

int wmain(int argc, wchar_t **argv)
{
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(on_crash);
    channel_to_host.transport = standard_streams();
    struct hello hello;
    if (!channel_accept(&channel_to_host, "d3d9", &hello)) {
        return EXIT_SUCCESS;
    }
    eight_bits = strcmp(hello.framebuffer, "rgba8") == 0;
    const wchar_t *dll = argc > 1 ? argv[1] : NULL;
    const char *problem = start(dll);
    if (problem) {
        channel_send_failure(&channel_to_host, problem);
        return EXIT_FAILURE;
    }
    char library[PROTOCOL_MAX_TEXT + 1] = "";
    WideCharToMultiByte(CP_UTF8, 0, dll ? dll : L"", -1, library, PROTOCOL_MAX_TEXT, NULL, NULL);
    send_text("library", library);
    send_number("commands", REPLAYER_VERSION);
    channel_send_done(&channel_to_host);
    for (size_t samples;
         channel_next_script(&channel_to_host, &samples) && serve_script(samples);) {
    }
    harness_close(&shared);
    IDirect3D9_Release(direct3d);
    return EXIT_SUCCESS;
}
