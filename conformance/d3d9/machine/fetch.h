/* Reads the vertices of a draw from its arrays. */
#ifndef D3D9_MACHINE_FETCH_H
#define D3D9_MACHINE_FETCH_H

#include "conformance/d3d9/machine/device.h"

enum { MAX_BONES = 4 };

struct fetched_vertex {
    struct glitmus_d3d9_vertex given;
    double weights[MAX_BONES];
    uint32_t bones[MAX_BONES]; /* which world matrix each weight goes with */
    const char *undefined;
};

/* An array of vertices, from SetStreamSource or DrawPrimitiveUP. All three count words. */
struct vertex_array {
    uint64_t size, offset, stride;
};

struct vertex_array vertex_array_of(const struct call *source);

/* A word of the array as the driver gets it. A bare list has one number for each, of either kind.
 */
uint32_t fetch_word(const struct call *source, uint64_t word, bool as_float);

/* The place in the arrays of the draw's vertex i. */
int64_t fetch_index(const struct draw *draw, uint32_t i);
void fetch_vertex(const struct draw *draw, uint32_t i, struct fetched_vertex *vertex);

#endif
