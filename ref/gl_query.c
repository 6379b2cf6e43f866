/* Section 6.1: queries, and the conversions of their results. */
#include "ref/gl_private.h"

enum quantity {
    QUANTITY_NUMBER,
    QUANTITY_COLOR, /* also normals: as integers they span the whole range */
    QUANTITY_WHOLE, /* booleans and counts */
    QUANTITY_ENUM,
};

struct query {
    glitmus_enum type;
    struct glitmus_gl_answer *answer;
};

static double fit_integer(double value)
{
    return lesser(greater(value, INT32_MIN), INT32_MAX);
}

/* `slack` is 0.5 where section 6.1.2 rounds to nearest, and 1 where it does not say how. */
static real to_integer(real a, double slack)
{
    return (real){fit_integer(round(a.value)), fit_integer(ceil(a.low - slack)),
                  fit_integer(floor(a.high + slack))};
}

static real convert(real a, enum quantity quantity, const struct query *query)
{
    if (query->type == GL_BOOL) {
        return (real){a.value != 0, !real_may_be(a, 0), !real_is(a, 0)};
    }
    if (query->type == GL_FIXED && quantity != QUANTITY_ENUM) {
        return to_integer(real_product(a, real_exact(FIXED_ONE)),
                          quantity == QUANTITY_WHOLE ? 0 : 1);
    }
    if (query->type != GL_INT) {
        return a;
    }
    if (quantity != QUANTITY_COLOR) {
        return to_integer(a, 0.5);
    }
    if (fabs(a.value) > 1) {
        query->answer->undefined = "a colour or normal outside [-1, 1] is read as an integer";
    }
    /* Table 4.7. */
    const real scaled = real_product(a, real_exact(UINT32_MAX / 2.0));
    return to_integer(real_round(real_subtract(scaled, real_exact(0.5)), 1), 1);
}

static glitmus_enum reply(const struct query *query, enum quantity quantity, int count,
                          const double *values, const double *errors)
{
    for (int i = 0; i < count; i++) {
        if (!isfinite(values[i])) {
            query->answer->undefined = "the value is not finite";
        }
        const real value = real_given(values[i], errors ? errors[i] : 0);
        query->answer->values[i] = convert(value, quantity, query);
    }
    query->answer->count = count;
    return GL_NO_ERROR;
}

static glitmus_enum reply_one(const struct query *query, enum quantity quantity, double value)
{
    return reply(query, quantity, 1, &value, NULL);
}

static glitmus_enum reply_color(const struct query *query, const double color[4], double error)
{
    double errors[4];
    for (int i = 0; i < 4; i++) {
        errors[i] = error != 0 ? error + roundings(2) * fabs(color[i]) : 0;
    }
    return reply(query, QUANTITY_COLOR, 4, color, errors);
}

static bool start(const struct glitmus_gl *gl, struct glitmus_gl_answer *answer)
{
    answer->count = 0;
    answer->undefined = NULL;
    return !gl->in_primitive;
}

glitmus_enum glitmus_gl_get_light(const struct glitmus_gl *gl, glitmus_enum light,
                                  glitmus_enum name, glitmus_enum type,
                                  struct glitmus_gl_answer *answer)
{
    const struct query query = {type, answer};
    const int index = gl_light_index(gl, light);
    if (!start(gl, answer)) {
        return GL_INVALID_OPERATION;
    }
    if (index < 0) {
        return GL_INVALID_ENUM;
    }
    const struct glitmus_light *own = &gl->state.setup.lights[index];
    switch (name) {
    case GL_AMBIENT:
        return reply_color(&query, own->ambient, own->color_error);
    case GL_DIFFUSE:
        return reply_color(&query, own->diffuse, own->color_error);
    case GL_SPECULAR:
        return reply_color(&query, own->specular, own->color_error);
    case GL_POSITION:
        return reply(&query, QUANTITY_NUMBER, 4, own->position, own->position_error);
    case GL_SPOT_DIRECTION:
        return reply(&query, QUANTITY_NUMBER, 3, own->spot_direction, own->spot_direction_error);
    case GL_SPOT_EXPONENT:
        return reply_one(&query, QUANTITY_NUMBER, own->spot_exponent);
    case GL_SPOT_CUTOFF:
        return reply_one(&query, QUANTITY_NUMBER, own->spot_cutoff);
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION:
        return reply_one(&query, QUANTITY_NUMBER, own->attenuation[name - GL_CONSTANT_ATTENUATION]);
    default:
        return GL_INVALID_ENUM;
    }
}

glitmus_enum glitmus_gl_get_material(const struct glitmus_gl *gl, glitmus_enum face,
                                     glitmus_enum name, glitmus_enum type,
                                     struct glitmus_gl_answer *answer)
{
    const struct query query = {type, answer};
    if (!start(gl, answer)) {
        return GL_INVALID_OPERATION;
    }
    if (face != GL_FRONT && face != GL_BACK) {
        return GL_INVALID_ENUM;
    }
    const enum glitmus_face side = face == GL_FRONT ? GLITMUS_FRONT : GLITMUS_BACK;
    const struct glitmus_material *material = &gl->state.setup.materials[side];
    for (int i = 0; i < GLITMUS_PROPERTY_COUNT; i++) {
        if (gl_properties(name) == 1U << i) {
            return reply(&query, QUANTITY_COLOR, 4, material->colors[i], material->color_error[i]);
        }
    }
    if (name == GL_SHININESS) {
        return reply_one(&query, QUANTITY_NUMBER, material->shininess);
    }
    if (name == GL_COLOR_INDEXES && gl->profile == GLITMUS_GL_DESKTOP) {
        return reply(&query, QUANTITY_NUMBER, 3, gl->state.color_indexes[side], NULL);
    }
    return GL_INVALID_ENUM;
}

