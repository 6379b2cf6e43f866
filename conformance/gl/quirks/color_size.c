/* Leaves the alpha of glColor3f as it was, where a driver takes it to be 1 already. */
#include "conformance/gl/quirks/color_size.h"

#include "conformance/gl/quirks/deferred_values.h"

/*
 * The vertex that the driver builds has room for the longest colour since it last flushed. It sets
 * alpha to 1 when the colours first become shorter than that, and misses that they grow again.
 */
void gl_color_size_input(struct gl_machine *machine)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    if (!gl_has_quirk(quirks, QUIRK_COLOR3_KEEPS_ALPHA) ||
        quirks->operation != GL_OPERATION_COLOR || machine->lists.depth || machine->lists.open) {
        return;
    }
    struct gl_color_size *size = &quirks->color_size;
    struct glitmus_vertex *current = &machine->gl.state.current;
    const int id = machine->call.info->id;
    if (!gl_deferred_color_varies(machine)) {
        *size = (struct gl_color_size){0};
    }
    if (id != CALL_glColor3f && id != CALL_glColor3fv) {
        size->has_alpha = true;
    } else if (size->has_shrunk) {
        const double color[4] = {current->color[0], current->color[1], current->color[2],
                                 size->alpha};
        glitmus_gl_color(&machine->gl, GL_DOUBLE, color, 4);
    } else {
        size->has_shrunk = size->has_alpha;
    }
    size->alpha = current->color[3];
}
