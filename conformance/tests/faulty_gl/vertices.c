/* Sections 2.6, 2.7 and 2.13: a vertex, from the current values to its clamped colours. */
#include <math.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/faulty_gl/equation.h"
#include "conformance/tests/faulty_gl/mutant.h"
#include "conformance/tests/faulty_gl/programs.h"
#include "conformance/tests/faulty_gl/real.h"

static void refresh_derived(void)
{
    struct derived *derived = &gl->derived;
    const struct lighting *lighting = &gl->state.lighting;
    if (derived->lights_changed || derived->matrix_changed) {
        memcpy(derived->lights, lighting->lights, sizeof derived->lights);
        memcpy(derived->enabled, lighting->on.lights, sizeof derived->enabled);
        derived->local_viewer = lighting->local_viewer;
    }
    if (derived->matrix_changed) {
        derive_normal_matrix();
    }
    derived->lights_changed = derived->matrix_changed = false;
}

/* Section 2.14.6, with ARB_color_buffer_float. */
static bool clamp_is_on(void)
{
    const GLenum clamp = PLANTED(clamp_always) ? GL_TRUE : gl->state.lighting.on.clamp;
    if (clamp == GL_FIXED_ONLY) {
        GLboolean float_buffer = GL_FALSE;
        real.GetBooleanv(GL_RGBA_FLOAT_MODE_ARB, &float_buffer);
        return !float_buffer;
    }
    return clamp == GL_TRUE;
}

/* The faults strike lit colours only: unlit ones are the harness's measure of the output path. */
static struct vec clamp_lit(struct vec color)
{
    const float largest = fmaxf(fmaxf(color.v[0], color.v[1]), color.v[2]);
    const float ceiling = PLANTED(clamp_ceiling_low) ? 255.0F / 256 : 1;
    for (int i = 0; i < (PLANTED(clamp_not_alpha) ? 3 : 4); i++) {
        if (PLANTED(clamp_keeps_hue) && largest > 1 && i < 3) {
            color.v[i] /= largest;
        }
        if (!PLANTED(clamp_no_floor)) {
            color.v[i] = fmaxf(color.v[i], 0);
        }
        if (!PLANTED(clamp_no_ceiling) && color.v[i] > 1) {
            color.v[i] = ceiling;
        }
    }
    return color;
}

static struct colors clamped(struct colors colors)
{
    struct vec (*clamp)(struct vec) = gl->state.lighting.on.lighting ? clamp_lit : vec_saturate;
    const struct vec secondary = PLANTED(clamp_secondary_high)
                                     ? vec_scale(clamp(vec_scale(colors.secondary, 0.5F)), 2)
                                     : clamp(colors.secondary);
    return clamp_is_on() ? (struct colors){clamp(colors.primary), secondary} : colors;
}

static struct surface back_of(struct surface surface)
{
    const struct material front = surface.material;
    surface.side = BACK;
    if (!PLANTED(two_side_same_normal)) {
        surface.normal = vec_negate(surface.normal);
    }
    if (!PLANTED(two_side_front_material)) {
        surface.material = gl->state.lighting.materials[BACK];
    }
    if (PLANTED(two_side_front_shininess)) {
        surface.material.shininess = front.shininess;
    }
    return surface;
}

static void misbehave(float shininess)
{
    if (PLANTED(crash) && shininess == CRASH_SHININESS) {
        signal(SIGSEGV, SIG_DFL);
        raise(SIGSEGV);
    }
    while ((PLANTED(hang) && shininess == HANG_SHININESS) ||
           (PLANTED(hang_light7) && gl->derived.enabled[7])) {
        pause();
    }
}

static struct vertex process(struct vec position, bool raster)
{
    const struct lighting *lighting = &gl->state.lighting;
    const struct current_values *current = &gl->state.current;
    struct vertex vertex = {.eye = matrix_place(modelview(), position)};
    memcpy(vertex.texture, current->texture, sizeof vertex.texture);
    if (!lighting->on.lighting) {
        vertex.colors[FRONT] = clamped((struct colors){current->color, current->secondary});
        vertex.colors[BACK] = vertex.colors[FRONT];
        return vertex;
    }
    vertex.normal = eye_normal(current->normal);
    const struct surface front = {
        .object = position,
        .eye = matrix_apply(modelview(), position),
        .normal = vertex.normal,
        .material = lighting->materials[FRONT],
        .raster = raster,
    };
    misbehave(front.material.shininess);
    if (mutant_light(position, clamp_is_on(), vertex.colors)) {
        return vertex;
    }
    vertex.colors[FRONT] = vertex.colors[BACK] = clamped(light_surface(&front));
    if ((lighting->two_side && !PLANTED(two_side_ignored)) || PLANTED(two_side_always)) {
        const struct surface back = back_of(front);
        const struct colors colors = light_surface(&back);
        vertex.colors[BACK] = PLANTED(clamp_not_back) ? colors : clamped(colors);
    }
    if (PLANTED(two_side_secondary)) {
        vertex.colors[BACK].secondary = vertex.colors[FRONT].secondary;
    }
    return vertex;
}

void run_begin(const struct command *command)
{
    if (refused_in_primitive()) {
        return;
    }
    if (command->name > GL_POLYGON) {
        raise_error(GL_INVALID_ENUM);
        return;
    }
    refresh_derived();
    gl->in_primitive = true;
    gl->primitive = command->name;
    gl->vertices.size = 0;
}

void run_end(const struct command *command)
{
    (void)command;
    if (!gl->in_primitive) {
        raise_error(GL_INVALID_OPERATION);
        return;
    }
    gl->in_primitive = false;
    draw_primitive(gl->primitive, gl->vertices.data, gl->vertices.size / sizeof(struct vertex));
}

void run_vertex(const struct command *command)
{
    if (gl->in_primitive && !program_draws_point(command->value)) {
        const struct vertex vertex = process(command->value, false);
        object_append(&gl->vertices, &vertex, sizeof vertex);
    }
}

void run_normal(const struct command *command)
{
    gl->state.current.normal = command->value;
}

void run_color(const struct command *command)
{
    gl->state.current.color = command->value;
    track_color();
}

void run_secondary_color(const struct command *command)
{
    gl->state.current.secondary = command->value;
}

void run_texture_coordinates(const struct command *command)
{
    const GLenum unit = command->target - GL_TEXTURE0;
    if (unit < TEXTURE_UNITS) {
        gl->state.current.texture[unit] = command->value;
    }
}

void run_raster_position(const struct command *command)
{
    if (refused_in_primitive()) {
        return;
    }
    refresh_derived();
    const struct vertex vertex = process(command->value, true);
    gl->state.current.raster_color = vertex.colors[FRONT].primary;
    gl->state.current.raster_secondary = vertex.colors[FRONT].secondary;
    real.RasterPos4fv(vertex.eye.v);
}
