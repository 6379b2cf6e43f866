/* Sections 2.14.2 and 2.14.3: lighting parameters and colour material. */
#include "ref/gl_private.h"

int glitmus_gl_parameter_count(glitmus_enum name)
{
    switch (name) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_POSITION:
    case GL_LIGHT_MODEL_AMBIENT:
        return 4;
    case GL_SPOT_DIRECTION:
    case GL_COLOR_INDEXES:
        return 3;
    case GL_SPOT_EXPONENT:
    case GL_SPOT_CUTOFF:
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION:
    case GL_SHININESS:
    case GL_LIGHT_MODEL_LOCAL_VIEWER:
    case GL_LIGHT_MODEL_TWO_SIDE:
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        return 1;
    default:
        return 0;
    }
}

static bool takes(glitmus_enum name, bool vector)
{
    const int count = glitmus_gl_parameter_count(name);
    return vector ? count > 0 : count == 1;
}

static double number(glitmus_enum type, double value)
{
    return type == GL_FIXED ? value / FIXED_ONE : value;
}

static glitmus_enum set_number(double *slot, double value, double most)
{
    if (value < 0 || value > most) {
        return GL_INVALID_VALUE;
    }
    *slot = value;
    return GL_NO_ERROR;
}

static glitmus_enum set_color(double color[4], double *error, glitmus_enum type,
                              const double *values)
{
    double errors[4];
    gl_convert(type, values, 4, color, errors);
    if (type == GL_INT) {
        *error = INTEGER_COLOR_ERROR;
    }
    return GL_NO_ERROR;
}

static glitmus_enum set_place(const struct glitmus_gl *gl, glitmus_enum type, const double *values,
                              size_t count, double *place, double *place_error)
{
    const struct glitmus_gl_matrix *top = &gl->matrices[gl->matrix_top];
    double given[4] = {0}, eye[4], error[4];
    for (size_t i = 0; i < count; i++) {
        given[i] = number(type, values[i]);
    }
    transform_given(top->values, top->error, given, eye, error);
    memcpy(place, eye, count * sizeof *eye);
    memcpy(place_error, error, count * sizeof *error);
    return GL_NO_ERROR;
}

