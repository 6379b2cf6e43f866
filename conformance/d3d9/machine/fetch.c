/* Turns the words of vertex arrays into the reference's vertices. */
#include "conformance/d3d9/machine/fetch.h"

#include <string.h>

static uint64_t words_of(double bytes)
{
    return (uint64_t)value_round(VALUE_UINT, bytes) / 4;
}

struct vertex_array vertex_array_of(const struct call *source)
{
    const size_t bytes_each = source->data_type == VALUE_DOUBLE ? 4 : value_size(source->data_type);
    return (struct vertex_array){
        .size = source->data ? source->data_count * bytes_each / 4 : 0,
        .offset = source->info->id == D3D9_SET_STREAM_SOURCE ? words_of(source->arguments[2]) : 0,
        .stride = words_of(source->arguments[3])};
}

uint32_t fetch_word(const struct call *source, uint64_t word, bool as_float)
{
    uint32_t bits;
    if (source->data_type == VALUE_DOUBLE) {
        value_store(as_float ? VALUE_FLOAT : VALUE_UINT, call_element(source, word), &bits);
    } else {
        memcpy(&bits, (const char *)source->data + 4 * word, sizeof bits);
    }
    return bits;
}

int64_t fetch_index(const struct draw *draw, uint32_t i)
{
    const size_t at = (size_t)draw->start + i;
    if (!draw->indices) {
        return (int64_t)at;
    }
    const enum value_type type =
        value_size(draw->indices->data_type) == 2 ? VALUE_USHORT : VALUE_UINT;
    return draw->base + (int64_t)value_round(type, call_element(draw->indices, at));
}

/* Leaves `values` alone where the vertex lacks the attribute, or its stream is not bound. */
static void fetch_attribute(const struct draw *draw, uint64_t index, enum attribute attribute,
                            double *values)
{
    const struct element element = draw->layout.elements[attribute];
    const struct call *source = draw->sources[element.stream];
    if (element.words == 0 || !source) {
        return;
    }
    const struct vertex_array array = vertex_array_of(source);
    const uint64_t first = array.offset + index * array.stride + element.first_word;
    if (element_holds_floats(element)) {
        for (uint32_t k = 0; k < element.words; k++) {
            values[k] = value_load(VALUE_FLOAT, &(uint32_t){fetch_word(source, first + k, true)});
        }
    } else if (element.type == D3DDECLTYPE_D3DCOLOR) {
        d3d9_unpack_color(fetch_word(source, first, false), values);
    } else {
        const double unit = element.type == D3DDECLTYPE_UBYTE4N ? UINT8_MAX : 1;
        for (int k = 0; k < 4; k++) {
            values[k] = (fetch_word(source, first, false) >> 8 * k & UINT8_MAX) / unit;
        }
    }
}

void fetch_vertex(const struct draw *draw, uint32_t i, struct fetched_vertex *vertex)
{
    const uint64_t index = (uint64_t)fetch_index(draw, i);
    double bones[MAX_BONES] = {0, 1, 2, 3};
    *vertex = (struct fetched_vertex){.undefined = draw->undefined};
    fetch_attribute(draw, index, ATTRIBUTE_POSITION, vertex->given.position);
    fetch_attribute(draw, index, ATTRIBUTE_NORMAL, vertex->given.normal);
    fetch_attribute(draw, index, ATTRIBUTE_WEIGHTS, vertex->weights);
    if (draw->indexed_bones) {
        fetch_attribute(draw, index, ATTRIBUTE_BONES, bones);
    }
    for (int k = 0; k < MAX_BONES; k++) {
        vertex->bones[k] = (uint32_t)bones[k];
    }
    for (int k = 0; k < 2; k++) {
        const enum attribute attribute = k == 0 ? ATTRIBUTE_COLOR1 : ATTRIBUTE_COLOR2;
        double *color = vertex->given.colors[k];
        vertex->given.has_color[k] = draw->layout.elements[attribute].words > 0;
        fetch_attribute(draw, index, attribute, color);
        for (int channel = 0; channel < 4; channel++) {
            if (!(color[channel] >= 0 && color[channel] <= 1)) {
                vertex->undefined = "implementation-defined: a vertex colour outside [0, 1]";
            }
        }
    }
}
