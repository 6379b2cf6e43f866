/* The features of a call sequence through which state reaches the equation. */
#ifndef GL_MACHINE_ROUTES_H
#define GL_MACHINE_ROUTES_H

#include "conformance/calls/api.h"

/* Of those that carry a term, each comes before any other that it builds on. */
enum gl_route {
    GL_ROUTE_LIGHT_POSITION,
    GL_ROUTE_SPOT_DIRECTION,
    GL_ROUTE_NORMAL_INPUT,
    GL_ROUTE_COLOR_MATERIAL,
    GL_ROUTE_COLOR_INPUT,
    GL_ROUTE_WINDING,
    GL_ROUTE_FLAT_SHADING,
    GL_ROUTE_SMOOTH_SHADING,
    GL_ROUTE_EVALUATED_NORMAL,
    GL_ROUTE_CULLING,
    GL_ROUTE_POLYGON_MODE,
    GL_ROUTE_CLIP_PLANES,
    GL_ROUTE_FIRST_VERTEX,
    GL_ROUTE_FLAT_PIECES,
    GL_ROUTE_LISTS,
    GL_ROUTE_ATTRIB_STACK,
    GL_ROUTE_ARRAYS,
    GL_ROUTE_BUFFERS,
    GL_ROUTE_VERTEX_MATERIAL,
    GL_ROUTE_REDRAW,
    GL_ROUTE_INTEGER,
    GL_ROUTE_MATRIX_STACK,
    GL_ROUTE_REFUSED,
    GL_ROUTE_EVALUATORS,
    GL_ROUTE_RECTANGLES,
    GL_ROUTE_CALL_LISTS,
    GL_ROUTE_INTERLEAVED,
    GL_ROUTE_MULTI_DRAW,
    GL_ROUTE_CLIENT_STACK,
    GL_ROUTE_SHADER_STATE,
    GL_ROUTE_LIGHT_SWITCHES,
    GL_ROUTE_SECONDARY_COLOR,
    GL_ROUTE_COUNT
};

_Static_assert(GL_ROUTE_COUNT <= 32, "each route is a bit of a uint32_t");

extern const struct route gl_routes[GL_ROUTE_COUNT];

#endif
