/* Hands the calls that set and query state to the reference. */
#include "conformance/gl/machine/state.h"

#include <math.h>

#include "conformance/gl/machine/latitude.h"
#include "conformance/gl/machine/projection.h"
#include "conformance/gl/table/values.h"

static void note_parameter_routes(struct gl_machine *machine, const struct call *call)
{
    const struct glitmus_gl *gl = &machine->gl;
    const int last = call->info->parameter_count - 1;
    const double name = call->arguments[last - 1];
    /* glLightModeli is the ordinary way to set a switch. */
    if (call->info->parameters[last].type != VALUE_FLOAT && call->info->id != CALL_glLightModeli) {
        gl_machine_use(machine, GL_ROUTE_INTEGER);
    }
    if (call->info->operation == GL_OPERATION_MATERIAL && gl->in_primitive) {
        gl_machine_use(machine, GL_ROUTE_VERTEX_MATERIAL);
        if (machine->capabilities->features & GL_FEATURE_USER_SHADER) {
            gl_machine_skip(machine, "a shader need not see glMaterial between glBegin and glEnd");
        }
    }
    if ((name == GL_POSITION || name == GL_SPOT_DIRECTION) &&
        !gl_is_identity(gl->matrices[gl->matrix_top].values)) {
        gl_machine_use(machine,
                       name == GL_POSITION ? GL_ROUTE_LIGHT_POSITION : GL_ROUTE_SPOT_DIRECTION);
    }
}

GLenum gl_set_parameter(struct glitmus_gl *gl, const struct call *call, GLenum type, bool vector)
{
    const int last = call->info->parameter_count - 1;
    const GLenum first = (GLenum)call->arguments[0];
    const GLenum name = (GLenum)call->arguments[last - 1];
    double values[4] = {0};
    gl_call_values(call, last, values);
    switch (call->info->operation) {
    case GL_OPERATION_LIGHT:
        return glitmus_gl_light(gl, first, name, type, values, vector);
    case GL_OPERATION_LIGHT_MODEL:
        return glitmus_gl_light_model(gl, name, type, values, vector);
    default:
        return glitmus_gl_material(gl, first, name, type, values, vector);
    }
}

static GLenum set_parameter(struct gl_machine *machine, const struct call *call)
{
    const struct parameter *parameter = &call->info->parameters[call->info->parameter_count - 1];
    note_parameter_routes(machine, call);
    machine->materials_changed |= call->info->operation == GL_OPERATION_MATERIAL;
    if (gl_set_open_parameter(machine, call)) {
        return GL_NO_ERROR;
    }
    return gl_set_parameter(&machine->gl, call, gl_type_name(parameter->type),
                            parameter->kind == PARAMETER_VECTOR);
}

static GLenum set_geometry(struct gl_machine *machine, const struct call *call)
{
    static const double origin[4] = {0, 0, 0, 1};
    struct glitmus_vertex unused;
    if (machine->gl.in_primitive) {
        return GL_INVALID_OPERATION;
    }
    return gl_geometry_set(&machine->geometry, call,
                           &glitmus_gl_vertex(&machine->gl, origin, &unused)->transform);
}

static GLenum push_attrib(struct gl_machine *machine, GLbitfield mask)
{
    const GLenum error = glitmus_gl_push_attrib(&machine->gl, mask);
    if (!error) {
        machine->pushed_geometry[machine->gl.attrib_count - 1] = machine->geometry;
    }
    gl_machine_use(machine, GL_ROUTE_ATTRIB_STACK);
    return error;
}

static GLenum pop_attrib(struct gl_machine *machine)
{
    const struct glitmus_gl *gl = &machine->gl;
    const int top = gl->attrib_count - 1;
    if (top >= 0 && !gl->in_primitive) {
        gl_geometry_restore(&machine->geometry, &machine->pushed_geometry[top],
                            gl->attrib_masks[top]);
    }
    if (top >= 0 && (gl->attrib_masks[top] & GL_CURRENT_BIT)) {
        machine->inputs[GL_ATTRIBUTE_SECONDARY_COLOR].count = 0;
        machine->inputs[GL_ATTRIBUTE_NORMAL].count = 0;
        machine->inputs[GL_ATTRIBUTE_COLOR].count = 0;
    }
    gl_machine_use(machine, GL_ROUTE_ATTRIB_STACK);
    return glitmus_gl_pop_attrib(&machine->gl);
}

