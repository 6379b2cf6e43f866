/* The hooks that imitate quirks. Most run after the specification has had its say, and spoil it. */
#include "conformance/gl/quirks/quirks.h"

#include <math.h>
#include <string.h>

#include "conformance/gl/machine/evaluators.h"
#include "conformance/gl/machine/state.h"
#include "conformance/gl/quirks/color_size.h"
#include "conformance/gl/quirks/deferred_values.h"
#include "conformance/gl/quirks/draws.h"
#include "conformance/gl/quirks/stored_material.h"
#include "conformance/gl/table/shader_state.h"
#include "conformance/gl/table/values.h"

/* What the driver never saved comes back from the stack as it is now. */
static void forget_saved_state(struct gl_machine *machine)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    struct glitmus_gl *gl = &machine->gl;
    const struct glitmus_gl_state *state = &gl->state;
    struct glitmus_gl_state *saved = &gl->attribs[gl->attrib_count - 1];
    const unsigned mask = quirks->popped_mask = gl->attrib_masks[gl->attrib_count - 1];
    if (!(mask & GL_LIGHTING_BIT) && gl_has_quirk(quirks, QUIRK_POP_KEEPS_LIGHT_ENABLES)) {
        for (int i = 0; i < state->setup.light_count; i++) {
            saved->setup.lights[i].enabled = state->setup.lights[i].enabled;
        }
    }
    if (gl_has_quirk(quirks, QUIRK_POP_KEEPS_LOCAL_VIEWER)) {
        saved->setup.local_viewer = state->setup.local_viewer;
    }
    if (gl_has_quirk(quirks, QUIRK_POP_KEEPS_PROVOKING_VERTEX)) {
        machine->pushed_geometry[gl->attrib_count - 1].provoking_vertex =
            machine->geometry.provoking_vertex;
    }
    if (gl_has_quirk(quirks, QUIRK_POP_KEEPS_COLOR_MATERIAL)) {
        saved->color_material = (mask & GL_ENABLE_BIT ? saved : state)->color_material;
        saved->color_material_face = state->color_material_face;
        saved->color_material_mode = state->color_material_mode;
    }
}

static bool ignores_material(const struct gl_machine *machine, const struct call *call)
{
    return call->info->operation == GL_OPERATION_MATERIAL && machine->gl.in_primitive &&
           gl_has_quirk(gl_quirks_of(machine), QUIRK_VERTEX_MATERIAL_IGNORED);
}

static void before_call(struct gl_machine *machine, const struct call *call)
{
    struct glitmus_gl *gl = &machine->gl;
    struct gl_quirks *quirks = gl_quirks_of(machine);
    quirks->operation = call->info->operation;
    if (call->info->operation == GL_OPERATION_POP_ATTRIB && gl->attrib_count > 0 &&
        !gl->in_primitive) {
        forget_saved_state(machine);
    }
    if (ignores_material(machine, call)) {
        memcpy(quirks->materials, gl->state.setup.materials, sizeof quirks->materials);
    }
    gl_deferred_before(machine, call);
}

static void misplace_direction(struct gl_machine *machine, const double given[4], double out[3])
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    struct glitmus_vertex unused;
    const struct glitmus_transform *transform =
        &glitmus_gl_vertex(&machine->gl, given, &unused)->transform;
    for (size_t i = 0; i < 3; i++) {
        const struct glitmus_real *column = &transform->upper_inverse[3 * i];
        if (gl_has_quirk(quirks, QUIRK_SPOT_DIRECTION_NOT_TRANSFORMED)) {
            out[i] = given[i];
        } else if (gl_has_quirk(quirks, QUIRK_SPOT_DIRECTION_AS_POINT)) {
            out[i] += transform->matrix[12 + i];
        } else if (gl_has_quirk(quirks, QUIRK_SPOT_DIRECTION_AS_NORMAL) && !transform->identity) {
            out[i] = given[0] * column[0].value + given[1] * column[1].value +
                     given[2] * column[2].value;
        }
    }
}

