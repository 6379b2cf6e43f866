/* Samples: what the specification says that a driver must show, and what the driver did show. */
#ifndef CALLS_SAMPLE_H
#define CALLS_SAMPLE_H

#include <stddef.h>
#include <stdint.h>

#include "ref/glitmus.h"

/* How a lit colour reaches the harness. Drivers often have separate code for each. */
enum path { PATH_DRAW, PATH_RASTER_POSITION, PATH_FEEDBACK, PATH_PROCESS_VERTICES, PATH_COUNT };

enum sample_kind {
    SAMPLE_VERTEX, /* the RGBA colour of one vertex */
    SAMPLE_PIXEL,  /* one pixel of a scene; a scene gives all its pixels, bottom row first */
    SAMPLE_ERROR,  /* the error code after a call */
    SAMPLE_QUERY,  /* up to four values that a query returned */
};

struct sample {
    enum sample_kind kind;
    enum path path;
    int count;                       /* of values, 1 to 4 */
    struct glitmus_real expected[4]; /* what the output path loses is included */
    const char *undefined;           /* why anything passes, or NULL; static text */
    uint32_t call;                   /* the index of the call behind it */
    uint32_t vertex;                 /* the lit_vertex.number whose colour it shows */
    enum glitmus_face face;
    /* It lies between vertices, as on a line, whose fragments may stray by a pixel (3.4.1). */
    bool on_line;
    bool unseen_corner; /* its polygon shows no pixel there, as when it has no area */
};

struct sample_list {
    struct sample *samples;
    size_t count, capacity;
};

/* Observation i answers sample i. */
struct observation {
    double values[4];
    bool drawn; /* false: the pixel still holds the clear colour, or the query wrote nothing */
};

#endif
