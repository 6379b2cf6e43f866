/* The calls that draw, and the vertices that they read. */
#ifndef D3D9_MACHINE_DRAW_H
#define D3D9_MACHINE_DRAW_H

#include "conformance/d3d9/machine/device.h"

enum effect device_draw(struct device *device, const struct call *call, struct error *error);

/* Vertex i of the latest draw, as d3d9_format_size(draw.format) words. */
void draw_words(const struct draw *draw, uint32_t i, uint32_t words[VERTEX_MAX_WORDS]);
void draw_vertex(const struct draw *draw, uint32_t i, struct glitmus_d3d9_vertex *vertex);

#endif
