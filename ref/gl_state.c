/* Switches, current values and the attribute stack. */
#include <stddef.h>

#include "ref/gl_private.h"

void glitmus_gl_init(struct glitmus_gl *gl, enum glitmus_gl_profile profile, int max_lights)
{
    struct glitmus_gl_state *state = &gl->state;
    gl->profile = profile;
    gl->float_target = true;
    gl->in_primitive = gl->transform_stale = false;
    gl->primitive = 0;
    gl->matrix_top = gl->attrib_count = 0;
    memcpy(gl->matrices[0].values, transform_identity, sizeof transform_identity);
    memset(gl->matrices[0].error, 0, sizeof gl->matrices[0].error);

    glitmus_setup_init(&state->setup);
    state->setup.lighting = false;
    state->setup.light_count = max_lights < GLITMUS_MAX_LIGHTS ? max_lights : GLITMUS_MAX_LIGHTS;
    state->current = (struct glitmus_vertex){
        .normal = {0, 0, 1}, .color = {1, 1, 1, 1}, .secondary_color = {0, 0, 0, 1}};
    memcpy(state->color_indexes, (const double[2][3]){{0, 1, 1}, {0, 1, 1}},
           sizeof state->color_indexes);
    state->color_material = state->color_sum = false;
    state->color_material_face = GL_FRONT_AND_BACK;
    state->color_material_mode = GL_AMBIENT_AND_DIFFUSE;
    state->shade_model = GL_SMOOTH;
    state->front_face = GL_CCW;
    state->matrix_mode = GL_MODELVIEW;
    state->clamp_vertex_color = GL_TRUE;
}

const struct glitmus_setup *glitmus_gl_vertex(struct glitmus_gl *gl, const double position[4],
                                              struct glitmus_vertex *vertex)
{
    struct glitmus_gl_state *state = &gl->state;
    if (gl->transform_stale) {
        const struct glitmus_gl_matrix *top = &gl->matrices[gl->matrix_top];
        glitmus_transform_set(&state->setup.transform, top->values, top->error);
        gl->transform_stale = false;
    }
    state->setup.clamp = state->clamp_vertex_color == GL_TRUE ||
                         (state->clamp_vertex_color == GL_FIXED_ONLY && !gl->float_target);
    memcpy(state->current.position, position, sizeof state->current.position);
    *vertex = state->current;
    /* Section 3.9: without lighting, the secondary colour is seen only under GL_COLOR_SUM. */
    for (int i = 0; !state->color_sum && i < 3; i++) {
        vertex->secondary_color[i] = vertex->secondary_color_error[i] = 0;
    }
    return &state->setup;
}

