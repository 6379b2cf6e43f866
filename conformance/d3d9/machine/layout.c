/* Converts between layouts and Direct3D's two ways to describe a vertex. */
#include "conformance/d3d9/machine/layout.h"

#include <string.h>

#define TYPE(name) (1U << D3DDECLTYPE_##name)
#define COLOR_TYPES (TYPE(D3DCOLOR) | TYPE(FLOAT4) | TYPE(UBYTE4N))

static const struct {
    uint16_t usage, index;
    uint32_t tested_types;
} meanings[ATTRIBUTE_COUNT] = {
    [ATTRIBUTE_POSITION] = {D3DDECLUSAGE_POSITION, 0, TYPE(FLOAT3)},
    [ATTRIBUTE_WEIGHTS] = {D3DDECLUSAGE_BLENDWEIGHT, 0,
                           TYPE(FLOAT1) | TYPE(FLOAT2) | TYPE(FLOAT3) | TYPE(FLOAT4)},
    [ATTRIBUTE_BONES] = {D3DDECLUSAGE_BLENDINDICES, 0, TYPE(UBYTE4)},
    [ATTRIBUTE_NORMAL] = {D3DDECLUSAGE_NORMAL, 0, TYPE(FLOAT3)},
    [ATTRIBUTE_COLOR1] = {D3DDECLUSAGE_COLOR, 0, COLOR_TYPES},
    [ATTRIBUTE_COLOR2] = {D3DDECLUSAGE_COLOR, 1, COLOR_TYPES},
};

static uint8_t words_in(uint32_t type)
{
    return type <= D3DDECLTYPE_FLOAT4 ? (uint8_t)(type - D3DDECLTYPE_FLOAT1 + 1) : 1;
}

/* Returns the word that follows the element. */
static uint32_t place(struct element *element, bool present, uint32_t type, uint32_t word)
{
    if (present) {
        *element = (struct element){
            .words = words_in(type), .type = (uint8_t)type, .first_word = (uint8_t)word};
    }
    return word + element->words;
}

struct layout layout_from_format(uint32_t format)
{
    const uint32_t betas = d3d9_format_betas(format);
    const uint32_t bones = betas > 0 ? format & D3DFVF_LASTBETA_UBYTE4 : 0;
    const uint32_t weights = betas - (bones != 0);
    struct layout layout = {.given = format != 0};
    struct element *elements = layout.elements;
    if (betas == 0 && (format & D3DFVF_POSITION_MASK) != D3DFVF_XYZ) {
        layout.untested = "only vertices with D3DFVF_XYZ, or D3DFVF_XYZB1 to B4, are tested";
    }
    uint32_t word = place(&elements[ATTRIBUTE_POSITION], true, D3DDECLTYPE_FLOAT3, 0);
    word = place(&elements[ATTRIBUTE_WEIGHTS], weights, D3DDECLTYPE_FLOAT1 + weights - 1, word);
    word = place(&elements[ATTRIBUTE_BONES], bones, D3DDECLTYPE_UBYTE4, word);
    word = place(&elements[ATTRIBUTE_NORMAL], format & D3DFVF_NORMAL, D3DDECLTYPE_FLOAT3, word);
    word += (format & D3DFVF_PSIZE) != 0;
    word = place(&elements[ATTRIBUTE_COLOR1], format & D3DFVF_DIFFUSE, D3DDECLTYPE_D3DCOLOR, word);
    place(&elements[ATTRIBUTE_COLOR2], format & D3DFVF_SPECULAR, D3DDECLTYPE_D3DCOLOR, word);
    /* The harness owns the size of its points, and only a declaration can step over one. */
    if (!layout.untested && !(format & D3DFVF_PSIZE)) {
        layout.format =
            bones |
            (format & (D3DFVF_POSITION_MASK | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_SPECULAR));
    }
    return layout;
}

static const char *add_element(struct layout *layout, const uint32_t given[ELEMENT_SIZE])
{
    const uint32_t type = given[ELEMENT_TYPE], word = given[ELEMENT_OFFSET] / 4;
    int i = 0;
    while (i < ATTRIBUTE_COUNT && (meanings[i].usage != given[ELEMENT_USAGE] ||
                                   meanings[i].index != given[ELEMENT_USAGE_INDEX])) {
        i++;
    }
    if (given[ELEMENT_OFFSET] % 4 != 0 || type >= D3DDECLTYPE_UNUSED) {
        return "needs offsets that are multiples of 4, and D3DDECLTYPE_ types";
    }
    if (i == ATTRIBUTE_COUNT) {
        return NULL;
    }
    if (layout->elements[i].words > 0) {
        return "has two elements with the same usage and index";
    }
    if (!(meanings[i].tested_types >> type & 1) || given[ELEMENT_METHOD] != D3DDECLMETHOD_DEFAULT) {
        layout->untested = "the declaration has a type or a method that is not tested";
    } else if (given[ELEMENT_STREAM] >= MAX_STREAMS || word + words_in(type) > LAYOUT_MAX_WORDS) {
        layout->untested = "the reference follows 4 streams, with vertices of up to 252 bytes";
    } else {
        place(&layout->elements[i], true, type, word);
        layout->elements[i].stream = (uint8_t)given[ELEMENT_STREAM];
    }
    return NULL;
}

const char *layout_from_declaration(const struct call *call, struct layout *layout)
{
    const size_t count = call->data ? call->data_count : 0;
    *layout = (struct layout){.given = call->data != NULL, .declared = true};
    size_t first = 0;
    for (; first + ELEMENT_SIZE <= count && call_element(call, first) != ELEMENT_END;
         first += ELEMENT_SIZE) {
        uint32_t given[ELEMENT_SIZE];
        for (size_t i = 0; i < ELEMENT_SIZE; i++) {
            given[i] = (uint32_t)value_round(VALUE_UINT, call_element(call, first + i));
        }
        const char *problem = add_element(layout, given);
        if (problem) {
            return problem;
        }
    }
    if (!layout->untested && layout->elements[ATTRIBUTE_POSITION].words == 0) {
        layout->untested = "only vertices with D3DDECLUSAGE_POSITION are tested";
    }
    return layout->given && first + ELEMENT_SIZE > count
               ? "needs six numbers for each element, and D3DDECL_END() last"
               : NULL;
}

int layout_declare(const struct layout *layout,
                   uint16_t declaration[ATTRIBUTE_COUNT + 1][ELEMENT_SIZE])
{
    int count = 0;
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
        const struct element element = layout->elements[i];
        const uint16_t row[ELEMENT_SIZE] = {element.stream,    (uint16_t)(4 * element.first_word),
                                            element.type,      D3DDECLMETHOD_DEFAULT,
                                            meanings[i].usage, meanings[i].index};
        if (element.words == 0) {
            continue;
        }
        int at = count++;
        for (; at > 0 &&
               (declaration[at - 1][ELEMENT_STREAM] - row[ELEMENT_STREAM]) * 4 * LAYOUT_MAX_WORDS +
                       declaration[at - 1][ELEMENT_OFFSET] >
                   row[ELEMENT_OFFSET];
             at--) {
            memcpy(declaration[at], declaration[at - 1], sizeof row);
        }
        memcpy(declaration[at], row, sizeof row);
    }
    const uint16_t end[ELEMENT_SIZE] = {ELEMENT_END, 0, D3DDECLTYPE_UNUSED};
    memcpy(declaration[count], end, sizeof end);
    return count + 1;
}