static void misplace_light(struct gl_machine *machine, const struct call *call)
{
    struct glitmus_light *light =
        &machine->gl.state.setup.lights[(int)call->arguments[0] - GL_LIGHT0];
    double given[4] = {0};
    gl_call_values(call, 2, given);
    for (int i = 0; i < 4 && call->info->parameters[2].type == VALUE_FIXED; i++) {
        given[i] /= GL_FIXED_ONE;
    }
    if (call->arguments[1] == GL_SPOT_DIRECTION) {
        misplace_direction(machine, given, light->spot_direction);
    } else if (call->arguments[1] == GL_POSITION &&
               gl_has_quirk(gl_quirks_of(machine), QUIRK_POSITION_NOT_TRANSFORMED)) {
        memcpy(light->position, given, sizeof light->position);
    }
}

static void accept_shininess(struct gl_machine *machine, const struct call *call, double shininess)
{
    for (int face = GLITMUS_FRONT; face <= GLITMUS_BACK; face++) {
        if (call->arguments[0] != (face == GLITMUS_FRONT ? GL_BACK : GL_FRONT)) {
            /* The reference knows no other range, so this predicts the colours only roughly. */
            machine->gl.state.setup.materials[face].shininess = fmin(fmax(shininess, 0), 128);
        }
    }
}

static GLenum accept_scalar(struct gl_machine *machine, const struct call *call)
{
    const struct parameter *parameter = &call->info->parameters[call->info->parameter_count - 1];
    const GLenum error = gl_set_parameter(&machine->gl, call, gl_type_name(parameter->type), true);
    gl_quirks_of(machine)->spoilt |= !error && call->info->operation == GL_OPERATION_MATERIAL;
    return error;
}

static void misread_switch(struct gl_machine *machine, GLenum name, double value)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    struct glitmus_setup *setup = &machine->gl.state.setup;
    if (name == GL_LIGHT_MODEL_TWO_SIDE && gl_has_quirk(quirks, QUIRK_TWO_SIDE_ONLY_AT_ONE)) {
        setup->two_side = value == 1;
    } else if (name == GL_LIGHT_MODEL_TWO_SIDE && gl_has_quirk(quirks, QUIRK_TWO_SIDE_LOWEST_BIT)) {
        setup->two_side = fabs(fmod(trunc(value), 2)) == 1;
    } else if (name == GL_LIGHT_MODEL_LOCAL_VIEWER &&
               gl_has_quirk(quirks, QUIRK_LOCAL_VIEWER_ONLY_AT_ONE)) {
        setup->local_viewer = value == 1;
    }
}

static GLenum misread_parameter(struct gl_machine *machine, const struct call *call, GLenum error)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    const int last = call->info->parameter_count - 1;
    const struct parameter *parameter = &call->info->parameters[last];
    const GLenum name = (GLenum)call->arguments[last - 1];
    double values[4] = {0};
    gl_call_values(call, last, values);
    if (error == GL_INVALID_ENUM && parameter->kind == PARAMETER_SCALAR &&
        gl_has_quirk(quirks, QUIRK_SCALAR_FOR_VECTOR)) {
        return accept_scalar(machine, call);
    }
    if (error == GL_INVALID_VALUE && name == GL_SHININESS &&
        gl_has_quirk(quirks, QUIRK_ANY_SHININESS)) {
        accept_shininess(machine, call, values[0]);
        return GL_NO_ERROR;
    }
    if (!error && parameter->type == VALUE_INT && gl_has_quirk(quirks, QUIRK_INTEGER_COLORS_CAST)) {
        gl_set_parameter(&machine->gl, call, GL_FLOAT, true);
    }
    if (!error && call->info->operation == GL_OPERATION_LIGHT) {
        misplace_light(machine, call);
    }
    if (!error && call->info->operation == GL_OPERATION_LIGHT_MODEL) {
        misread_switch(machine, name,
                       values[0] / (parameter->type == VALUE_FIXED ? GL_FIXED_ONE : 1));
    }
    return error;
}

static void watch_for_trailing_values(struct gl_machine *machine, int operation)
{
    struct gl_quirks *quirks = gl_quirks_of(machine);
    const bool listed = machine->lists.depth > 0 || machine->lists.open;
    quirks->spoilt |= operation == GL_OPERATION_END && listed && quirks->trailing_value;
    if (operation == GL_OPERATION_MATERIAL || operation == GL_OPERATION_COLOR ||
        operation == GL_OPERATION_NORMAL) {
        quirks->trailing_value = true;
    } else if (operation != GL_OPERATION_VERTEX || machine->draw.mode != GL_LINE_LOOP ||
               machine->draw.count == 1) {
        /* A loop is stored with its first vertex again at the end. */
        quirks->trailing_value = false;
    }
}

