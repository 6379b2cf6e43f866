/* A Direct3D 9 device that shows the lit colour of each vertex on a pixel of its own. */
#define COBJMACROS
#include <d3d9.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STREAMS = 4 };
enum { TARGET_SIDE = 64, TARGET_PIXELS = TARGET_SIDE * TARGET_SIDE, CLEAR_COLOR = 0x3b0de5a7 };

/* Diffuse plus specular, at most 1. */
struct shown {
    double rgba[4];
    UINT64 drawn;
};

/* A buffer lasts until harness_unbind, since Wine 8 frees part of one that is released while bound.
 */
struct kept {
    IUnknown *buffer;
    struct kept *next;
};

struct harness {
    IDirect3DDevice9 *device;
    IDirect3DSurface9 *target, *copy;
    D3DFORMAT format;
    HRESULT status; /* the first failure */
    struct kept *kept;
    UINT waiting_count;
    struct shown *waiting[TARGET_PIXELS]; /* where each pixel goes when the target is read */
};

static BOOL succeeds(struct harness *h, HRESULT result)
{
    if (FAILED(result) && h->status == D3D_OK) {
        h->status = result;
    }
    return SUCCEEDED(result);
}

static BOOL use_target(struct harness *h, D3DFORMAT format)
{
    h->format = format;
    return SUCCEEDED(IDirect3DDevice9_CreateRenderTarget(h->device, TARGET_SIDE, TARGET_SIDE,
                                                         format, D3DMULTISAMPLE_NONE, 0, FALSE,
                                                         &h->target, NULL));
}

/* All that is left of a position is its w, so no point is clipped for where it lies. */
static const D3DMATRIX point_projection = {.m[3] = {-0.5F, 0.5F, 0.5F, 1}};

static BOOL harness_open(struct harness *h, IDirect3D9 *direct3d, HWND window, BOOL eight_bits)
{
    D3DPRESENT_PARAMETERS presentation = {.BackBufferWidth = TARGET_SIDE,
                                          .BackBufferHeight = TARGET_SIDE,
                                          .SwapEffect = D3DSWAPEFFECT_DISCARD,
                                          .Windowed = TRUE};
    memset(h, 0, sizeof *h);
    if (!succeeds(h,
                  IDirect3D9_CreateDevice(direct3d, 0, D3DDEVTYPE_HAL, window,
                                          D3DCREATE_MIXED_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE,
                                          &presentation, &h->device))) {
        return FALSE;
    }
    if ((eight_bits || !use_target(h, D3DFMT_A32B32G32R32F)) && !use_target(h, D3DFMT_A8R8G8B8)) {
        return succeeds(h, D3DERR_NOTAVAILABLE);
    }
    IDirect3DDevice9_SetRenderState(h->device, D3DRS_ZENABLE, D3DZB_FALSE);
    IDirect3DDevice9_SetRenderState(h->device, D3DRS_CULLMODE, D3DCULL_NONE);
    /* D3DRS_TEXTUREFACTOR, white at first, stands for a texture that modulates. */
    IDirect3DDevice9_SetTextureStageState(h->device, 0, D3DTSS_COLORARG1, D3DTA_TFACTOR);
    IDirect3DDevice9_SetTextureStageState(h->device, 0, D3DTSS_ALPHAARG1, D3DTA_DIFFUSE);
    IDirect3DDevice9_SetTransform(h->device, D3DTS_PROJECTION, &point_projection);
    return succeeds(h, IDirect3DDevice9_CreateOffscreenPlainSurface(
                           h->device, TARGET_SIDE, TARGET_SIDE, h->format, D3DPOOL_SYSTEMMEM,
                           &h->copy, NULL)) &&
           succeeds(h, IDirect3DDevice9_SetRenderTarget(h->device, 0, h->target));
}

static double channel(D3DCOLOR color, int i)
{
    return (color >> (i == 3 ? 24 : 16 - 8 * i) & 255) / 255.0;
}

/* Fills in the colours of all that has been drawn. */
static void harness_read(struct harness *h)
{
    const UINT count = h->waiting_count;
    D3DLOCKED_RECT pixels;
    h->waiting_count = 0;
    if (count == 0 || !succeeds(h, IDirect3DDevice9_EndScene(h->device)) ||
        !succeeds(h, IDirect3DDevice9_GetRenderTargetData(h->device, h->target, h->copy)) ||
        !succeeds(h, IDirect3DSurface9_LockRect(h->copy, &pixels, NULL, D3DLOCK_READONLY))) {
        return;
    }
    for (size_t n = 0; n < count; n++) {
        const void *row = (const char *)pixels.pBits + n / TARGET_SIDE * (size_t)pixels.Pitch;
        for (int i = 0; i < 4; i++) {
            const double value = h->format == D3DFMT_A8R8G8B8
                                     ? channel(((const D3DCOLOR *)row)[n % TARGET_SIDE], i)
                                     : ((const float *)row)[n % TARGET_SIDE * 4 + (size_t)i];
            /* A float target need not clamp the sum of diffuse and specular. */
            h->waiting[n]->rgba[i] = value > 1 && i < 3 ? 1 : value;
            h->waiting[n]->drawn |= !(fabs(value - channel(CLEAR_COLOR, i)) < 1e-6);
        }
    }
    IDirect3DSurface9_UnlockRect(h->copy);
}