glitmus_enum glitmus_gl_begin(struct glitmus_gl *gl, glitmus_enum primitive)
{
    if (gl->in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (primitive > (gl->profile == GLITMUS_GL_ES1 ? GL_TRIANGLE_FAN : GL_POLYGON)) {
        return GL_INVALID_ENUM;
    }
    gl->in_primitive = true;
    gl->primitive = primitive;
    return GL_NO_ERROR;
}

glitmus_enum glitmus_gl_end(struct glitmus_gl *gl)
{
    const bool begun = gl->in_primitive;
    gl->in_primitive = false;
    return begun ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

bool gl_flag_offset(const struct glitmus_gl *gl, glitmus_enum capability, size_t *offset)
{
    switch (capability) {
    case GL_LIGHTING:
        *offset = offsetof(struct glitmus_gl_state, setup.lighting);
        return true;
    case GL_NORMALIZE:
        *offset = offsetof(struct glitmus_gl_state, setup.normalize);
        return true;
    case GL_RESCALE_NORMAL:
        *offset = offsetof(struct glitmus_gl_state, setup.rescale_normal);
        return true;
    case GL_COLOR_MATERIAL:
        *offset = offsetof(struct glitmus_gl_state, color_material);
        return true;
    case GL_COLOR_SUM:
        *offset = offsetof(struct glitmus_gl_state, color_sum);
        return gl->profile == GLITMUS_GL_DESKTOP;
    default:
        *offset = offsetof(struct glitmus_gl_state, setup.lights[0].enabled) +
                  (capability - GL_LIGHT0) * sizeof(struct glitmus_light);
        return gl_light_index(gl, capability) >= 0;
    }
}

glitmus_enum glitmus_gl_enable(struct glitmus_gl *gl, glitmus_enum capability, bool enabled)
{
    size_t offset;
    if (gl->in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (!gl_flag_offset(gl, capability, &offset)) {
        return GL_INVALID_ENUM;
    }
    memcpy((char *)&gl->state + offset, &enabled, sizeof enabled);
    gl_track_color(&gl->state);
    return GL_NO_ERROR;
}

static glitmus_enum set_mode(const struct glitmus_gl *gl, glitmus_enum *slot, glitmus_enum mode,
                             bool valid)
{
    if (gl->in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (!valid) {
        return GL_INVALID_ENUM;
    }
    *slot = mode;
    return GL_NO_ERROR;
}

glitmus_enum glitmus_gl_shade_model(struct glitmus_gl *gl, glitmus_enum mode)
{
    return set_mode(gl, &gl->state.shade_model, mode, mode == GL_FLAT || mode == GL_SMOOTH);
}

glitmus_enum glitmus_gl_front_face(struct glitmus_gl *gl, glitmus_enum mode)
{
    return set_mode(gl, &gl->state.front_face, mode, mode == GL_CW || mode == GL_CCW);
}

glitmus_enum glitmus_gl_matrix_mode(struct glitmus_gl *gl, glitmus_enum mode)
{
    return set_mode(gl, &gl->state.matrix_mode, mode,
                    mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE);
}

glitmus_enum glitmus_gl_clamp_color(struct glitmus_gl *gl, glitmus_enum target, glitmus_enum clamp)
{
    glitmus_enum ignored;
    const bool vertex = target == GL_CLAMP_VERTEX_COLOR;
    const bool known = vertex || target == GL_CLAMP_FRAGMENT_COLOR || target == GL_CLAMP_READ_COLOR;
    return set_mode(gl, vertex ? &gl->state.clamp_vertex_color : &ignored, clamp,
                    known && gl->profile == GLITMUS_GL_DESKTOP &&
                        (clamp == GL_TRUE || clamp == GL_FALSE || clamp == GL_FIXED_ONLY));
}

void glitmus_gl_normal(struct glitmus_gl *gl, glitmus_enum type, const double values[3])
{
    gl_convert(type, values, 3, gl->state.current.normal, gl->state.current.normal_error);
}

void glitmus_gl_color(struct glitmus_gl *gl, glitmus_enum type, const double *values, int count)
{
    struct glitmus_vertex *current = &gl->state.current;
    current->color[3] = 1;
    current->color_error[3] = 0;
    gl_convert(type, values, count == 4 ? 4 : 3, current->color, current->color_error);
    gl_track_color(&gl->state);
}

void glitmus_gl_secondary_color(struct glitmus_gl *gl, glitmus_enum type, const double values[3])
{
    struct glitmus_vertex *current = &gl->state.current;
    gl_convert(type, values, 3, current->secondary_color, current->secondary_color_error);
}

static void split(const real *given, int count, double *values, double *errors)
{
    for (int i = 0; i < count; i++) {
        values[i] = given[i].value;
        errors[i] = real_error(given[i]);
    }
}

void glitmus_gl_computed_color(struct glitmus_gl *gl, const struct glitmus_real color[4])
{
    split(color, 4, gl->state.current.color, gl->state.current.color_error);
    gl_track_color(&gl->state);
}

void glitmus_gl_computed_normal(struct glitmus_gl *gl, const struct glitmus_real normal[3])
{
    split(normal, 3, gl->state.current.normal, gl->state.current.normal_error);
}

glitmus_enum glitmus_gl_push_attrib(struct glitmus_gl *gl, unsigned mask)
{
    if (gl->in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (gl->attrib_count == GLITMUS_GL_ATTRIB_DEPTH) {
        return GL_STACK_OVERFLOW;
    }
    gl->attrib_masks[gl->attrib_count] = mask;
    gl->attribs[gl->attrib_count++] = gl->state;
    return GL_NO_ERROR;
}

static void restore_lighting(struct glitmus_gl_state *state, const struct glitmus_gl_state *saved)
{
    struct glitmus_setup *setup = &state->setup;
    setup->local_viewer = saved->setup.local_viewer;
    setup->two_side = saved->setup.two_side;
    setup->separate_specular = saved->setup.separate_specular;
    memcpy(setup->scene_ambient, saved->setup.scene_ambient, sizeof setup->scene_ambient);
    setup->scene_ambient_error = saved->setup.scene_ambient_error;
    memcpy(setup->materials, saved->setup.materials, sizeof setup->materials);
    memcpy(setup->lights, saved->setup.lights, sizeof setup->lights);
    memcpy(state->color_indexes, saved->color_indexes, sizeof state->color_indexes);
    state->color_material_face = saved->color_material_face;
    state->color_material_mode = saved->color_material_mode;
    state->shade_model = saved->shade_model;
}

/*
 * Section 6.1.15 gives no order. A driver that restores the colour before it ends tracking leaves
 * that colour in the material, so the tracked properties may hold either.
 */
static void allow_late_tracking(struct glitmus_gl_state *state, const struct glitmus_vertex *saved)
{
    struct glitmus_vertex *current = &state->current;
    for (int i = 0; i < 4; i++) {
        const double distance = fabs(saved->color[i] - current->color[i]);
        current->color_error[i] =
            greater(current->color_error[i], distance + saved->color_error[i]);
        current->color[i] = isnan(distance) ? NAN : current->color[i];
    }
    gl_track_color(state);
}

/* The groups are those of the Attribute column in the state tables of section 6.2. */
static void restore(struct glitmus_gl_state *state, const struct glitmus_gl_state *saved,
                    unsigned mask)
{
    if (mask & GL_CURRENT_BIT) {
        /* Unless tracking ends here and the material stays, what follows overwrites this. */
        allow_late_tracking(state, &saved->current);
        state->current = saved->current;
    }
    if (mask & GL_LIGHTING_BIT) {
        restore_lighting(state, saved);
    }
    if (mask & (GL_LIGHTING_BIT | GL_ENABLE_BIT)) {
        state->setup.lighting = saved->setup.lighting;
        state->color_material = saved->color_material;
        state->clamp_vertex_color = saved->clamp_vertex_color;
        for (int i = 0; i < GLITMUS_MAX_LIGHTS; i++) {
            state->setup.lights[i].enabled = saved->setup.lights[i].enabled;
        }
    }
    if (mask & (GL_TRANSFORM_BIT | GL_ENABLE_BIT)) {
        state->setup.normalize = saved->setup.normalize;
        state->setup.rescale_normal = saved->setup.rescale_normal;
    }
    if (mask & (GL_FOG_BIT | GL_ENABLE_BIT)) {
        state->color_sum = saved->color_sum;
    }
    if (mask & GL_TRANSFORM_BIT) {
        state->matrix_mode = saved->matrix_mode;
    }
    if (mask & GL_POLYGON_BIT) {
        state->front_face = saved->front_face;
    }
    gl_track_color(state);
}

glitmus_enum glitmus_gl_pop_attrib(struct glitmus_gl *gl)
{
    if (gl->in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (gl->attrib_count == 0) {
        return GL_STACK_UNDERFLOW;
    }
    gl->attrib_count--;
    restore(&gl->state, &gl->attribs[gl->attrib_count], gl->attrib_masks[gl->attrib_count]);
    return GL_NO_ERROR;
}
