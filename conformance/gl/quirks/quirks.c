/* The hooks that imitate quirks. Most run after the specification has had its say, and spoil it. */
#include "conformance/gl/quirks/quirks.h"

#include <math.h>
#include <string.h>

#include "conformance/gl/machine/state.h"
#include "conformance/gl/quirks/deferred_values.h"
#include "conformance/gl/table/values.h"

/* Stands for a value from a register or from memory that the driver never wrote. */
static const double arbitrary = 1e30;

/* What the driver never saved comes back from the stack as it is now. */
static void forget_saved_state(struct gl_quirks *quirks, struct glitmus_gl *gl)
{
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
    if (call->info->operation == GL_OPERATION_POP_ATTRIB && gl->attrib_count > 0 &&
        !gl->in_primitive) {
        forget_saved_state(quirks, gl);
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

static GLenum after_call(struct gl_machine *machine, const struct call *call, GLenum error)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    struct glitmus_setup *setup = &machine->gl.state.setup;
    const int operation = call->info->operation;
    if (operation >= GL_OPERATION_LIGHT && operation <= GL_OPERATION_MATERIAL) {
        error = misread_parameter(machine, call, error);
    }
    if (error) {
        return error;
    }
    if (ignores_material(machine, call)) {
        memcpy(setup->materials, quirks->materials, sizeof setup->materials);
        return GL_NO_ERROR;
    }
    if (gl_has_quirk(quirks, QUIRK_LIST_LOSES_TRAILING_VALUES)) {
        watch_for_trailing_values(machine, operation);
    }
    gl_deferred_after(machine, call);
    return GL_NO_ERROR;
}

static void after_immediate_call(struct gl_machine *machine, const struct call *call)
{
    struct glitmus_gl_answer *answer = &machine->answer;
    gl_deferred_before(machine, call);
    if (call->info->operation == GL_OPERATION_GET_MATERIAL) {
        gl_deferred_answer(machine, call);
    }
    if (call->info->operation == GL_OPERATION_GET_MATERIAL && gl_quirks_of(machine)->spoilt) {
        for (int i = 0; i < answer->count; i++) {
            answer->values[i].low = -arbitrary;
            answer->values[i].high = arbitrary;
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
    gl_deferred_input(machine, attribute);
}

static void after_opening_draw(struct gl_machine *machine)
{
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    struct gl_draw *draw = &machine->draw;
    if (gl_has_quirk(quirks, QUIRK_NEVER_FLAT) ||
        (draw->path == PATH_FEEDBACK && gl_has_quirk(quirks, QUIRK_FEEDBACK_NEVER_FLAT))) {
        draw->flat = false;
    }
    if (gl_has_quirk(quirks, QUIRK_FIRST_VERTEX_PROVOKES)) {
        draw->provoking = GL_PROVOKING_FIRST_CORNER;
    }
    draw->clockwise_front &= !gl_has_quirk(quirks, QUIRK_FRONT_FACE_IGNORED);
}

static void allow_anything(const struct glitmus_setup *setup, int channel,
                           struct glitmus_colors *colors)
{
    struct glitmus_real *primary = &colors->primary[channel];
    primary->low = setup->clamp ? 0 : -arbitrary;
    primary->high = setup->clamp ? 1 : arbitrary;
    if (setup->separate_specular && channel < 3) {
        colors->secondary[channel].low = primary->low;
        colors->secondary[channel].high = primary->high;
    }
}

static bool back_is_red_only(const struct gl_machine *machine)
{
    const struct glitmus_setup *setup = machine->draw.setup;
    bool any_light = false;
    for (int i = 0; i < setup->light_count; i++) {
        any_light |= setup->lights[i].enabled;
    }
    return gl_has_quirk(gl_quirks_of(machine), QUIRK_VARYING_BACK_RED_ONLY) && setup->lighting &&
           setup->two_side && any_light && gl_deferred_back_varies(machine);
}

static void after_lighting(struct gl_machine *machine, struct gl_vertex *vertex)
{
    const bool red_only = vertex->face == GLITMUS_BACK && back_is_red_only(machine);
    const struct gl_quirks *quirks = gl_quirks_of(machine);
    const struct glitmus_setup *setup = machine->draw.setup;
    const bool summed = setup->lighting && machine->gl.state.color_sum;
    const bool stray = summed && !setup->separate_specular &&
                       gl_has_quirk(quirks, QUIRK_ARBITRARY_SECONDARY_ADDED);
    for (int i = 0; i < 4; i++) {
        if (quirks->spoilt || (red_only && (i == 1 || i == 2)) || (stray && i < 3)) {
            allow_anything(setup, i, &vertex->colors);
        } else if (summed && i < 3 && gl_has_quirk(quirks, QUIRK_CURRENT_SECONDARY_ADDED)) {
            struct glitmus_real *real = &vertex->colors.secondary[i];
            const double extra = vertex->given.secondary_color[i];
            *real =
                (struct glitmus_real){real->value + extra, real->low + extra, real->high + extra};
        }
    }
}

void gl_quirks_attach(struct gl_quirks *quirks, uint32_t bits, struct gl_machine *machine)
{
    if (bits) {
        *quirks = (struct gl_quirks){.hooks = {.before = before_call,
                                               .after = after_call,
                                               .immediate = after_immediate_call,
                                               .input = after_input,
                                               .draw = after_opening_draw,
                                               .lit = after_lighting},
                                     .bits = bits};
        machine->hooks = &quirks->hooks;
    }
}
