/* The draw() of a stand-alone program: the case's calls, up to the observation of one sample. */
#ifndef GL_PROGRAM_DRAW_H
#define GL_PROGRAM_DRAW_H

#include "conformance/calls/api.h"

/* A script that shows one sample, and where that sample lands. */
struct gl_showing {
    const struct test_case *test;
    struct call_list script;
    const struct sample *sample;
    int index;          /* of the sample */
    int x, y;           /* of its pixel */
    int side;           /* of a vertex's viewport, and of the framebuffer's height */
    bool needs_stencil; /* later fragments may land on that pixel */
    bool float_target;
    bool user_reads; /* the user may supply read_pixel(), as to the embedded agent */
};

/* Writes `static int draw(void)`, which fills observed[], or returns 0 if the driver gave nothing.
 */
void gl_write_draw(const struct gl_showing *showing, FILE *stream);

#endif
