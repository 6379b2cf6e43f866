/* Checks a drawing call against the arrays that are bound, and describes it as a struct draw. */
#include "conformance/d3d9/machine/draw.h"

#include "conformance/d3d9/machine/fetch.h"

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

/* The vertices that the draw may touch are those from `first` up to `end`. */
static const char *check_arrays(const struct draw *draw, int64_t first, int64_t end)
{
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
        const struct element element = draw->layout.elements[i];
        const struct call *source = draw->sources[element.stream];
        if (element.words == 0 || !source) {
            continue;
        }
        const struct vertex_array array = vertex_array_of(source);
        const uint64_t reach = (uint64_t)element.first_word + element.words;
        if ((source != draw->call && whole(source, 2) % 4 != 0) || whole(source, 3) % 4 != 0 ||
            array.stride < reach) {
            return "needs an offset and a stride that are multiples of 4, and a stride that holds "
                   "a whole vertex";
        }
        if (draw->count > 0 &&
            (first < 0 || array.offset + (uint64_t)(end - 1) * array.stride + reach > array.size)) {
            return first < 0 ? "reads before the start of its vertices"
                             : "reads past the end of its vertices";
        }
    }
    return NULL;
}

static const char *check_indices(const struct draw *draw)
{
    const int64_t first = draw->base + (int64_t)whole(draw->call, 2);
    const int64_t end = first + (int64_t)whole(draw->call, 3);
    if (!draw->indices || draw->type == D3DPT_POINTLIST) {
        return draw->indices ? "does not take D3DPT_POINTLIST" : "needs indices from SetIndices";
    }
    if ((uint64_t)draw->start + draw->count > draw->indices->data_count) {
        return "reads past the end of its indices";
    }
    for (uint32_t i = 0; i < draw->count; i++) {
        if (fetch_index(draw, i) < first || fetch_index(draw, i) >= end) {
            return "reads an index outside the range that it states";
        }
    }
    return check_arrays(draw, first, end);
}

static const char *locate(const struct device_state *state, const struct call *call,
                          struct draw *draw)
{
    const int id = call->info->id;
    const bool buffered = id != D3D9_DRAW_PRIMITIVE_UP, indexed = id == D3D9_DRAW_INDEXED_PRIMITIVE;
    const bool processed = id == D3D9_PROCESS_VERTICES;
    const double type = processed ? D3DPT_POINTLIST : call->arguments[0];
    if (!(type >= D3DPT_POINTLIST && type <= D3DPT_TRIANGLEFAN)) {
        return "needs one of the D3DPT_ types";
    }
    draw->type = (uint32_t)type;
    draw->path = processed ? PATH_PROCESS_VERTICES : PATH_DRAW;
    for (int i = 0; i < MAX_STREAMS; i++) {
        draw->sources[i] = buffered ? state->streams[i] : i == 0 && call->data ? call : NULL;
    }
    if (!draw->sources[draw->layout.elements[ATTRIBUTE_POSITION].stream]) {
        return buffered ? "needs vertices from SetStreamSource" : "needs vertices";
    }
    for (int i = 0; !buffered && i < ATTRIBUTE_COUNT; i++) {
        if (draw->layout.elements[i].stream != 0) {
            return "needs a declaration that reads stream 0 alone";
        }
    }
    const uint64_t count = vertex_count(type, whole(call, indexed ? 5 : buffered ? 2 : 1));
    if (draw->first_number + count > CASE_MAX_VERTICES) {
        return "takes the case past its limit of a million vertices";
    }
    draw->count = (uint32_t)count;
    draw->start = buffered ? (uint32_t)whole(call, indexed ? 4 : processed ? 0 : 1) : 0;
    if (!indexed) {
        return check_arrays(draw, draw->start, (int64_t)draw->start + draw->count);
    }
    draw->indices = state->indices;
    draw->base = (int64_t)value_round(VALUE_INT, call->arguments[1]);
    return check_indices(draw);
}

