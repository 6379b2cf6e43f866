/* Follows a case up to one vertex, and notes how each input of the equation got there. */
#ifndef GL_WRITE_ORIGIN_H
#define GL_WRITE_ORIGIN_H

#include "conformance/gl/machine/machine.h"

/* The latest call that set a light's position or spot direction, and the matrix at the time. */
struct gl_placement {
    struct call call; /* its info is NULL if there was none */
    double matrix[16];
    double result[4];
};

struct gl_origin {
    struct gl_observer observer;
    uint32_t number;
    bool issued, drawn;

    struct glitmus_gl_state state; /* as the vertex was issued */
    struct gl_vertex vertex;
    struct gl_draw draw; /* without its vertices */
    struct gl_geometry geometry;
    bool evaluated;   /* the draw has vertices from evaluators */
    bool colors_vary; /* within the draw */
    struct gl_input inputs[GL_ATTRIBUTES];
    struct call input_calls[GL_ATTRIBUTES];                /* the latest glNormal and glColor */
    struct gl_placement placements[GLITMUS_MAX_LIGHTS][2]; /* position, spot direction */

    /* The calls that made the materials, unless something that they leave out took part. */
    struct call_list material_calls;
    bool materials_told, ever_tracked;

    /* The calls that switched lights on and off, unless glPopAttrib may have done so too. */
    struct call_list switch_calls;
    bool switches_told;

    struct gl_machine machine; /* which owns the calls' data */
};

/* NULL if the case has no such vertex. */
struct gl_origin *gl_origin_find(const struct test_case *test,
                                 const struct capabilities *capabilities, uint32_t number);
void gl_origin_free(struct gl_origin *origin);

/* Which is 0 for the position and 1 for the spot direction. */
const double *gl_light_vector(const struct glitmus_light *light, int which);

#endif
