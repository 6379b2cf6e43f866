/* From a drawing call to its vertices. */
#include "conformance/d3d9/machine/draw.h"

#include <string.h>

enum {
    POSITION_MASK = 0x400E,
    LIT_MEMBERS = D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_SPECULAR,
};

static uint64_t vertex_count(double type, uint64_t primitives)
{
    if (primitives == 0 || type == D3DPT_POINTLIST) {
        return primitives;
    }
    if (type == D3DPT_LINELIST || type == D3DPT_TRIANGLELIST) {
        return primitives * (type == D3DPT_LINELIST ? 2 : 3);
    }
    return primitives + (type == D3DPT_LINESTRIP ? 1 : 2);
}

static uint64_t whole(const struct call *call, int index)
{
    return (uint64_t)value_round(VALUE_UINT, call->arguments[index]);
}

static uint64_t word_count(const struct call *source)
{
    return source->data_type == VALUE_DOUBLE
               ? source->data_count
               : source->data_count * value_size(source->data_type) / 4;
}

static const char *locate(const struct device *device, const struct call *call, struct draw *draw)
{
    const int id = call->info->id;
    const bool processed = id == D3D9_PROCESS_VERTICES;
    const double type = processed ? D3DPT_POINTLIST : call->arguments[0];
    draw->buffered = id != D3D9_DRAW_PRIMITIVE_UP;
    draw->path = processed ? PATH_PROCESS_VERTICES : PATH_DRAW;
    draw->source = draw->buffered ? device->state.stream : call;
    if (!(type >= D3DPT_POINTLIST && type <= D3DPT_TRIANGLEFAN)) {
        return "needs one of the D3DPT_ types";
    }
    if (!draw->source || !draw->source->data) {
        return draw->buffered ? "needs vertices from SetStreamSource" : "needs vertices";
    }
    const uint64_t count = vertex_count(type, whole(call, draw->buffered ? 2 : 1));
    const uint64_t start = draw->buffered ? whole(call, processed ? 0 : 1) : 0;
    const uint64_t offset = draw->buffered ? whole(draw->source, 2) : 0;
    const uint64_t stride = whole(draw->source, 3);
    const uint64_t size = d3d9_format_size(draw->format) + !!(draw->source_format & D3DFVF_PSIZE);
    if (offset % 4 != 0 || stride % 4 != 0 || stride / 4 < size) {
        return "needs an offset and a stride that are multiples of 4, and a stride that holds a "
               "whole vertex";
    }
    draw->stride = stride / 4;
    draw->first_word = offset / 4 + start * draw->stride;
    if (count > UINT32_MAX || (count > 0 && draw->first_word + (count - 1) * draw->stride + size >
                                                word_count(draw->source))) {
        return "reads past the end of its vertices";
    }
    if (draw->first_number + count > CASE_MAX_VERTICES) {
        return "takes the case past its limit of a million vertices";
    }
    draw->count = (uint32_t)count;
    return NULL;
}

static bool is_identity(const double matrix[MATRIX_SIZE])
{
    bool identity = true;
    for (int i = 0; i < MATRIX_SIZE; i++) {
        identity &= matrix[i] == (i % 5 == 0);
    }
    return identity;
}

static void note_routes(struct device *device)
{
    const struct device_state *state = &device->state;
    const bool viewed = !is_identity(state->view);
    device->routes |= viewed ? 1U << D3D9_ROUTE_VIEW : 0;
    if (state->render[TEXTURE_FACTOR_SLOT] != WHITE) {
        device->routes |= 1U << D3D9_ROUTE_TEXTURE;
    }
    if (state->format & (D3DFVF_DIFFUSE | D3DFVF_SPECULAR)) {
        device->routes |= 1U << D3D9_ROUTE_VERTEX_COLOR;
    }
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        if (state->lights[i].enabled && state->lights[i].origin == LIGHT_IMPLICIT) {
            device->routes |= 1U << D3D9_ROUTE_IMPLICIT_LIGHT;
            device->needs_new_device = true;
        }
        if (state->lights[i].enabled && state->lights[i].values[0] == D3DLIGHT_SPOT && viewed) {
            device->routes |= 1U << D3D9_ROUTE_VIEW_SPOT;
        }
    }
}

enum effect device_draw(struct device *device, const struct call *call, struct error *error)
{
    const uint32_t format = device->state.format;
    if (device->recording) {
        return device_refuse(call, "comes before EndStateBlock", error);
    }
    if (format == 0) {
        return device_refuse(call, "needs a vertex format from SetFVF", error);
    }
    if ((format & POSITION_MASK) != D3DFVF_XYZ) {
        device->skipped = "only vertices with D3DFVF_XYZ are tested";
        return EFFECT_SKIP;
    }
    struct draw draw = {.source_format = format,
                        .format = format & LIT_MEMBERS,
                        .first_number = device->draw.first_number + device->draw.count};
    const char *problem = locate(device, call, &draw);
    if (problem) {
        return device_refuse(call, problem, error);
    }
    device->draw = draw;
    if (!draw.buffered) {
        device->state.stream = NULL; /* as DrawPrimitiveUP is documented to do */
    }
    note_routes(device);
    return draw.count > 0 ? EFFECT_DRAW : EFFECT_NONE;
}

void draw_words(const struct draw *draw, uint32_t i, uint32_t words[VERTEX_MAX_WORDS])
{
    const uint32_t floats = draw->format & D3DFVF_NORMAL ? 6 : 3;
    for (uint32_t k = 0; k < d3d9_format_size(draw->format); k++) {
        const bool past_point_size = k >= floats && draw->source_format & D3DFVF_PSIZE;
        const size_t at = draw->first_word + i * draw->stride + k + past_point_size;
        if (draw->source->data_type == VALUE_DOUBLE) {
            value_store(k < floats ? VALUE_FLOAT : VALUE_UINT, call_element(draw->source, at),
                        &words[k]);
        } else {
            memcpy(&words[k], (const char *)draw->source->data + 4 * at, sizeof *words);
        }
    }
}

void draw_vertex(const struct draw *draw, uint32_t i, struct glitmus_d3d9_vertex *vertex)
{
    uint32_t words[VERTEX_MAX_WORDS] = {0};
    const bool has_normal = (draw->format & D3DFVF_NORMAL) != 0;
    draw_words(draw, i, words);
    *vertex = (struct glitmus_d3d9_vertex){
        .has_color = {(draw->format & D3DFVF_DIFFUSE) != 0, (draw->format & D3DFVF_SPECULAR) != 0}};
    for (int k = 0; k < 3; k++) {
        vertex->position[k] = value_load(VALUE_FLOAT, &words[k]);
        vertex->normal[k] = has_normal ? value_load(VALUE_FLOAT, &words[3 + k]) : 0;
    }
    const uint32_t *color = &words[has_normal ? 6 : 3];
    for (int k = 0; k < 2; k++) {
        if (vertex->has_color[k]) {
            d3d9_unpack_color(*color++, vertex->colors[k]);
        }
    }
}
