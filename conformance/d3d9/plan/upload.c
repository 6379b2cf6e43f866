/* Lays out a case's arrays of vertices for the driver. */
#include "conformance/d3d9/plan/upload.h"

#include "conformance/d3d9/machine/execute.h"
#include "conformance/d3d9/machine/fetch.h"

static void add_kinds(const struct layout *layout, int stream, struct word_kinds *kinds)
{
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
        const struct element element = layout->elements[i];
        if (element.stream == stream) {
            *(element_holds_floats(element) ? &kinds->floats : &kinds->packed) |=
                ((UINT64_C(1) << element.words) - 1) << element.first_word;
        }
    }
}

bool upload_survey(const struct call_list *calls, struct device *device, struct word_kinds *kinds)
{
    bool consistent = true;
    for (size_t i = 0; i < calls->count; i++) {
        struct error ignored;
        const enum effect effect = device_execute(device, &calls->calls[i], &ignored);
        if (effect == EFFECT_SKIP || effect == EFFECT_ERROR) {
            break;
        }
        for (int stream = 0; effect == EFFECT_DRAW && stream < MAX_STREAMS; stream++) {
            const struct call *source = device->draw.sources[stream];
            if (source) {
                struct word_kinds *known = &kinds[source - calls->calls];
                add_kinds(&device->draw.layout, stream, known);
                consistent &= source->data_type != VALUE_DOUBLE || !(known->floats & known->packed);
            }
        }
    }
    return consistent;
}

struct upload upload_stream(const struct call *call, struct word_kinds kinds)
{
    const struct vertex_array array = vertex_array_of(call);
    struct upload upload = {.source = call, .count = array.size, .stride = 1, .kinds = kinds};
    if (array.stride > 0 && array.stride <= LAYOUT_MAX_WORDS && array.size > array.offset) {
        /* A case may cut its last vertex short, but a driver may copy all of it. */
        upload.stride = (uint32_t)array.stride;
        upload.count += (array.stride - (array.size - array.offset) % array.stride) % array.stride;
    }
    return upload;
}

struct upload upload_vertices(const struct draw *draw, uint32_t first, uint32_t count)
{
    struct upload upload = {.source = draw->call};
    if (draw->sources[0] == draw->call) {
        const uint64_t stride = vertex_array_of(draw->call).stride;
        upload.stride = stride < LAYOUT_MAX_WORDS ? (uint32_t)stride : LAYOUT_MAX_WORDS;
        upload.first_word = first * stride;
        upload.count = (uint64_t)count * upload.stride;
        add_kinds(&draw->layout, 0, &upload.kinds);
    }
    return upload;
}

bool upload_is_packed(const struct upload *upload, uint64_t i)
{
    const uint64_t shift = upload->stride - vertex_array_of(upload->source).offset % upload->stride;
    return upload->kinds.packed >> (i + shift) % upload->stride & 1;
}

uint32_t upload_word(const struct upload *upload, uint64_t i)
{
    const struct vertex_array array = vertex_array_of(upload->source);
    const uint64_t at =
        upload->source->info->id == D3D9_SET_STREAM_SOURCE
            ? i
            : upload->first_word + i / upload->stride * array.stride + i % upload->stride;
    return at < array.size ? fetch_word(upload->source, at, !upload_is_packed(upload, i)) : 0;
}
