/* Places vertices along a strip or round a circle. */
#include "conformance/gl/write/primitive_shape.h"

#include <math.h>

#include "conformance/gl/machine/draw.h"

size_t gl_tidy_vertex_count(GLenum mode, size_t primitives)
{
    struct gl_draw draw = {.mode = mode == GL_POLYGON ? GL_TRIANGLE_FAN : mode};
    while (gl_draw_primitive_count(&draw) < primitives) {
        draw.count++;
    }
    return draw.count;
}

void gl_tidy_position(GLenum mode, size_t count, size_t index, double point[2])
{
    if (mode == GL_TRIANGLE_STRIP || mode == GL_QUAD_STRIP) {
        const size_t column = index / 2;
        const size_t last_column = (count - 1) / 2;
        point[0] = 2 * (double)column / (double)last_column - 1;
        point[1] = index % 2 ? -0.5 : 0.5;
        return;
    }
    /* Separate triangles and quads each go once round a circle, a little turned from the last. */
    const size_t size = mode == GL_TRIANGLES ? 3 : mode == GL_QUADS ? 4 : count;
    const size_t lap = index / size;
    const double angle = 2 * M_PI * (double)index / (double)size + 0.4 * (double)lap;
    point[0] = round(100 * cos(angle)) / 100;
    point[1] = round(100 * sin(angle)) / 100;
}