GLenum gl_execute_state(struct gl_machine *machine, const struct call *call)
{
    if (gl_sets_geometry(call)) {
        return set_geometry(machine, call);
    }
    struct glitmus_gl *gl = &machine->gl;
    const GLenum first = (GLenum)call->arguments[0];
    switch (call->info->operation) {
    case GL_OPERATION_ENABLE:
        if (first == GL_COLOR_MATERIAL) {
            gl_machine_use(machine, GL_ROUTE_COLOR_MATERIAL);
        }
        return glitmus_gl_enable(gl, first, true);
    case GL_OPERATION_DISABLE:
        if (first - GL_LIGHT0 < (GLenum)gl->state.setup.light_count &&
            gl->state.setup.lights[first - GL_LIGHT0].enabled) {
            gl_machine_use(machine, GL_ROUTE_LIGHT_SWITCHES);
        }
        return glitmus_gl_enable(gl, first, false);
    case GL_OPERATION_COLOR_MATERIAL:
        return glitmus_gl_color_material(gl, first, (GLenum)call->arguments[1]);
    case GL_OPERATION_SHADE_MODEL:
        return glitmus_gl_shade_model(gl, first);
    case GL_OPERATION_FRONT_FACE:
        return glitmus_gl_front_face(gl, first);
    case GL_OPERATION_CLAMP_COLOR:
        return glitmus_gl_clamp_color(gl, first, (GLenum)call->arguments[1]);
    case GL_OPERATION_MATRIX_MODE:
        return glitmus_gl_matrix_mode(gl, first);
    case GL_OPERATION_PUSH_ATTRIB:
        return push_attrib(machine, first);
    case GL_OPERATION_POP_ATTRIB:
        return pop_attrib(machine);
    default:
        return set_parameter(machine, call);
    }
}

static GLenum change_matrix(struct glitmus_gl *gl, const struct call *call)
{
    double v[16] = {0};
    gl_call_matrix_values(call, v);
    switch (call->info->operation) {
    case GL_OPERATION_LOAD_IDENTITY:
        return glitmus_gl_load_identity(gl);
    case GL_OPERATION_PUSH_MATRIX:
        return glitmus_gl_push_matrix(gl);
    case GL_OPERATION_POP_MATRIX:
        return glitmus_gl_pop_matrix(gl);
    case GL_OPERATION_LOAD_MATRIX:
    case GL_OPERATION_LOAD_TRANSPOSE:
        return glitmus_gl_load_matrix(gl, v);
    case GL_OPERATION_TRANSLATE:
        return glitmus_gl_translate(gl, v[0], v[1], v[2]);
    case GL_OPERATION_ROTATE:
        return glitmus_gl_rotate(gl, v[0], v[1], v[2], v[3]);
    case GL_OPERATION_SCALE:
        return glitmus_gl_scale(gl, v[0], v[1], v[2]);
    default:
        return glitmus_gl_mult_matrix(gl, v);
    }
}

void gl_execute_projection(struct gl_machine *machine, const struct call *call)
{
    struct glitmus_gl *projection = gl_projection_in_use(machine);
    if (projection) {
        change_matrix(projection, call);
    }
}

GLenum gl_execute_matrix(struct gl_machine *machine, const struct call *call)
{
    if (call->info->operation == GL_OPERATION_PUSH_MATRIX) {
        gl_machine_use(machine, GL_ROUTE_MATRIX_STACK);
    }
    gl_execute_projection(machine, call);
    return change_matrix(&machine->gl, call);
}

static GLenum ask(struct gl_machine *machine, const struct call *call)
{
    const struct glitmus_gl *gl = &machine->gl;
    struct glitmus_gl_answer *answer = &machine->answer;
    const GLenum first = (GLenum)call->arguments[0];
    const GLenum second = (GLenum)call->arguments[1];
    const enum value_type output = call->info->parameters[call->info->parameter_count - 1].type;
    const GLenum type = output == VALUE_UBYTE ? GL_BOOL : gl_type_name(output);
    switch (call->info->operation) {
    case GL_OPERATION_IS_ENABLED:
        return glitmus_gl_is_enabled(gl, first, answer);
    case GL_OPERATION_GET_LIGHT:
        return glitmus_gl_get_light(gl, first, second, type, answer);
    case GL_OPERATION_GET_MATERIAL:
        return glitmus_gl_get_material(gl, first, second, type, answer);
    default:
        return glitmus_gl_get(gl, first, type, answer);
    }
}

GLenum gl_execute_query(struct gl_machine *machine, const struct call *call)
{
    const GLenum error = ask(machine, call);
    for (int i = 0; i < machine->answer.count && !error; i++) {
        if (machine->indeterminate && isnan(machine->answer.values[i].value)) {
            machine->answer.undefined = gl_indeterminate;
        }
    }
    gl_allow_answer_overflow(machine, (GLenum)call->arguments[call->info->parameter_count == 3]);
    return error;
}
