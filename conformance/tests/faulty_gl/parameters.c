/* Sections 2.14.2 and 2.14.3: setting the lighting parameters. */
#include <math.h>

#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/faulty_gl/programs.h"
#include "conformance/tests/faulty_gl/real.h"

static bool is_light(GLenum name)
{
    return name >= GL_LIGHT0 && name < GL_LIGHT0 + LIGHT_COUNT;
}

static bool is_face(GLenum face)
{
    return face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK;
}

static bool face_covers(GLenum face, enum side side)
{
    return face != (side == FRONT ? GL_BACK : GL_FRONT);
}

/* Raises the error unless the condition holds. */
static bool require(bool condition, GLenum error)
{
    if (!condition) {
        raise_error(error);
    }
    return condition;
}

bool *capability(GLenum name)
{
    switch (name) {
    case GL_LIGHTING:
        return &gl->state.lighting.on.lighting;
    case GL_COLOR_MATERIAL:
        return &gl->state.lighting.on.color_material;
    case GL_NORMALIZE:
        return &gl->state.normalize;
    case GL_RESCALE_NORMAL:
        return &gl->state.rescale;
    case GL_COLOR_SUM:
        return &gl->state.color_sum;
    case GL_VERTEX_PROGRAM_ARB:
    case GL_FRAGMENT_PROGRAM_ARB:
        return program_capability(name);
    default:
        return is_light(name) ? &gl->state.lighting.on.lights[name - GL_LIGHT0]
                              : evaluator_capability(name);
    }
}

void run_enable(const struct command *command)
{
    const bool on = command->target == GL_TRUE;
    bool *flag = capability(command->name);
    if (refused_in_primitive()) {
        return;
    }
    if (!flag) {
        (on ? real.Enable : real.Disable)(command->name);
        return;
    }
    if (PLANTED(light_sum_drops_previous) && is_light(command->name) &&
        is_light(command->name - 1)) {
        flag[-1] &= on || !*flag;
    }
    *flag = on;
    if (is_light(command->name) && (on || !PLANTED(state_stale_disable))) {
        gl->derived.lights_changed = true;
    }
    if (command->name == GL_COLOR_MATERIAL && !PLANTED(state_tracking_late)) {
        track_color();
    }
}

struct parameter light_parameter(GLenum light, GLenum name)
{
    if (!is_light(light)) {
        return (struct parameter){0};
    }
    struct light *source = &gl->state.lighting.lights[light - GL_LIGHT0];
    switch (name) {
    case GL_AMBIENT:
        return (struct parameter){source->ambient.v, 4, true};
    case GL_DIFFUSE:
        return (struct parameter){source->diffuse.v, 4, true};
    case GL_SPECULAR:
        return (struct parameter){source->specular.v, 4, true};
    case GL_POSITION:
        return (struct parameter){source->position.v, 4, false};
    case GL_SPOT_DIRECTION:
        return (struct parameter){source->direction.v, 3, false};
    case GL_SPOT_EXPONENT:
        return (struct parameter){&source->exponent, 1, false};
    case GL_SPOT_CUTOFF:
        return (struct parameter){&source->cutoff, 1, false};
    case GL_CONSTANT_ATTENUATION:
        return (struct parameter){&source->constant, 1, false};
    case GL_LINEAR_ATTENUATION:
        return (struct parameter){&source->linear, 1, false};
    case GL_QUADRATIC_ATTENUATION:
        return (struct parameter){&source->quadratic, 1, false};
    default:
        return (struct parameter){0};
    }
}

static bool light_value_accepted(GLenum name, float value)
{
    const float widest_cone = PLANTED(state_any_cutoff) ? 180 : 90;
    switch (name) {
    case GL_SPOT_EXPONENT:
        return require(value >= 0 && value <= 128,
                       PLANTED(state_wrong_error) ? GL_INVALID_ENUM : GL_INVALID_VALUE);
    case GL_SPOT_CUTOFF:
        return require((value >= 0 && value <= widest_cone) || value == 180, GL_INVALID_VALUE);
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION:
        return require(value >= 0, GL_INVALID_VALUE) || PLANTED(state_refused_but_set);
    default:
        return true;
    }
}