static inline void set_viewport(struct harness *h, D3DVIEWPORT9 viewport)
{
    IDirect3DDevice9_SetViewport(h->device, &viewport);
}

static inline void next_pixel(struct harness *h, struct shown *shown)
{
    if (h->waiting_count == TARGET_PIXELS) {
        harness_read(h);
    }
    const UINT n = h->waiting_count++;
    h->waiting[n] = shown;
    if (n == 0) {
        set_viewport(h, (D3DVIEWPORT9){0, 0, TARGET_SIDE, TARGET_SIDE, 0, 1});
        IDirect3DDevice9_Clear(h->device, 0, NULL, D3DCLEAR_TARGET, CLEAR_COLOR, 1, 0);
        IDirect3DDevice9_BeginScene(h->device);
    }
    set_viewport(h, (D3DVIEWPORT9){n % TARGET_SIDE, n / TARGET_SIDE, 1, 1, 0, 1});
}

/* One member of a vertex. */
union word {
    float number;
    DWORD packed;
};

static inline IDirect3DVertexBuffer9 *make_buffer(struct harness *h, BOOL software, DWORD format,
                                                  const void *data, UINT size)
{
    IDirect3DVertexBuffer9 *buffer = NULL;
    void *bytes;
    if (succeeds(h, IDirect3DDevice9_CreateVertexBuffer(
                        h->device, size, software ? D3DUSAGE_SOFTWAREPROCESSING : 0, format,
                        software ? D3DPOOL_SYSTEMMEM : D3DPOOL_MANAGED, &buffer, NULL)) &&
        data && succeeds(h, IDirect3DVertexBuffer9_Lock(buffer, 0, 0, &bytes, 0))) {
        memcpy(bytes, data, size);
        IDirect3DVertexBuffer9_Unlock(buffer);
    }
    return buffer;
}

static inline void harness_declare(struct harness *h, const D3DVERTEXELEMENT9 *elements)
{
    IDirect3DVertexDeclaration9 *declaration;
    if (succeeds(h, IDirect3DDevice9_CreateVertexDeclaration(h->device, elements, &declaration))) {
        succeeds(h, IDirect3DDevice9_SetVertexDeclaration(h->device, declaration));
        IDirect3DVertexDeclaration9_Release(declaration);
    }
}

static inline void keep(struct harness *h, IUnknown *buffer)
{
    struct kept *kept = buffer ? malloc(sizeof *kept) : NULL;
    if (kept) {
        *kept = (struct kept){buffer, h->kept};
        h->kept = kept;
    }
}

static void harness_unbind(struct harness *h)
{
    for (UINT stream = 0; h->kept && stream < STREAMS; stream++) {
        IDirect3DDevice9_SetStreamSource(h->device, stream, NULL, 0, 0);
    }
    IDirect3DDevice9_SetIndices(h->device, NULL);
    for (struct kept *kept; (kept = h->kept); free(kept)) {
        IUnknown_Release(kept->buffer);
        h->kept = kept->next;
    }
}

/* A size of 0 unbinds the stream. ProcessVertices needs a buffer for software processing. */
static inline void harness_bind_stream(struct harness *h, UINT stream, const void *data, UINT size,
                                       UINT offset, UINT stride, BOOL software)
{
    IDirect3DVertexBuffer9 *buffer = size ? make_buffer(h, software, 0, data, size) : NULL;
    succeeds(h, IDirect3DDevice9_SetStreamSource(h->device, stream, buffer, offset, stride));
    keep(h, (IUnknown *)buffer);
}

static inline void harness_bind_indices(struct harness *h, const void *data, UINT size,
                                        UINT index_size)
{
    const D3DFORMAT format = index_size == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32;
    IDirect3DIndexBuffer9 *buffer = NULL;
    void *bytes;
    if (size &&
        succeeds(h, IDirect3DDevice9_CreateIndexBuffer(h->device, size, 0, format, D3DPOOL_MANAGED,
                                                       &buffer, NULL)) &&
        succeeds(h, IDirect3DIndexBuffer9_Lock(buffer, 0, 0, &bytes, 0))) {
        memcpy(bytes, data, size);
        IDirect3DIndexBuffer9_Unlock(buffer);
    }
    succeeds(h, IDirect3DDevice9_SetIndices(h->device, buffer));
    keep(h, (IUnknown *)buffer);
}

/* In the three functions that light vertices, `shown` starts as zeros and is complete after
 * harness_read. */
