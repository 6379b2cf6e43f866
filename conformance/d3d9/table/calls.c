/* The table of Direct3D 9 calls, and ways to append them to a list. */
#include "conformance/d3d9/table/calls.h"

#include <fnmatch.h>
#include <string.h>

const struct constant d3d9_constants[D3D9_CONSTANT_COUNT] = {
#define CONSTANT(name, value) {#name, value, false},
#define BIT(name, value) {#name, value, true},
#include "conformance/d3d9/table/constants.def"
};

static const struct field light_fields[] = {
    {"Type", 1, VALUE_ENUM},          {"Diffuse", 4, VALUE_FLOAT},
    {"Specular", 4, VALUE_FLOAT},     {"Ambient", 4, VALUE_FLOAT},
    {"Position", 3, VALUE_FLOAT},     {"Direction", 3, VALUE_FLOAT},
    {"Range", 1, VALUE_FLOAT},        {"Falloff", 1, VALUE_FLOAT},
    {"Attenuation0", 1, VALUE_FLOAT}, {"Attenuation1", 1, VALUE_FLOAT},
    {"Attenuation2", 1, VALUE_FLOAT}, {"Theta", 1, VALUE_FLOAT},
    {"Phi", 1, VALUE_FLOAT},          {NULL, 0, VALUE_FLOAT},
};

static const struct field material_fields[] = {
    {"Diffuse", 4, VALUE_FLOAT},  {"Ambient", 4, VALUE_FLOAT}, {"Specular", 4, VALUE_FLOAT},
    {"Emissive", 4, VALUE_FLOAT}, {"Power", 1, VALUE_FLOAT},   {NULL, 0, VALUE_FLOAT},
};

static size_t vector_length(const struct call *call)
{
    const int id = call->info->id;
    return id == D3D9_SET_LIGHT      ? LIGHT_SIZE
           : id == D3D9_SET_MATERIAL ? MATERIAL_SIZE
                                     : MATRIX_SIZE;
}

/* A double holds a coordinate or a D3DCOLOR equally well. */
static enum value_type bare_type(const struct call *call)
{
    const int id = call->info->id;
    return id == D3D9_SET_INDICES || id == D3D9_SET_VERTEX_DECLARATION ? VALUE_USHORT
                                                                       : VALUE_DOUBLE;
}

/* clang-format off */
#define ENUM(name) {name, VALUE_ENUM, PARAMETER_SCALAR, NULL}
#define UINT(name) {name, VALUE_UINT, PARAMETER_SCALAR, NULL}
#define FLOATS(name, fields) {name, VALUE_FLOAT, PARAMETER_VECTOR, fields}
#define VERTICES {"vertices", VALUE_DOUBLE, PARAMETER_DATA, NULL}
#define SHORTS(name) {name, VALUE_USHORT, PARAMETER_DATA, NULL}
#define OUT(type) {"result", type, PARAMETER_OUTPUT, NULL}
#define CALL(id, name, count, ...) [id] = {name, id, id, count, {__VA_ARGS__}, vector_length, bare_type}

const struct call_info d3d9_call_infos[D3D9_CALL_COUNT] = {
    CALL(D3D9_SET_RENDER_STATE, "SetRenderState", 2, ENUM("state"), UINT("value")),
    CALL(D3D9_SET_TRANSFORM, "SetTransform", 2, ENUM("state"), FLOATS("matrix", NULL)),
    CALL(D3D9_SET_MATERIAL, "SetMaterial", 1, FLOATS("D3DMATERIAL9", material_fields)),
    CALL(D3D9_SET_LIGHT, "SetLight", 2, UINT("index"), FLOATS("D3DLIGHT9", light_fields)),
    CALL(D3D9_LIGHT_ENABLE, "LightEnable", 2, UINT("index"), UINT("enable")),
    CALL(D3D9_SET_FVF, "SetFVF", 1, {"format", VALUE_BITS, PARAMETER_SCALAR, NULL}),
    CALL(D3D9_SET_VERTEX_DECLARATION, "SetVertexDeclaration", 1, SHORTS("elements")),
    CALL(D3D9_SET_INDICES, "SetIndices", 1, SHORTS("indices")),
    CALL(D3D9_SET_STREAM_SOURCE, "SetStreamSource", 4, UINT("stream"), VERTICES, UINT("offset"),
         UINT("stride")),
    CALL(D3D9_DRAW_PRIMITIVE_UP, "DrawPrimitiveUP", 4, ENUM("type"), UINT("count"), VERTICES,
         UINT("stride")),
    CALL(D3D9_DRAW_PRIMITIVE, "DrawPrimitive", 3, ENUM("type"), UINT("start"), UINT("count")),
    CALL(D3D9_DRAW_INDEXED_PRIMITIVE, "DrawIndexedPrimitive", 6, ENUM("type"),
         {"base", VALUE_INT, PARAMETER_SCALAR, NULL}, UINT("min_index"), UINT("vertex_count"),
         UINT("start"), UINT("count")),
    CALL(D3D9_PROCESS_VERTICES, "ProcessVertices", 6, UINT("start"), UINT("destination_index"),
         UINT("count"), UINT("destination"), UINT("declaration"), UINT("flags")),
    CALL(D3D9_CREATE_STATE_BLOCK, "CreateStateBlock", 2, ENUM("type"), UINT("block")),
    CALL(D3D9_BEGIN_STATE_BLOCK, "BeginStateBlock", 0, {0}),
    CALL(D3D9_END_STATE_BLOCK, "EndStateBlock", 1, UINT("block")),
    CALL(D3D9_CAPTURE, "Capture", 1, UINT("block")),
    CALL(D3D9_APPLY, "Apply", 1, UINT("block")),
    CALL(D3D9_GET_RENDER_STATE, "GetRenderState", 2, ENUM("state"), OUT(VALUE_UINT)),
    CALL(D3D9_GET_MATERIAL, "GetMaterial", 1, OUT(VALUE_FLOAT)),
    CALL(D3D9_GET_LIGHT, "GetLight", 2, UINT("index"), OUT(VALUE_FLOAT)),
    CALL(D3D9_GET_LIGHT_ENABLE, "GetLightEnable", 2, UINT("index"), OUT(VALUE_INT)),
};
/* clang-format on */