static void spoil_evaluated_values(struct gl_machine *machine, int dimensions)
{
    const struct gl_geometry *geometry = &machine->geometry;
    const struct glitmus_real any = {0, -GL_ARBITRARY_ERROR, GL_ARBITRARY_ERROR};
    const struct glitmus_real values[4] = {any, any, any, any};
    const bool normal = gl_switch_is_on(geometry, gl_map_switch(dimensions, GL_MAP_OF_NORMALS)) ||
                        (dimensions == 2 && gl_switch_is_on(geometry, GL_SWITCH_AUTO_NORMAL));
    if (normal && !gl_deferred_is_pending(machine, GL_ATTRIBUTE_NORMAL)) {
        glitmus_gl_computed_normal(&machine->gl, values);
    }
    if (gl_switch_is_on(geometry, gl_map_switch(dimensions, GL_MAP_OF_COLORS)) &&
        !gl_deferred_is_pending(machine, GL_ATTRIBUTE_COLOR)) {
        glitmus_gl_computed_color(&machine->gl, values);
        machine->materials_changed = true;
    }
}

static void reverse_rotation(struct gl_machine *machine, const struct call *call)
{
    double v[16] = {0};
    gl_call_matrix_values(call, v);
    if ((v[1] != 0) + (v[2] != 0) + (v[3] != 0) > 1) {
        glitmus_gl_rotate(&machine->gl, -2 * v[0], v[1], v[2], v[3]);
    }
}

static GLenum after_call(struct gl_machine *machine, const struct call *call, GLenum error)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    struct glitmus_setup *setup = &machine->gl.state.setup;
    const int operation = call->info->operation;
    if (operation >= GL_OPERATION_LIGHT && operation <= GL_OPERATION_MATERIAL) {
        error = misread_parameter(machine, call, error);
    }
    if (error) {
        return gl_has_quirk(quirks, QUIRK_NO_ERRORS) ? GL_NO_ERROR : error;
    }
    if (ignores_material(machine, call)) {
        memcpy(setup->materials, quirks->materials, sizeof setup->materials);
        return GL_NO_ERROR;
    }
    if (gl_has_quirk(quirks, QUIRK_LIST_LOSES_TRAILING_VALUES)) {
        watch_for_trailing_values(machine, operation);
    }
    if (operation == GL_OPERATION_ROTATE && gl_has_quirk(quirks, QUIRK_OBLIQUE_ROTATION_REVERSED)) {
        reverse_rotation(machine, call);
    }
    gl_deferred_after(machine, call);
    gl_stored_after(machine, call);
    if (operation >= GL_OPERATION_EVAL_COORD && operation <= GL_OPERATION_EVAL_MESH &&
        gl_has_quirk(quirks, QUIRK_EVALUATOR_SPOILS_CURRENT)) {
        spoil_evaluated_values(machine, gl_evaluation_dimensions(call));
    }
    return GL_NO_ERROR;
}

static void misread_in_shader(struct gl_machine *machine, double member, int light)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    const double *position = machine->gl.state.setup.lights[light].position;
    struct glitmus_real *values = machine->answer.values;
    struct glitmus_real *last = &values[machine->answer.count - 1];
    if ((member == gl_LightSource_spotCosCutoff || member == state_light_spot_direction) &&
        last->high < 0 && gl_has_quirk(quirks, QUIRK_SHADER_COSINE_CLAMPED)) {
        *last = (struct glitmus_real){0, 0, 0};
    }
    if (member == state_light_half && position[0] == 0 && position[1] == 0 && position[2] == 1 &&
        position[3] == 0 && gl_has_quirk(quirks, QUIRK_INITIAL_HALF_VECTOR_ZERO)) {
        values[2].value = values[2].low = last->value = last->low = 0;
    }
}