glitmus_enum glitmus_gl_light(struct glitmus_gl *gl, glitmus_enum light, glitmus_enum name,
                              glitmus_enum type, const double *values, bool vector)
{
    const int index = gl_light_index(gl, light);
    if (gl->in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (index < 0 || !takes(name, vector)) {
        return GL_INVALID_ENUM;
    }
    struct glitmus_light *own = &gl->state.setup.lights[index];
    const double first = number(type, values[0]);
    switch (name) {
    case GL_AMBIENT:
        return set_color(own->ambient, &own->color_error, type, values);
    case GL_DIFFUSE:
        return set_color(own->diffuse, &own->color_error, type, values);
    case GL_SPECULAR:
        return set_color(own->specular, &own->color_error, type, values);
    case GL_POSITION:
        return set_place(gl, type, values, 4, own->position, own->position_error);
    case GL_SPOT_DIRECTION:
        return set_place(gl, type, values, 3, own->spot_direction, own->spot_direction_error);
    case GL_SPOT_EXPONENT:
        return set_number(&own->spot_exponent, first, 128);
    case GL_SPOT_CUTOFF:
        return set_number(&own->spot_cutoff, first, first == 180 ? 180 : 90);
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION:
        return set_number(&own->attenuation[name - GL_CONSTANT_ATTENUATION], first, INFINITY);
    default:
        return GL_INVALID_ENUM;
    }
}

glitmus_enum glitmus_gl_light_model(struct glitmus_gl *gl, glitmus_enum name, glitmus_enum type,
                                    const double *values, bool vector)
{
    struct glitmus_setup *setup = &gl->state.setup;
    const bool desktop = gl->profile == GLITMUS_GL_DESKTOP;
    if (gl->in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (name == GL_LIGHT_MODEL_AMBIENT && vector) {
        return set_color(setup->scene_ambient, &setup->scene_ambient_error, type, values);
    }
    if (name == GL_LIGHT_MODEL_TWO_SIDE) {
        setup->two_side = values[0] != 0;
    } else if (name == GL_LIGHT_MODEL_LOCAL_VIEWER && desktop) {
        setup->local_viewer = values[0] != 0;
    } else if (name == GL_LIGHT_MODEL_COLOR_CONTROL && desktop &&
               (values[0] == GL_SINGLE_COLOR || values[0] == GL_SEPARATE_SPECULAR_COLOR)) {
        setup->separate_specular = values[0] == GL_SEPARATE_SPECULAR_COLOR;
    } else {
        return GL_INVALID_ENUM;
    }
    return GL_NO_ERROR;
}

unsigned gl_properties(glitmus_enum name)
{
    switch (name) {
    case GL_EMISSION:
        return 1U << GLITMUS_EMISSION;
    case GL_AMBIENT:
        return 1U << GLITMUS_AMBIENT;
    case GL_DIFFUSE:
        return 1U << GLITMUS_DIFFUSE;
    case GL_SPECULAR:
        return 1U << GLITMUS_SPECULAR;
    case GL_AMBIENT_AND_DIFFUSE:
        return 1U << GLITMUS_AMBIENT | 1U << GLITMUS_DIFFUSE;
    default:
        return 0;
    }
}

static bool is_face(glitmus_enum face)
{
    return face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK;
}

static bool includes(glitmus_enum face, int side)
{
    return face != (side == GLITMUS_FRONT ? GL_BACK : GL_FRONT);
}

static void paint(struct glitmus_setup *setup, glitmus_enum face, glitmus_enum name,
                  const double color[4], const double error[4])
{
    const unsigned properties = gl_properties(name);
    for (int side = GLITMUS_FRONT; side <= GLITMUS_BACK; side++) {
        struct glitmus_material *material = &setup->materials[side];
        for (int i = 0; includes(face, side) && i < GLITMUS_PROPERTY_COUNT; i++) {
            if (properties & 1U << i) {
                memcpy(material->colors[i], color, sizeof material->colors[i]);
                memcpy(material->color_error[i], error, sizeof material->color_error[i]);
            }
        }
    }
}

void gl_track_color(struct glitmus_gl_state *state)
{
    if (state->color_material) {
        paint(&state->setup, state->color_material_face, state->color_material_mode,
              state->current.color, state->current.color_error);
    }
}

glitmus_enum glitmus_gl_material(struct glitmus_gl *gl, glitmus_enum face, glitmus_enum name,
                                 glitmus_enum type, const double *values, bool vector)
{
    struct glitmus_gl_state *state = &gl->state;
    const bool desktop = gl->profile == GLITMUS_GL_DESKTOP;
    if (!(desktop ? is_face(face) : face == GL_FRONT_AND_BACK) || !takes(name, vector)) {
        return GL_INVALID_ENUM;
    }
    if (gl_properties(name) != 0) {
        double color[4], error[4];
        gl_convert(type, values, 4, color, error);
        paint(&state->setup, face, name, color, error);
        gl_track_color(state);
        return GL_NO_ERROR;
    }
    if (name != GL_SHININESS && !(name == GL_COLOR_INDEXES && desktop)) {
        return GL_INVALID_ENUM;
    }
    glitmus_enum error = GL_NO_ERROR;
    for (int side = GLITMUS_FRONT; side <= GLITMUS_BACK; side++) {
        if (includes(face, side) && name == GL_SHININESS) {
            error =
                set_number(&state->setup.materials[side].shininess, number(type, values[0]), 128);
        } else if (includes(face, side)) {
            memcpy(state->color_indexes[side], values, sizeof state->color_indexes[side]);
        }
    }
    return error;
}

glitmus_enum glitmus_gl_color_material(struct glitmus_gl *gl, glitmus_enum face, glitmus_enum mode)
{
    if (gl->in_primitive || gl->profile == GLITMUS_GL_ES1) {
        return GL_INVALID_OPERATION;
    }
    if (!is_face(face) || gl_properties(mode) == 0) {
        return GL_INVALID_ENUM;
    }
    gl->state.color_material_face = face;
    gl->state.color_material_mode = mode;
    gl_track_color(&gl->state);
    return GL_NO_ERROR;
}