static struct vec eye_light_position(struct vec position)
{
    struct matrix matrix = *modelview();
    if (PLANTED(light_vector_untransformed)) {
        return position;
    }
    if (PLANTED(light_vector_untranslated)) {
        matrix.m[12] = matrix.m[13] = matrix.m[14] = 0;
    }
    position = matrix_apply(&matrix, position);
    for (int i = 0; PLANTED(light_vector_half_float) && i < 4; i++) {
        position.v[i] = half_float(position.v[i]);
    }
    return position;
}

static struct vec eye_spot_direction(struct vec direction)
{
    struct matrix matrix = *modelview();
    if (PLANTED(spot_direction_untransformed)) {
        return direction;
    }
    if (PLANTED(spot_direction_as_normal)) {
        matrix = inverse_transpose(&matrix);
    }
    direction.v[3] = PLANTED(spot_direction_translated) ? 1 : 0;
    return matrix_apply(&matrix, direction);
}

static bool light_change_missed(GLenum name, float value)
{
    return (PLANTED(state_stale_diffuse) && name == GL_DIFFUSE) ||
           (PLANTED(state_stale_cutoff) && name == GL_SPOT_CUTOFF) ||
           (PLANTED(state_stale_default) && name == GL_QUADRATIC_ATTENUATION && value == 0);
}

static bool size_accepted(struct parameter parameter, const struct command *command)
{
    return require(command->scalar ? parameter.size == 1 : parameter.size > 0, GL_INVALID_ENUM);
}

static void store(struct parameter parameter, struct vec value)
{
    for (int i = 0; i < parameter.size; i++) {
        parameter.values[i] = value.v[i];
    }
}

void run_light(const struct command *command)
{
    const struct parameter parameter = light_parameter(command->target, command->name);
    struct vec value = command->value;
    if ((!PLANTED(state_light_in_primitive) && refused_in_primitive()) ||
        !size_accepted(parameter, command) || !light_value_accepted(command->name, value.v[0])) {
        return;
    }
    if (command->name == GL_POSITION) {
        gl->state.lighting.lights[command->target - GL_LIGHT0].given_position = value;
        value = eye_light_position(value);
    } else if (command->name == GL_SPOT_DIRECTION) {
        value = eye_spot_direction(value);
    }
    store(parameter, value);
    gl->derived.lights_changed |= !light_change_missed(command->name, value.v[0]);
}

void run_light_model(const struct command *command)
{
    struct lighting *lighting = &gl->state.lighting;
    const float value = command->value.v[0];
    if (refused_in_primitive()) {
        return;
    }
    if (command->name == GL_LIGHT_MODEL_AMBIENT && !command->scalar) {
        lighting->scene_ambient = command->value;
    } else if (command->name == GL_LIGHT_MODEL_LOCAL_VIEWER) {
        lighting->local_viewer = value != 0;
        gl->derived.lights_changed |= !PLANTED(state_stale_viewer);
    } else if (command->name == GL_LIGHT_MODEL_TWO_SIDE) {
        lighting->two_side = value != 0;
    } else if (command->name == GL_LIGHT_MODEL_COLOR_CONTROL &&
               (value == GL_SINGLE_COLOR || value == GL_SEPARATE_SPECULAR_COLOR)) {
        lighting->color_control = (GLenum)value;
    } else {
        raise_error(GL_INVALID_ENUM);
    }
}

struct parameter material_parameter(enum side side, GLenum name)
{
    struct material *material = &gl->state.lighting.materials[side];
    switch (name) {
    case GL_EMISSION:
        return (struct parameter){material->emission.v, 4, true};
    case GL_AMBIENT:
        return (struct parameter){material->ambient.v, 4, true};
    case GL_DIFFUSE:
        return (struct parameter){material->diffuse.v, 4, true};
    case GL_SPECULAR:
        return (struct parameter){material->specular.v, 4, true};
    case GL_SHININESS:
        return (struct parameter){&material->shininess, 1, false};
    case GL_COLOR_INDEXES:
        return (struct parameter){material->indexes.v, 3, false};
    default:
        return (struct parameter){0};
    }
}

/* GL_AMBIENT_AND_DIFFUSE stands for two properties; this is the first, or the only one. */
static GLenum first_property(GLenum name)
{
    return name == GL_AMBIENT_AND_DIFFUSE ? GL_AMBIENT : name;
}

