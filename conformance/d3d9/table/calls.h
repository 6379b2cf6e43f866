/* The Direct3D 9 calls that a case may make, and their constants. */
#ifndef D3D9_TABLE_CALLS_H
#define D3D9_TABLE_CALLS_H

#include "conformance/calls/api.h"
#include "conformance/d3d9/table/protocol.h"
#include "ref/glitmus_d3d9.h"

enum {
#define CONSTANT(name, value) name = (value),
#define BIT CONSTANT
#include "conformance/d3d9/table/constants.def"
};

enum {
#define CONSTANT(name, value) D3D9_INDEX_OF_##name,
#define BIT CONSTANT
#include "conformance/d3d9/table/constants.def"
    D3D9_CONSTANT_COUNT
};

enum { D3DFVF_POSITION_MASK = 0x400E };

/* A D3DVERTEXELEMENT9 is given as six numbers. A stream of ELEMENT_END ends a declaration. */
enum {
    ELEMENT_STREAM,
    ELEMENT_OFFSET,
    ELEMENT_TYPE,
    ELEMENT_METHOD,
    ELEMENT_USAGE,
    ELEMENT_USAGE_INDEX,
    ELEMENT_SIZE,
    ELEMENT_END = 0xFF
};

enum d3d9_call {
    D3D9_SET_RENDER_STATE,
    D3D9_SET_TRANSFORM,
    D3D9_SET_MATERIAL,
    D3D9_SET_LIGHT,
    D3D9_LIGHT_ENABLE,
    D3D9_SET_FVF,
    D3D9_SET_VERTEX_DECLARATION,
    D3D9_SET_STREAM_SOURCE,
    D3D9_SET_INDICES,
    D3D9_DRAW_PRIMITIVE_UP,
    D3D9_DRAW_PRIMITIVE,
    D3D9_DRAW_INDEXED_PRIMITIVE,
    D3D9_PROCESS_VERTICES,
    D3D9_CREATE_STATE_BLOCK,
    D3D9_BEGIN_STATE_BLOCK,
    D3D9_END_STATE_BLOCK,
    D3D9_CAPTURE,
    D3D9_APPLY,
    D3D9_GET_RENDER_STATE,
    D3D9_GET_MATERIAL,
    D3D9_GET_LIGHT,
    D3D9_GET_LIGHT_ENABLE,
    D3D9_CALL_COUNT
};

extern const struct call_info d3d9_call_infos[D3D9_CALL_COUNT];
extern const struct constant d3d9_constants[D3D9_CONSTANT_COUNT];

/* Enough of the API for call_print. */
extern const struct api d3d9_names;

/* The first constant with this value whose name matches the shell pattern, or NULL. */
const char *d3d9_name_constant(const char *family, double value);
const char *d3d9_name_argument(const struct call *call, int index, double value);
bool d3d9_is_irrelevant(const char *function);

/* Appends a call with up to three leading scalars. */
void d3d9_add(struct call_list *list, enum d3d9_call id, double first, double second, double third);
/* Appends SetTransform, SetMaterial (which ignores `first`) or SetLight. */
void d3d9_add_vector(struct call_list *list, enum d3d9_call id, double first, const double *values);
/* Appends the calls that draw vertices, given as one number for each member, on the path. */
void d3d9_add_draw(struct call_list *list, enum path path, uint32_t format, const double *members,
                   size_t vertex_count);

/* The words that follow the position in a flexible vertex format: weights, then maybe indices. */
uint32_t d3d9_format_betas(uint32_t format);
/* The words in a vertex that has only what lighting reads. */
uint32_t d3d9_format_size(uint32_t format);

#endif
