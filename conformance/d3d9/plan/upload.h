/* The vertices that a driver is given, as words. */
#ifndef D3D9_PLAN_UPLOAD_H
#define D3D9_PLAN_UPLOAD_H

#include "conformance/d3d9/machine/device.h"

/* Which words of a vertex are read as floats, and which as packed bytes. Bit i is word i. */
struct word_kinds {
    uint64_t floats, packed;
};

struct upload {
    const struct call *source;
    uint64_t first_word, count; /* count: 0 if there are no vertices to give */
    uint32_t stride;            /* in words, as given to the driver */
    struct word_kinds kinds;
};

/*
 * A bare list does not say which of its numbers are colours. So this finds, for each call that
 * binds a stream, how later draws read it. Fills kinds[i] for call i, and leaves `device` used up.
 * False if a number of such a list is read both ways.
 */
bool upload_survey(const struct call_list *calls, struct device *device, struct word_kinds *kinds);

/* The whole array of a SetStreamSource. */
struct upload upload_stream(const struct call *call, struct word_kinds kinds);
/* Some vertices of a DrawPrimitiveUP. For a draw from streams, none. */
struct upload upload_vertices(const struct draw *draw, uint32_t first, uint32_t count);

bool upload_is_packed(const struct upload *upload, uint64_t i);
uint32_t upload_word(const struct upload *upload, uint64_t i);

#endif