static void after_immediate_call(struct gl_machine *machine, const struct call *call)
{
    struct glitmus_gl_answer *answer = &machine->answer;
    gl_deferred_before(machine, call);
    if (call->info->operation <= GL_OPERATION_POP_CLIENT_ATTRIB &&
        call->info->operation != GL_OPERATION_PUSH_CLIENT_ATTRIB) {
        gl_quirks_of(machine)->stale_arrays =
            call->info->operation == GL_OPERATION_POP_CLIENT_ATTRIB;
    }
    if (call->info->operation == GL_OPERATION_NORMAL_POINTER &&
        gl_is_packed((GLenum)call->arguments[0]) &&
        gl_has_quirk(gl_quirks_of(machine), QUIRK_PACKED_NORMALS_REFUSED)) {
        const bool due = machine->error_due;
        gl_machine_raise(machine, GL_INVALID_OPERATION);
        machine->error_due = due;
    }
    if (call->info->operation == GL_OPERATION_READ_SHADER_STATE && !machine->stopped) {
        misread_in_shader(machine, call->arguments[0], (int)call->arguments[1]);
    }
    if (call->info->operation == GL_OPERATION_GET_MATERIAL) {
        gl_deferred_answer(machine, call);
        gl_stored_answer(machine, call);
    }
    if (gl_has_quirk(gl_quirks_of(machine), QUIRK_NO_ERRORS)) {
        machine->errors[0] = machine->errors[1] = GL_NO_ERROR;
    }
    if (call->info->operation == GL_OPERATION_GET_MATERIAL && gl_quirks_of(machine)->spoilt) {
        for (int i = 0; i < answer->count; i++) {
            answer->values[i].low = -GL_ARBITRARY;
            answer->values[i].high = GL_ARBITRARY;
        }
    }
    if (call->info->id == CALL_glGetLightiv && call->arguments[1] > GL_SPECULAR &&
        gl_has_quirk(gl_quirks_of(machine), QUIRK_LIGHT_QUERY_TRUNCATED)) {
        glitmus_gl_get_light(&machine->gl, (GLenum)call->arguments[0], (GLenum)call->arguments[1],
                             GL_FLOAT, answer);
        for (int i = 0; i < answer->count; i++) {
            struct glitmus_real *real = &answer->values[i];
            *real = (struct glitmus_real){trunc(real->value), trunc(real->low), trunc(real->high)};
        }
    }
}

static void after_input(struct gl_machine *machine, enum gl_attribute attribute)
{
    if (attribute == GL_ATTRIBUTE_POSITION) {
        return;
    }
    const struct gl_input *input = &machine->inputs[attribute];
    const bool from_array = machine->call.info->operation != GL_OPERATION_NORMAL;
    if (attribute == GL_ATTRIBUTE_NORMAL && input->type != VALUE_FIXED && !input->encoding &&
        gl_has_quirk(gl_quirks_of(machine), QUIRK_INTEGER_NORMALS_CAST)) {
        glitmus_gl_normal(&machine->gl, GL_FLOAT, input->values);
    }
    if (attribute == GL_ATTRIBUTE_NORMAL && input->type == VALUE_BYTE && from_array &&
        gl_has_quirk(gl_quirks_of(machine), QUIRK_LEAST_BYTE_NORMAL)) {
        for (int i = 0; i < 3; i++) {
            double *normal = &machine->gl.state.current.normal[i];
            *normal = input->values[i] == INT8_MIN ? (double)INT8_MIN / INT8_MAX : *normal;
        }
    }
    gl_color_size_input(machine);
    gl_deferred_input(machine, attribute);
    if (attribute == GL_ATTRIBUTE_COLOR) {
        gl_stored_color(machine);
    }
}

void gl_quirks_attach(struct gl_quirks *quirks, struct lighter *lighter, struct gl_machine *machine)
{
    if (lighter && (lighter->quirks || lighter->watched_quirks)) {
        lighter->idle_quirks = lighter->watched_quirks;
        *quirks = (struct gl_quirks){.hooks = {.before = before_call,
                                               .after = after_call,
                                               .immediate = after_immediate_call,
                                               .input = after_input,
                                               .draw = gl_quirks_draw,
                                               .lit = gl_quirks_lit},
                                     .lighter = lighter};
        machine->hooks = &quirks->hooks;
        gl_stored_init(machine);
    }
}
