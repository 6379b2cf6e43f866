/* The lighter that follows the specification, for planning without a diagnosis. */
#ifndef CALLS_LIGHTER_H
#define CALLS_LIGHTER_H

#include "conformance/calls/api.h"

/* The reference with its bounds: struct lighter lighter = {.light = lighter_plain}; */
void lighter_plain(struct lighter *self, const struct lit_vertex *lit, struct glitmus_colors *out);

#endif