static bool is_tracked(enum side side, GLenum property)
{
    const struct lighting *lighting = &gl->state.lighting;
    GLenum face = lighting->tracked_face;
    GLenum tracked = lighting->tracked_property;
    if (PLANTED(color_material_both_faces)) {
        face = GL_FRONT_AND_BACK;
    }
    if (PLANTED(color_material_no_back) && face == GL_FRONT_AND_BACK) {
        face = GL_FRONT;
    }
    if (PLANTED(color_material_ambient_only)) {
        tracked = first_property(tracked);
    }
    if (PLANTED(color_material_no_specular) && tracked == GL_SPECULAR) {
        return false;
    }
    return lighting->on.color_material && face_covers(face, side) &&
           (property == first_property(tracked) ||
            (property == GL_DIFFUSE && tracked == GL_AMBIENT_AND_DIFFUSE));
}

void track_color(void)
{
    static const GLenum properties[] = {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR};
    struct vec color = gl->state.current.color;
    if (PLANTED(color_material_clamped)) {
        color = vec_saturate(color);
    }
    for (enum side side = FRONT; side < SIDE_COUNT; side++) {
        for (size_t i = 0; i < sizeof properties / sizeof *properties; i++) {
            struct parameter parameter = material_parameter(side, properties[i]);
            if (PLANTED(color_material_no_alpha)) {
                parameter.size = 3;
            }
            if (is_tracked(side, properties[i])) {
                store(parameter, color);
            }
        }
    }
}

static void set_material(GLenum face, GLenum property, struct vec value)
{
    const bool overrides = PLANTED(state_list_material) && gl->list_depth > 0;
    for (enum side side = FRONT; side < SIDE_COUNT; side++) {
        const struct parameter parameter = material_parameter(side, property);
        if (PLANTED(state_material_filter) && parameter.color &&
            parameter.values[0] == value.v[0]) {
            continue;
        }
        if (face_covers(face, side) && (overrides || !is_tracked(side, property))) {
            store(parameter, value);
        }
    }
}

void run_material(const struct command *command)
{
    const GLenum property = first_property(command->name);
    const float value = command->value.v[0];
    const bool shininess_in_range = value >= 0 && (value <= 128 || PLANTED(state_any_shininess));
    if (!require(is_face(command->target), GL_INVALID_ENUM) ||
        !size_accepted(material_parameter(FRONT, property), command) ||
        !require(property != GL_SHININESS || shininess_in_range, GL_INVALID_VALUE)) {
        return;
    }
    if (PLANTED(state_material_in_primitive) && gl->in_primitive && gl->vertices.size > 0) {
        return;
    }
    set_material(command->target, property, command->value);
    if (command->name == GL_AMBIENT_AND_DIFFUSE) {
        set_material(command->target, GL_DIFFUSE, command->value);
    }
}

void run_color_material(const struct command *command)
{
    const bool color = material_parameter(FRONT, first_property(command->name)).color;
    const GLenum error = PLANTED(state_tracking_error) ? GL_INVALID_VALUE : GL_INVALID_ENUM;
    if (!refused_in_primitive() && require(is_face(command->target) && color, error)) {
        gl->state.lighting.tracked_face = command->target;
        gl->state.lighting.tracked_property = command->name;
        track_color();
    }
}

void run_shade_model(const struct command *command)
{
    if (!refused_in_primitive() &&
        require(command->name == GL_FLAT || command->name == GL_SMOOTH, GL_INVALID_ENUM)) {
        gl->state.lighting.shade_model = command->name;
    }
}

void run_front_face(const struct command *command)
{
    if (!refused_in_primitive() &&
        require(command->name == GL_CW || command->name == GL_CCW, GL_INVALID_ENUM)) {
        gl->state.front_face = command->name;
        real.FrontFace(command->name);
    }
}

void run_clamp_color(const struct command *command)
{
    const GLenum clamp = command->name;
    if (refused_in_primitive()) {
        return;
    }
    if (command->target != GL_CLAMP_VERTEX_COLOR) {
        real.ClampColor(command->target, clamp);
    } else if (require(clamp == GL_TRUE || clamp == GL_FALSE || clamp == GL_FIXED_ONLY,
                       GL_INVALID_ENUM)) {
        gl->state.lighting.on.clamp = clamp;
    }
}