/* Returns why the draw is not tested, or NULL. */
static const char *choose_blending(const struct device *device, struct draw *draw)
{
    const uint32_t mode = device->state.render[SLOT_VERTEX_BLEND];
    const uint32_t weights = mode == D3DVBF_0WEIGHTS ? 0 : mode;
    const struct element *elements = draw->layout.elements;
    if (mode == D3DVBF_DISABLE) {
        return NULL;
    }
    if (weights >= MAX_BONES) {
        return "tweening is not tested";
    }
    if (!(device->capabilities->features & D3D9_FEATURE_BLENDING)) {
        return "the device's MaxVertexBlendMatrices is below 4";
    }
    draw->bone_count = (int)weights + 1;
    draw->indexed_bones = device->state.render[SLOT_INDEXED_BLEND] != 0;
    if (elements[ATTRIBUTE_WEIGHTS].words < weights ||
        (draw->indexed_bones && elements[ATTRIBUTE_BONES].words == 0)) {
        draw->undefined = "implementation-defined: blending without enough weights or indices";
    }
    for (uint32_t i = 0; draw->indexed_bones && i < draw->count; i++) {
        struct fetched_vertex vertex;
        fetch_vertex(draw, i, &vertex);
        for (int k = 0; k < draw->bone_count; k++) {
            if (vertex.bones[k] >= MAX_WORLDS) {
                return "the reference follows 8 world matrices";
            }
        }
    }
    return NULL;
}

/* A colour from a stream that was never bound is zero in a lit draw. Nothing else is known. */
static void note_unbound_streams(struct device *device)
{
    struct draw *draw = &device->draw;
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
        const struct element element = draw->layout.elements[i];
        if (element.words == 0 || draw->sources[element.stream]) {
            continue;
        }
        device->routes |= 1U << D3D9_ROUTE_UNBOUND_STREAM;
        device->needs_new_device = true;
        if (draw->path != PATH_DRAW) {
            device_lose_track(device,
                              "implementation-defined: ProcessVertices with an unbound stream");
        } else if (device->used_streams >> element.stream & 1) {
            draw->undefined =
                "implementation-defined: whether an unbound stream keeps its old vertices";
        } else if (i < ATTRIBUTE_COLOR1 || !device->state.render[SLOT_LIGHTING]) {
            draw->undefined =
                "implementation-defined: an unbound stream gives more than a material colour";
        }
    }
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
    const struct draw *draw = &device->draw;
    const bool viewed = !is_identity(state->view);
    device->routes |= viewed ? 1U << D3D9_ROUTE_VIEW : 0;
    if (state->render[SLOT_TEXTURE_FACTOR] != WHITE) {
        device->routes |= 1U << D3D9_ROUTE_TEXTURE;
    }
    device->routes |= draw->layout.declared ? 1U << D3D9_ROUTE_DECLARATION : 0;
    device->routes |= draw->indices ? 1U << D3D9_ROUTE_INDEXED : 0;
    if (draw->bone_count > 0) {
        device->routes |= 1U << D3D9_ROUTE_BLENDED_NORMAL | 1U << D3D9_ROUTE_BLENDED_POSITION;
    }
    if (draw->layout.elements[ATTRIBUTE_COLOR1].words +
            draw->layout.elements[ATTRIBUTE_COLOR2].words >
        0) {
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
    struct draw draw = {.call = call,
                        .layout = device->state.layout,
                        .first_number = device->draw.first_number + device->draw.count};
    if (device->recording) {
        return device_refuse(call, "comes before EndStateBlock", error);
    }
    if (!draw.layout.given) {
        return device_refuse(call, "needs a vertex format from SetFVF or SetVertexDeclaration",
                             error);
    }
    if (draw.layout.untested) {
        return device_skip(device, draw.layout.untested);
    }
    const char *problem = locate(&device->state, call, &draw);
    if (problem) {
        return device_refuse(call, problem, error);
    }
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
        const struct call *source = draw.sources[draw.layout.elements[i].stream];
        if (draw.layout.elements[i].words > 0 && source && source != call &&
            vertex_array_of(source).stride > LAYOUT_MAX_WORDS) {
            return device_skip(device, "a stream's stride is above 252 bytes");
        }
    }
    const char *untested = choose_blending(device, &draw);
    if (untested) {
        return device_skip(device, untested);
    }
    for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
        if (device->state.lights[i].surplus && device->state.render[SLOT_LIGHTING]) {
            draw.undefined = "implementation-defined: a light was enabled beyond MaxActiveLights";
        }
    }
    device->draw = draw;
    if (draw.count == 0) {
        return EFFECT_NONE;
    }
    if (draw.sources[0] == call) {
        device->used_streams |= 1;
        device->state.streams[0] = NULL; /* as DrawPrimitiveUP is documented to do */
    }
    note_unbound_streams(device);
    note_routes(device);
    return EFFECT_DRAW;
}
