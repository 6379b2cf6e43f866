/* Section 6.1: queries of the state that this library keeps. */
#include "conformance/tests/faulty_gl/queries.h"

#include <math.h>
#include <stdint.h>

#include "conformance/tests/faulty_gl/arrays.h"
#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/faulty_gl/real.h"

GLenum get_error(void)
{
    if (refused_in_primitive()) {
        return GL_NO_ERROR;
    }
    const GLenum theirs = real.GetError();
    const GLenum ours = gl->error;
    gl->error = GL_NO_ERROR;
    return ours == GL_NO_ERROR ? theirs : ours;
}

static const bool *flag_named(GLenum name)
{
    const struct array *array = array_named(name);
    return array ? &array->enabled : capability(name);
}

GLboolean is_enabled(GLenum name)
{
    const bool *flag = flag_named(name);
    if (refused_in_primitive()) {
        return GL_FALSE;
    }
    return flag ? *flag : real.IsEnabled(name);
}

static void write_floats(struct parameter parameter, GLfloat *values)
{
    for (int i = 0; i < parameter.size; i++) {
        values[i] = parameter.values[i];
    }
}

/* Section 6.1.2: colours and normals go through table 4.7, and all else is rounded. */
static void write_integers(struct parameter parameter, GLint *values)
{
    for (int i = 0; i < parameter.size; i++) {
        const double value = parameter.values[i];
        const double scaled = parameter.color ? (UINT32_MAX * value - 1) / 2 : value;
        values[i] = (GLint)fmin(fmax(floor(scaled + 0.5), INT32_MIN), INT32_MAX);
    }
}

/* -1 if the state is not ours. */
static int scalar_state(GLenum name)
{
    const struct lighting *lighting = &gl->state.lighting;
    const bool *flag = flag_named(name);
    switch (name) {
    case GL_LIGHT_MODEL_LOCAL_VIEWER:
        return lighting->local_viewer;
    case GL_LIGHT_MODEL_TWO_SIDE:
        return lighting->two_side;
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        return (int)lighting->color_control;
    case GL_COLOR_MATERIAL_FACE:
        return (int)lighting->tracked_face;
    case GL_COLOR_MATERIAL_PARAMETER:
        return (int)lighting->tracked_property;
    case GL_SHADE_MODEL:
        return (int)lighting->shade_model;
    case GL_CLAMP_VERTEX_COLOR:
        return (int)lighting->on.clamp;
    case GL_MAX_LIGHTS:
        return LIGHT_COUNT;
    case GL_MAX_MODELVIEW_STACK_DEPTH:
        return MATRIX_DEPTH;
    case GL_MODELVIEW_STACK_DEPTH:
        return gl->matrix_top + 1;
    case GL_MAX_ATTRIB_STACK_DEPTH:
        return ATTRIB_DEPTH;
    case GL_LIST_MODE:
        return (int)gl->list_mode;
    case GL_LIST_INDEX:
        return gl->list_mode ? (int)gl->compiled.name : 0;
    default:
        return flag ? *flag : -1;
    }
}

/* A size of 0 if the state is not ours. A single value is put in `scalar`. */
static struct parameter state_parameter(GLenum name, float *scalar)
{
    struct current_values *current = &gl->state.current;
    switch (name) {
    case GL_LIGHT_MODEL_AMBIENT:
        return (struct parameter){gl->state.lighting.scene_ambient.v, 4, true};
    case GL_CURRENT_COLOR:
        return (struct parameter){current->color.v, 4, true};
    case GL_CURRENT_SECONDARY_COLOR:
        return (struct parameter){current->secondary.v, 4, true};
    case GL_CURRENT_NORMAL:
        return (struct parameter){current->normal.v, 3, true};
    case GL_CURRENT_RASTER_COLOR:
        return (struct parameter){current->raster_color.v, 4, true};
    case GL_CURRENT_RASTER_SECONDARY_COLOR:
        return (struct parameter){current->raster_secondary.v, 4, true};
    case GL_MODELVIEW_MATRIX:
        return (struct parameter){gl->matrices[gl->matrix_top].m, 16, false};
    default:
        *scalar = (float)scalar_state(name);
        return (struct parameter){scalar, *scalar >= 0, false};
    }
}

void get_floats(GLenum name, GLfloat *values)
{
    float scalar;
    const struct parameter parameter = state_parameter(name, &scalar);
    const bool raster =
        name == GL_CURRENT_RASTER_COLOR || name == GL_CURRENT_RASTER_SECONDARY_COLOR;
    if (refused_in_primitive() || (PLANTED(output_raster_silent) && raster)) {
        return;
    }
    if (parameter.size == 0) {
        real.GetFloatv(name, values);
    }
    write_floats(parameter, values);
}

void get_integers(GLenum name, GLint *values)
{
    float scalar;
    const struct parameter parameter = state_parameter(name, &scalar);
    if (refused_in_primitive()) {
        return;
    }
    if (parameter.size == 0) {
        real.GetIntegerv(name, values);
    }
    write_integers(parameter, values);
}

void get_booleans(GLenum name, GLboolean *values)
{
    float scalar;
    const struct parameter parameter = state_parameter(name, &scalar);
    if (refused_in_primitive()) {
        return;
    }
    if (parameter.size == 0) {
        real.GetBooleanv(name, values);
    }
    for (int i = 0; i < parameter.size; i++) {
        values[i] = parameter.values[i] != 0;
    }
}

/* Raises the error of a query that has no answer. */
static struct parameter answer(struct parameter parameter)
{
    if (refused_in_primitive()) {
        return (struct parameter){0};
    }
    if (parameter.size == 0) {
        raise_error(GL_INVALID_ENUM);
    }
    return parameter;
}

static struct parameter light_answer(GLenum light, GLenum name)
{
    struct parameter parameter = answer(light_parameter(light, name));
    if (PLANTED(state_query_position) && parameter.size > 0 && name == GL_POSITION) {
        parameter.values = gl->state.lighting.lights[light - GL_LIGHT0].given_position.v;
    }
    return parameter;
}

static struct parameter material_answer(GLenum face, GLenum name)
{
    const enum side side = face == GL_BACK && !PLANTED(state_query_back) ? BACK : FRONT;
    const bool accepted = face == GL_FRONT || face == GL_BACK ||
                          (PLANTED(state_query_both_faces) && face == GL_FRONT_AND_BACK);
    return answer(material_parameter(side, accepted ? name : GL_NONE));
}

void get_light_floats(GLenum light, GLenum name, GLfloat *values)
{
    write_floats(light_answer(light, name), values);
}

void get_light_integers(GLenum light, GLenum name, GLint *values)
{
    write_integers(light_answer(light, name), values);
}

void get_material_floats(GLenum face, GLenum name, GLfloat *values)
{
    write_floats(material_answer(face, name), values);
}

void get_material_integers(GLenum face, GLenum name, GLint *values)
{
    write_integers(material_answer(face, name), values);
}
