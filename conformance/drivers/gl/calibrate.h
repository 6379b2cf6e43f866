/* Measures what a surface does to unlit colours, so that it is never blamed on lighting. */
#ifndef DRIVERS_GL_CALIBRATE_H
#define DRIVERS_GL_CALIBRATE_H

#include "conformance/drivers/gl/canvas.h"

struct calibration {
    int color_bits;
    bool has_alpha, has_depth;
    double error; /* the most that a colour in [0, 1] may change */
};

/* Needs GL's initial state, and leaves it. Fails if lighting could not be judged on the surface. */
bool calibrate(struct canvas *canvas, struct canvas_objects *objects, enum surface surface,
               struct calibration *calibration, struct error *error);

#endif
