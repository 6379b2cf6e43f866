/* For tests only: a d3d9.dll that wraps the system's, and plants the faults in GLITMUS_FAULT. */
/*
 * Commas separate the faults. Those of the equation act in DrawPrimitiveUP, and that of f_i assumes
 * identity matrices and no vertex colours.
 */
#define COBJMACROS
#include <d3d9.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LIGHTS = 8, CRASHING_POWER = 77 };

typedef IDirect3D9 *WINAPI create_function(UINT version);

/* Wine's tables are those of the Ex interfaces, which begin with the plain ones. */
static IDirect3D9ExVtbl direct3d_methods;
static IDirect3DDevice9ExVtbl device_methods;
static const IDirect3D9ExVtbl *real_direct3d;
static const IDirect3DDevice9ExVtbl *real_device;

static BOOL planted(const char *fault)
{
    const char *chosen = getenv("GLITMUS_FAULT");
    for (size_t length; chosen && *chosen; chosen += length + (chosen[length] == ',')) {
        length = strcspn(chosen, ",");
        if (length == strlen(fault) && strncmp(chosen, fault, length) == 0) {
            return TRUE;
        }
    }
    return FALSE;
}

static float dot(D3DVECTOR a, D3DVECTOR b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static D3DVECTOR mix(D3DVECTOR a, float weight, D3DVECTOR b)
{
    return (D3DVECTOR){a.x + weight * b.x, a.y + weight * b.y, a.z + weight * b.z};
}

static D3DVECTOR unit(D3DVECTOR a, float sign)
{
    return mix((D3DVECTOR){0, 0, 0}, sign / sqrtf(dot(a, a)), a);
}

static float reach(const D3DLIGHT9 *light, D3DVECTOR position, D3DVECTOR *towards)
{
    if (light->Type == D3DLIGHT_DIRECTIONAL) {
        *towards = unit(light->Direction, -1);
        return 1;
    }
    const D3DVECTOR offset = mix(light->Position, -1, position);
    const float d = sqrtf(dot(offset, offset)), outer = cosf(light->Phi / 2);
    float k = 1 / (light->Attenuation0 + light->Attenuation1 * d + light->Attenuation2 * d * d);
    *towards = unit(offset, 1);
    if (light->Type == D3DLIGHT_SPOT) {
        const float ramp =
            (dot(*towards, unit(light->Direction, -1)) - outer) / (cosf(light->Theta / 2) - outer);
        k *= ramp > 0 ? powf(fminf(ramp, 1), light->Falloff) : 0;
    }
    return d > light->Range ? 0 : k;
}

/* Adds to the emission the highlight that f_i holds back. */
static void leak_highlight(const D3DLIGHT9 *light, const D3DVECTOR vertex[2], DWORD local_viewer,
                           D3DMATERIAL9 *material)
{
    D3DVECTOR towards;
    const float k = reach(light, vertex[0], &towards);
    const D3DVECTOR viewer = local_viewer ? unit(vertex[0], -1) : (D3DVECTOR){0, 0, -1};
    const float n_dot_h = dot(vertex[1], unit(mix(towards, 1, viewer), 1));
    if (dot(vertex[1], towards) <= 0 && n_dot_h > 0) {
        const float leak = k * powf(n_dot_h, material->Power);
        material->Emissive.r += leak * material->Specular.r * light->Specular.r;
        material->Emissive.g += leak * material->Specular.g * light->Specular.g;
        material->Emissive.b += leak * material->Specular.b * light->Specular.b;
    }
}

static D3DLIGHT9 spoil(D3DLIGHT9 light)
{
    if (planted("att")) {
        light.Attenuation1 += light.Attenuation2;
        light.Attenuation2 = 0;
    }
    if (planted("range")) {
        light.Range = 1e18F;
    }
    if (planted("theta")) {
        light.Theta = 0;
    }
    if (planted("spot")) {
        light.Falloff = 1;
    }
    return light;
}

static HRESULT WINAPI draw(IDirect3DDevice9Ex *device, D3DPRIMITIVETYPE type, UINT count,
                           const void *vertices, UINT stride)
{
    D3DLIGHT9 lights[LIGHTS];
    BOOL enabled[LIGHTS] = {0};
    D3DMATERIAL9 material;
    DWORD local_viewer, specular;
    IDirect3DDevice9Ex_GetMaterial(device, &material);
    IDirect3DDevice9Ex_GetRenderState(device, D3DRS_LOCALVIEWER, &local_viewer);
    IDirect3DDevice9Ex_GetRenderState(device, D3DRS_SPECULARENABLE, &specular);
    if (planted("crash") && material.Power == CRASHING_POWER) {
        RaiseException(EXCEPTION_ACCESS_VIOLATION, 0, 0, NULL);
    }
    D3DMATERIAL9 leaking = material;
    for (DWORD i = 0; i < LIGHTS; i++) {
        IDirect3DDevice9Ex_GetLightEnable(device, i, &enabled[i]);
        if (enabled[i] && SUCCEEDED(IDirect3DDevice9Ex_GetLight(device, i, &lights[i]))) {
            const D3DLIGHT9 spoilt = spoil(lights[i]);
            IDirect3DDevice9Ex_SetLight(device, i, &spoilt);
            if (planted("f_i") && specular && stride >= 2 * sizeof(D3DVECTOR)) {
                leak_highlight(&lights[i], vertices, local_viewer, &leaking);
            }
        }
    }
    IDirect3DDevice9Ex_SetMaterial(device, &leaking);
    IDirect3DDevice9Ex_SetRenderState(device, D3DRS_LOCALVIEWER,
                                      local_viewer && !planted("halfway"));
    const HRESULT result = real_device->DrawPrimitiveUP(device, type, count, vertices, stride);
    IDirect3DDevice9Ex_SetRenderState(device, D3DRS_LOCALVIEWER, local_viewer);
    IDirect3DDevice9Ex_SetMaterial(device, &material);
    for (DWORD i = 0; i < LIGHTS; i++) {
        if (enabled[i]) {
            IDirect3DDevice9Ex_SetLight(device, i, &lights[i]);
        }
    }
    return result;
}

static HRESULT WINAPI set_render_state(IDirect3DDevice9Ex *device, D3DRENDERSTATETYPE state,
                                       DWORD value)
{
    const BOOL smoothed = state == D3DRS_SHADEMODE && planted("never_flat");
    return real_device->SetRenderState(device, state, smoothed ? D3DSHADE_GOURAUD : value);
}

/* The last of four matrices is not turned, but still moves the position. */
static HRESULT WINAPI set_transform(IDirect3DDevice9Ex *device, D3DTRANSFORMSTATETYPE state,
                                    const D3DMATRIX *matrix)
{
    D3DMATRIX given = *matrix;
    for (int i = 0; state == D3DTS_WORLD3 && planted("fourth_bone") && i < 9; i++) {
        given.m[i / 3][i % 3] = i % 4 == 0 ? 1.0F : 0.0F;
    }
    return real_device->SetTransform(device, state, &given);
}

static HRESULT WINAPI set_stream_source(IDirect3DDevice9Ex *device, UINT stream,
                                        IDirect3DVertexBuffer9 *buffer, UINT offset, UINT stride)
{
    const BOOL ignored = stream > 0 && planted("stream_offset");
    return real_device->SetStreamSource(device, stream, buffer, ignored ? 0 : offset, stride);
}

static HRESULT WINAPI draw_indexed(IDirect3DDevice9Ex *device, D3DPRIMITIVETYPE type, INT base,
                                   UINT min_index, UINT vertex_count, UINT start, UINT count)
{
    return real_device->DrawIndexedPrimitive(device, type, planted("base_vertex") ? 0 : base,
                                             min_index, vertex_count, start, count);
}

static HRESULT WINAPI create_block(IDirect3DDevice9Ex *device, D3DSTATEBLOCKTYPE type,
                                   IDirect3DStateBlock9 **block)
{
    const BOOL widened = type == D3DSBT_PIXELSTATE && planted("pixel_block");
    return real_device->CreateStateBlock(device, widened ? D3DSBT_ALL : type, block);
}

static BOOL recording;

static HRESULT WINAPI begin_block(IDirect3DDevice9Ex *device)
{
    recording = TRUE;
    return real_device->BeginStateBlock(device);
}

static HRESULT WINAPI end_block(IDirect3DDevice9Ex *device, IDirect3DStateBlock9 **block)
{
    recording = FALSE;
    return real_device->EndStateBlock(device, block);
}

static HRESULT WINAPI enable_light(IDirect3DDevice9Ex *device, DWORD index, BOOL enable)
{
    BOOL full = enable && index >= LIGHTS && planted("surplus_light");
    for (DWORD i = 0; full && i < LIGHTS; i++) {
        full = SUCCEEDED(real_device->GetLightEnable(device, i, &full)) && full;
    }
    if (full) {
        real_device->LightEnable(device, 0, FALSE);
    }
    return real_device->LightEnable(device, index,
                                    enable || (recording && planted("recorded_disable")));
}

static HRESULT WINAPI create_device(IDirect3D9Ex *direct3d, UINT adapter, D3DDEVTYPE type,
                                    HWND window, DWORD flags, D3DPRESENT_PARAMETERS *presentation,
                                    IDirect3DDevice9 **device)
{
    const HRESULT result =
        real_direct3d->CreateDevice(direct3d, adapter, type, window, flags, presentation, device);
    if (SUCCEEDED(result)) {
        real_device = ((IDirect3DDevice9Ex *)*device)->lpVtbl;
        device_methods = *real_device;
        device_methods.DrawPrimitiveUP = draw;
        device_methods.SetRenderState = set_render_state;
        device_methods.SetTransform = set_transform;
        device_methods.SetStreamSource = set_stream_source;
        device_methods.DrawIndexedPrimitive = draw_indexed;
        device_methods.CreateStateBlock = create_block;
        device_methods.BeginStateBlock = begin_block;
        device_methods.EndStateBlock = end_block;
        device_methods.LightEnable = enable_light;
        ((IDirect3DDevice9Ex *)*device)->lpVtbl = &device_methods;
    }
    return result;
}

IDirect3D9 *WINAPI Direct3DCreate9(UINT version)
{
    HMODULE system = LoadLibraryA("C:\\windows\\system32\\d3d9.dll");
    create_function *create =
        (create_function *)(void (*)(void))GetProcAddress(system, "Direct3DCreate9");
    IDirect3D9 *direct3d = create(version);
    if (direct3d) {
        real_direct3d = ((IDirect3D9Ex *)direct3d)->lpVtbl;
        direct3d_methods = *real_direct3d;
        direct3d_methods.CreateDevice = create_device;
        ((IDirect3D9Ex *)direct3d)->lpVtbl = &direct3d_methods;
    }
    return direct3d;
}
