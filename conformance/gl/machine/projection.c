/* Section 2.11.2: the projection matrix of a program. */
#include "conformance/gl/machine/projection.h"

#include <math.h>
#include <string.h>

/* `volume` is left, right, bottom, top, near and far. */
static bool view_volume(const double volume[6], bool perspective, double matrix[16])
{
    const double near = volume[4], far = volume[5];
    if (volume[0] == volume[1] || volume[2] == volume[3] || near == far ||
        (perspective && (near <= 0 || far <= 0))) {
        return false;
    }
    memset(matrix, 0, 16 * sizeof *matrix);
    for (size_t axis = 0; axis < 3; axis++) {
        const double low = volume[2 * axis], high = volume[2 * axis + 1];
        const double scale = (axis == 2 ? -2 : 2) / (high - low);
        const double middle = (high + low) / (high - low);
        if (!perspective) {
            matrix[5 * axis] = scale;
            matrix[12 + axis] = -middle;
        } else if (axis < 2) {
            matrix[5 * axis] = scale * near;
            matrix[8 + axis] = middle;
        } else {
            matrix[10] = -middle;
            matrix[14] = scale * near * far;
        }
    }
    matrix[perspective ? 11 : 15] = perspective ? -1 : 1;
    return true;
}

/* GLU builds this matrix itself, so it takes a near plane that glFrustum would refuse. */
static bool field_of_view(const double arguments[4], double matrix[16])
{
    const double half_angle = arguments[0] * M_PI / 360, aspect = arguments[1];
    const double near = arguments[2], far = arguments[3];
    memset(matrix, 0, 16 * sizeof *matrix);
    matrix[5] = 1 / tan(half_angle);
    matrix[0] = matrix[5] / aspect;
    matrix[10] = (far + near) / (near - far);
    matrix[11] = -1;
    matrix[14] = 2 * far * near / (near - far);
    return near != far && half_angle != 0 && aspect != 0;
}

bool gl_projection_of_call(struct gl_machine *machine, const struct call *call, double matrix[16])
{
    const int id = call->info->id;
    if (!machine->test->options.own_projection ||
        (id != CALL_glFrustum && id != CALL_glOrtho && id != CALL_gluPerspective)) {
        return false;
    }
    if (isnan(call->arguments[0]) && machine->gl.state.matrix_mode == GL_MODELVIEW) {
        return gl_machine_fail(machine, call,
                               "this %s goes into the model-view matrix, and its arguments cannot "
                               "be known; record the program with 'glitmus capture'",
                               call->info->name);
    }
    return id == CALL_gluPerspective ? field_of_view(call->arguments, matrix)
                                     : view_volume(call->arguments, id == CALL_glFrustum, matrix);
}

struct glitmus_gl *gl_projection_in_use(struct gl_machine *machine)
{
    if (!machine->test->options.own_projection || machine->gl.in_primitive ||
        machine->gl.state.matrix_mode != GL_PROJECTION) {
        return NULL;
    }
    if (!machine->projection) {
        machine->projection = gl_machine_allocate(machine, sizeof *machine->projection);
        if (machine->projection) {
            glitmus_gl_init(machine->projection, GLITMUS_GL_DESKTOP,
                            machine->capabilities->max_lights);
        }
    }
    return machine->projection;
}

const double *gl_projection_for_draw(struct gl_machine *machine, GLenum mode)
{
    const struct glitmus_gl *projection = machine->projection;
    const struct glitmus_setup *setup = &machine->gl.state.setup;
    if (!projection || !gl_mode_makes_polygons(mode)) {
        return NULL;
    }
    const double *matrix = projection->matrices[projection->matrix_top].values;
    if (isfinite(matrix[0] + matrix[5])) {
        return matrix;
    }
    if (setup->lighting && setup->two_side) {
        gl_machine_fail(machine, &machine->call,
                        "the projection decides which face is lit here, and it cannot be known; "
                        "record the program with 'glitmus capture'");
    }
    return NULL;
}
