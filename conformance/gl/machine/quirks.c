#include "conformance/gl/machine/quirks.h"

#include <math.h>
#include <string.h>

#include "conformance/gl/machine/execute.h"
#include "conformance/gl/table/values.h"

/* Stands for a value from a register or from memory that the driver never wrote. */
static const double arbitrary = 1e30;

void gl_quirks_before(struct gl_machine *machine, const struct call *call)
{
    const struct glitmus_gl *gl = &machine->gl;
    struct gl_quirks *quirks = &machine->quirks;
    if (call->info->operation == GL_OPERATION_POP_ATTRIB && gl->attrib_count > 0) {
        quirks->popped_mask = gl->attrib_masks[gl->attrib_count - 1];
        quirks->enabled_lights = 0;
        for (int i = 0; i < gl->state.setup.light_count; i++) {
            quirks->enabled_lights |= (unsigned)gl->state.setup.lights[i].enabled << i;
        }
    }
    gl_deferred_before(machine, call);
}

static void misplace_direction(struct gl_machine *machine, const double given[4], double out[3])
{
    const struct gl_quirks *quirks = &machine->quirks;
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
               gl_has_quirk(&machine->quirks, QUIRK_POSITION_NOT_TRANSFORMED)) {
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
    machine->quirks.spoilt |= !error && call->info->operation == GL_OPERATION_MATERIAL;
    return error;
}

static GLenum misread_parameter(struct gl_machine *machine, const struct call *call, GLenum error)
{
    const struct gl_quirks *quirks = &machine->quirks;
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
    return error;
}

static void watch_for_trailing_values(struct gl_machine *machine, int operation)
{
    struct gl_quirks *quirks = &machine->quirks;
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

GLenum gl_quirks_after(struct gl_machine *machine, const struct call *call, GLenum error)
{
    const struct gl_quirks *quirks = &machine->quirks;
    struct glitmus_setup *setup = &machine->gl.state.setup;
    const int operation = call->info->operation;
    if (operation >= GL_OPERATION_LIGHT && operation <= GL_OPERATION_MATERIAL) {
        error = misread_parameter(machine, call, error);
    }
    if (error) {
        return error;
    }
    if (operation == GL_OPERATION_POP_ATTRIB && !(quirks->popped_mask & GL_LIGHTING_BIT) &&
        gl_has_quirk(quirks, QUIRK_POP_KEEPS_LIGHT_ENABLES)) {
        for (int i = 0; i < setup->light_count; i++) {
            setup->lights[i].enabled = quirks->enabled_lights >> i & 1;
        }
    }
    if (gl_has_quirk(quirks, QUIRK_LIST_LOSES_TRAILING_VALUES)) {
        watch_for_trailing_values(machine, operation);
    }
    gl_deferred_after(machine, call);
    return GL_NO_ERROR;
}

void gl_quirks_immediate(struct gl_machine *machine, const struct call *call)
{
    struct glitmus_gl_answer *answer = &machine->answer;
    gl_deferred_before(machine, call);
    if (call->info->operation == GL_OPERATION_GET_MATERIAL && machine->quirks.spoilt) {
        for (int i = 0; i < answer->count; i++) {
            answer->values[i].low = -arbitrary;
            answer->values[i].high = arbitrary;
        }
    }
    if (call->info->id == CALL_glGetLightiv && call->arguments[1] > GL_SPECULAR &&
        gl_has_quirk(&machine->quirks, QUIRK_LIGHT_QUERY_TRUNCATED)) {
        glitmus_gl_get_light(&machine->gl, (GLenum)call->arguments[0], (GLenum)call->arguments[1],
                             GL_FLOAT, answer);
        for (int i = 0; i < answer->count; i++) {
            struct glitmus_real *real = &answer->values[i];
            *real = (struct glitmus_real){trunc(real->value), trunc(real->low), trunc(real->high)};
        }
    }
}

void gl_quirks_input(struct gl_machine *machine, enum gl_attribute attribute)
{
    const struct gl_input *input = &machine->inputs[attribute];
    const bool from_array = machine->call.info->operation != GL_OPERATION_NORMAL;
    if (attribute == GL_ATTRIBUTE_NORMAL && input->type != VALUE_FIXED &&
        gl_has_quirk(&machine->quirks, QUIRK_INTEGER_NORMALS_CAST)) {
        glitmus_gl_normal(&machine->gl, GL_FLOAT, input->values);
    }
    if (attribute == GL_ATTRIBUTE_NORMAL && input->type == VALUE_BYTE && from_array &&
        gl_has_quirk(&machine->quirks, QUIRK_LEAST_BYTE_NORMAL)) {
        for (int i = 0; i < 3; i++) {
            double *normal = &machine->gl.state.current.normal[i];
            *normal = input->values[i] == INT8_MIN ? (double)INT8_MIN / INT8_MAX : *normal;
        }
    }
    gl_deferred_input(machine, attribute);
}

void gl_quirks_draw(const struct gl_quirks *quirks, struct gl_draw *draw)
{
    if (gl_has_quirk(quirks, QUIRK_NEVER_FLAT) ||
        (draw->path == PATH_FEEDBACK && gl_has_quirk(quirks, QUIRK_FEEDBACK_NEVER_FLAT))) {
        draw->flat = false;
    }
    draw->first_provokes = gl_has_quirk(quirks, QUIRK_FIRST_VERTEX_PROVOKES);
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
    return gl_has_quirk(&machine->quirks, QUIRK_VARYING_BACK_RED_ONLY) && setup->lighting &&
           setup->two_side && any_light && gl_deferred_back_varies(machine);
}

void gl_quirks_colors(const struct gl_machine *machine, struct gl_vertex *vertex)
{
    const bool red_only = vertex->face == GLITMUS_BACK && back_is_red_only(machine);
    const struct gl_quirks *quirks = &machine->quirks;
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