/* Direct3D's enumerations overlap, so a number is looked up only among names like these. */
static const char *family_of(const struct call *call, int index)
{
    const double state = call->arguments[0];
    switch (call->info->id) {
    case D3D9_SET_RENDER_STATE:
        if (index == 0) {
            return "D3DRS_*";
        }
        if (state >= D3DRS_DIFFUSEMATERIALSOURCE && state <= D3DRS_EMISSIVEMATERIALSOURCE) {
            return "D3DMCS_*";
        }
        if (state == D3DRS_SHADEMODE || state == D3DRS_VERTEXBLEND) {
            return state == D3DRS_SHADEMODE ? "D3DSHADE_*" : "D3DVBF_*";
        }
        return state != D3DRS_TEXTUREFACTOR && state != D3DRS_AMBIENT ? "[TF]*" : NULL;
    case D3D9_GET_RENDER_STATE:
        return "D3DRS_*";
    case D3D9_SET_TRANSFORM:
        return index == 0 ? "D3DTS_*" : NULL;
    case D3D9_SET_LIGHT:
        return index == 1 ? "D3DLIGHT_*" : NULL;
    case D3D9_LIGHT_ENABLE:
        return index == 1 ? "[TF]*" : NULL;
    case D3D9_DRAW_PRIMITIVE_UP:
    case D3D9_DRAW_PRIMITIVE:
    case D3D9_DRAW_INDEXED_PRIMITIVE:
        return index == 0 ? "D3DPT_*" : NULL;
    case D3D9_CREATE_STATE_BLOCK:
        return index == 0 ? "D3DSBT_*" : NULL;
    default:
        return NULL;
    }
}

const char *d3d9_name_constant(const char *family, double value)
{
    for (size_t i = 0; family && i < D3D9_CONSTANT_COUNT; i++) {
        if (d3d9_constants[i].value == value && fnmatch(family, d3d9_constants[i].name, 0) == 0) {
            return d3d9_constants[i].name;
        }
    }
    return NULL;
}

const char *d3d9_name_argument(const struct call *call, int index, double value)
{
    return d3d9_name_constant(family_of(call, index), value);
}

const struct api d3d9_names = {.constants = d3d9_constants,
                               .constant_count = D3D9_CONSTANT_COUNT,
                               .name_argument = d3d9_name_argument};

bool d3d9_is_irrelevant(const char *function)
{
    static const char *const names[] = {
        "BeginScene",      "EndScene",       "Clear",
        "Present",         "Release",        "SetViewport",
        "SetRenderTarget", "SetTexture",     "SetTextureStageState",
        "SetSamplerState", "SetScissorRect", "SetDepthStencilSurface",
        "SetClipPlane",    "ValidateDevice", "TestCooperativeLevel",
    };
    const char *underscore = strrchr(function, '_'); /* as in IDirect3DDevice9_Present */
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(names[i], underscore ? underscore + 1 : function) == 0) {
            return true;
        }
    }
    return false;
}

void d3d9_add(struct call_list *list, enum d3d9_call id, double first, double second, double third)
{
    call_list_share(
        list, &(struct call){.info = &d3d9_call_infos[id], .arguments = {first, second, third}});
}

void d3d9_add_vector(struct call_list *list, enum d3d9_call id, double first, const double *values)
{
    const struct call call = {
        .info = &d3d9_call_infos[id], .arguments = {first}, .data_type = VALUE_FLOAT};
    call_list_pack(list, &call, values, vector_length(&call));
}

uint32_t d3d9_format_betas(uint32_t format)
{
    const uint32_t position = format & D3DFVF_POSITION_MASK;
    return position >= D3DFVF_XYZB1 && position <= D3DFVF_XYZB4 ? (position - D3DFVF_XYZRHW) / 2
                                                                : 0;
}

uint32_t d3d9_format_size(uint32_t format)
{
    return d3d9_format_betas(format) + (format & D3DFVF_NORMAL ? 6U : 3U) +
           ((format & D3DFVF_DIFFUSE) != 0) + ((format & D3DFVF_SPECULAR) != 0);
}

void d3d9_add_draw(struct call_list *list, enum path path, uint32_t format, const double *members,
                   size_t vertex_count)
{
    const uint32_t size = d3d9_format_size(format);
    struct call call = {.info = &d3d9_call_infos[D3D9_SET_STREAM_SOURCE],
                        .arguments[3] = 4 * size,
                        .data_type = VALUE_DOUBLE};
    if (path != PATH_PROCESS_VERTICES) {
        call.info = &d3d9_call_infos[D3D9_DRAW_PRIMITIVE_UP];
        call.arguments[0] = D3DPT_POINTLIST;
        call.arguments[1] = (double)vertex_count;
    }
    d3d9_add(list, D3D9_SET_FVF, format, 0, 0);
    call_list_pack(list, &call, members, size * vertex_count);
    if (path == PATH_PROCESS_VERTICES) {
        d3d9_add(list, D3D9_PROCESS_VERTICES, 0, 0, (double)vertex_count);
    }
}
