/* The lighter that follows the specification. */
#include "conformance/calls/lighter.h"

void lighter_plain(struct lighter *self, const struct lit_vertex *lit, struct glitmus_colors *out)
{
    (void)self;
    struct glitmus_trace trace;
    glitmus_light_vertex(lit->setup, lit->vertex, lit->face, &trace);
    *out = trace.colors;
}
