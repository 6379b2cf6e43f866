/* Where a vertex keeps what lighting reads, from a flexible vertex format or a declaration. */
#ifndef D3D9_MACHINE_LAYOUT_H
#define D3D9_MACHINE_LAYOUT_H

#include "conformance/d3d9/table/calls.h"

enum attribute {
    ATTRIBUTE_POSITION,
    ATTRIBUTE_WEIGHTS,
    ATTRIBUTE_BONES,
    ATTRIBUTE_NORMAL,
    ATTRIBUTE_COLOR1,
    ATTRIBUTE_COLOR2,
    ATTRIBUTE_COUNT
};

/* The longest vertex that is tested. MaxStreamStride may be as little as 255 bytes. */
enum { LAYOUT_MAX_WORDS = 63 };

struct element {
    uint8_t words; /* 0: the vertex lacks the attribute */
    uint8_t type;  /* D3DDECLTYPE_* */
    uint8_t stream, first_word;
};

/* All zero is a new device's, which has no format. */
struct layout {
    bool given, declared;
    const char *untested; /* why no draw with it is tested, or NULL */
    uint32_t format;      /* the flexible vertex format with just these elements, or 0 */
    struct element elements[ATTRIBUTE_COUNT];
};

struct layout layout_from_format(uint32_t format);
/* From the array of SetVertexDeclaration. Returns what is wrong with it, or NULL. */
const char *layout_from_declaration(const struct call *call, struct layout *layout);

/* The elements as Direct3D takes them, in order and with the end mark. Returns how many. */
int layout_declare(const struct layout *layout,
                   uint16_t declaration[ATTRIBUTE_COUNT + 1][ELEMENT_SIZE]);

static inline bool element_holds_floats(struct element element)
{
    return element.type <= D3DDECLTYPE_FLOAT4;
}

#endif