static glitmus_enum get_flag(const struct glitmus_gl *gl, glitmus_enum capability,
                             const struct query *query)
{
    size_t offset;
    bool enabled;
    if (!gl_flag_offset(gl, capability, &offset)) {
        return GL_INVALID_ENUM;
    }
    memcpy(&enabled, (const char *)&gl->state + offset, sizeof enabled);
    return reply_one(query, QUANTITY_WHOLE, enabled);
}

static glitmus_enum get_transposed(const struct glitmus_gl_matrix *matrix,
                                   const struct query *query)
{
    struct glitmus_gl_matrix turned;
    for (int i = 0; i < 16; i++) {
        turned.values[i] = matrix->values[i % 4 * 4 + i / 4];
        turned.error[i] = matrix->error[i % 4 * 4 + i / 4];
    }
    return reply(query, QUANTITY_NUMBER, 16, turned.values, turned.error);
}

static glitmus_enum get_desktop(const struct glitmus_gl *gl, glitmus_enum name,
                                const struct query *query)
{
    const struct glitmus_gl_state *state = &gl->state;
    switch (name) {
    case GL_CURRENT_SECONDARY_COLOR:
        return reply(query, QUANTITY_COLOR, 4, state->current.secondary_color,
                     state->current.secondary_color_error);
    case GL_LIGHT_MODEL_LOCAL_VIEWER:
        return reply_one(query, QUANTITY_WHOLE, state->setup.local_viewer);
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        return reply_one(query, QUANTITY_ENUM,
                         state->setup.separate_specular ? GL_SEPARATE_SPECULAR_COLOR
                                                        : GL_SINGLE_COLOR);
    case GL_COLOR_MATERIAL_FACE:
        return reply_one(query, QUANTITY_ENUM, state->color_material_face);
    case GL_COLOR_MATERIAL_PARAMETER:
        return reply_one(query, QUANTITY_ENUM, state->color_material_mode);
    case GL_CLAMP_VERTEX_COLOR:
        return reply_one(query, QUANTITY_ENUM, state->clamp_vertex_color);
    case GL_ATTRIB_STACK_DEPTH:
        return reply_one(query, QUANTITY_WHOLE, gl->attrib_count);
    case GL_TRANSPOSE_MODELVIEW_MATRIX:
        return get_transposed(&gl->matrices[gl->matrix_top], query);
    default:
        return get_flag(gl, name, query);
    }
}

glitmus_enum glitmus_gl_get(const struct glitmus_gl *gl, glitmus_enum name, glitmus_enum type,
                            struct glitmus_gl_answer *answer)
{
    const struct query query = {type, answer};
    const struct glitmus_gl_state *state = &gl->state;
    const struct glitmus_gl_matrix *top = &gl->matrices[gl->matrix_top];
    if (!start(gl, answer)) {
        return GL_INVALID_OPERATION;
    }
    switch (name) {
    case GL_CURRENT_COLOR:
        return reply(&query, QUANTITY_COLOR, 4, state->current.color, state->current.color_error);
    case GL_CURRENT_NORMAL:
        return reply(&query, QUANTITY_COLOR, 3, state->current.normal, state->current.normal_error);
    case GL_LIGHT_MODEL_AMBIENT:
        return reply_color(&query, state->setup.scene_ambient, state->setup.scene_ambient_error);
    case GL_LIGHT_MODEL_TWO_SIDE:
        return reply_one(&query, QUANTITY_WHOLE, state->setup.two_side);
    case GL_SHADE_MODEL:
        return reply_one(&query, QUANTITY_ENUM, state->shade_model);
    case GL_FRONT_FACE:
        return reply_one(&query, QUANTITY_ENUM, state->front_face);
    case GL_MATRIX_MODE:
        return reply_one(&query, QUANTITY_ENUM, state->matrix_mode);
    case GL_MODELVIEW_STACK_DEPTH:
        return reply_one(&query, QUANTITY_WHOLE, gl->matrix_top + 1);
    case GL_MODELVIEW_MATRIX:
        return reply(&query, QUANTITY_NUMBER, 16, top->values, top->error);
    case GL_MAX_LIGHTS:
        reply_one(&query, QUANTITY_WHOLE, state->setup.light_count);
        if (state->setup.light_count == GLITMUS_MAX_LIGHTS) {
            answer->values[0].high = INT32_MAX;
        }
        return GL_NO_ERROR;
    default:
        return gl->profile == GLITMUS_GL_DESKTOP ? get_desktop(gl, name, &query)
                                                 : get_flag(gl, name, &query);
    }
}

glitmus_enum glitmus_gl_is_enabled(const struct glitmus_gl *gl, glitmus_enum capability,
                                   struct glitmus_gl_answer *answer)
{
    const struct query query = {GL_BOOL, answer};
    return start(gl, answer) ? get_flag(gl, capability, &query) : GL_INVALID_OPERATION;
}