static inline void harness_process(struct harness *h, UINT start, UINT count, BOOL specular,
                                   struct shown *shown)
{
    struct processed {
        float position[4];
        D3DCOLOR diffuse, specular;
    } * out;
    IDirect3DVertexBuffer9 *buffer = make_buffer(
        h, TRUE, D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_SPECULAR, NULL, count * (UINT)sizeof *out);
    if (!buffer) {
        return;
    }
    IDirect3DDevice9_SetSoftwareVertexProcessing(h->device, TRUE);
    if (succeeds(h,
                 IDirect3DDevice9_ProcessVertices(h->device, start, 0, count, buffer, NULL, 0)) &&
        succeeds(h, IDirect3DVertexBuffer9_Lock(buffer, 0, 0, (void **)&out, D3DLOCK_READONLY))) {
        for (UINT n = 0; n < count; n++) {
            for (int i = 0; i < 4; i++) {
                const double added = specular && i < 3 ? channel(out[n].specular, i) : 0;
                shown[n].rgba[i] = fmin(channel(out[n].diffuse, i) + added, 1);
            }
            shown[n].drawn = TRUE;
        }
        IDirect3DVertexBuffer9_Unlock(buffer);
    }
    IDirect3DDevice9_SetSoftwareVertexProcessing(h->device, FALSE);
    IDirect3DVertexBuffer9_Release(buffer);
}

/* Without `vertices`, they come from the streams. */
static inline void harness_points(struct harness *h, UINT start, UINT count, const void *vertices,
                                  UINT stride, struct shown *shown)
{
    for (UINT n = 0; n < count; n++) {
        next_pixel(h, &shown[n]);
        succeeds(h, vertices
                        ? IDirect3DDevice9_DrawPrimitiveUP(
                              h->device, D3DPT_POINTLIST, 1,
                              (const char *)vertices + (size_t)n * stride, stride)
                        : IDirect3DDevice9_DrawPrimitive(h->device, D3DPT_POINTLIST, start + n, 1));
    }
}

/* The projection puts one corner of the last triangle next to the pixel, and the others far off. */
struct triangles {
    UINT start, count;
    D3DPRIMITIVETYPE type;
    BOOL indexed;
    INT base;
    UINT min_index, vertex_count;
    float x[4], y[4]; /* the projection's first two columns */
};

static inline void harness_triangles(struct harness *h, const struct triangles *t,
                                     const void *vertices, UINT stride, struct shown *shown)
{
    D3DMATRIX projection = point_projection;
    for (int i = 0; i < 4; i++) {
        projection.m[i][0] = t->x[i];
        projection.m[i][1] = t->y[i];
    }
    next_pixel(h, shown);
    IDirect3DDevice9_SetTransform(h->device, D3DTS_PROJECTION, &projection);
    if (vertices) {
        succeeds(h,
                 IDirect3DDevice9_DrawPrimitiveUP(h->device, t->type, t->count, vertices, stride));
    } else if (t->indexed) {
        succeeds(h, IDirect3DDevice9_DrawIndexedPrimitive(h->device, t->type, t->base, t->min_index,
                                                          t->vertex_count, t->start, t->count));
    } else {
        succeeds(h, IDirect3DDevice9_DrawPrimitive(h->device, t->type, t->start, t->count));
    }
    IDirect3DDevice9_SetTransform(h->device, D3DTS_PROJECTION, &point_projection);
}

static void harness_close(struct harness *h)
{
    harness_read(h);
    harness_unbind(h);
    IDirect3DSurface9_Release(h->copy);
    IDirect3DSurface9_Release(h->target);
    IDirect3DDevice9_Release(h->device);
}

static HWND make_window(void)
{
    return CreateWindowA("static", "glitmus", WS_POPUP, 0, 0, TARGET_SIDE, TARGET_SIDE, NULL, NULL,
                         NULL, NULL);
}

/* Queries as plain numbers. After a failure they are zero. */
static inline void get_render_state(struct harness *h, DWORD state, double *values)
{
    DWORD value = 0;
    IDirect3DDevice9_GetRenderState(h->device, (D3DRENDERSTATETYPE)state, &value);
    values[0] = value;
}

static inline void get_light_enable(struct harness *h, DWORD index, double *values)
{
    BOOL enabled = FALSE;
    IDirect3DDevice9_GetLightEnable(h->device, index, &enabled);
    values[0] = enabled != FALSE;
}

static inline void widen_floats(const void *structure, size_t size, double *values)
{
    for (size_t i = 0; i < size / sizeof(float); i++) {
        float value;
        memcpy(&value, (const char *)structure + i * sizeof value, sizeof value);
        values[i] = value;
    }
}

static inline void get_light(struct harness *h, DWORD index, double *values)
{
    D3DLIGHT9 light = {0};
    IDirect3DDevice9_GetLight(h->device, index, &light);
    widen_floats(&light, sizeof light, values);
    values[0] = light.Type;
}

static inline void get_material(struct harness *h, double *values)
{
    D3DMATERIAL9 material = {0};
    IDirect3DDevice9_GetMaterial(h->device, &material);
    widen_floats(&material, sizeof material, values);
}
