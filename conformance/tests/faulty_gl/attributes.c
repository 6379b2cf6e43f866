/* Section 6.1.15: the attribute stack. The real GL keeps the groups that are not ours. */
#include <string.h>

#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/faulty_gl/real.h"

void run_push_attrib(const struct command *command)
{
    if (refused_in_primitive()) {
        return;
    }
    if (gl->saved_count == ATTRIB_DEPTH) {
        raise_error(GL_STACK_OVERFLOW);
        return;
    }
    gl->saved[gl->saved_count].mask = command->name;
    gl->saved[gl->saved_count++].state = gl->state;
    real.PushAttrib(command->name);
}

static void restore_lighting(struct lighting saved)
{
    if (PLANTED(state_pop_front_material)) {
        saved.materials[BACK] = saved.materials[FRONT];
    }
    for (int i = 0; PLANTED(state_pop_position) && i < LIGHT_COUNT; i++) {
        saved.lights[i].position = matrix_apply(modelview(), saved.lights[i].position);
    }
    gl->state.lighting = saved;
}

static void restore_switches(struct switches saved)
{
    if (PLANTED(state_pop_enables)) {
        memcpy(saved.lights, gl->state.lighting.on.lights, sizeof saved.lights);
    }
    gl->state.lighting.on = saved;
}

static void restore(GLbitfield mask, const struct attributes *saved)
{
    if (mask & GL_CURRENT_BIT) {
        gl->state.current = saved->current;
    }
    if (mask & GL_LIGHTING_BIT) {
        restore_lighting(saved->lighting);
    }
    if (mask & GL_ENABLE_BIT) {
        restore_switches(saved->lighting.on);
    }
    if (mask & (GL_ENABLE_BIT | GL_TRANSFORM_BIT)) {
        gl->state.normalize = saved->normalize;
        gl->state.rescale = saved->rescale;
    }
    if (mask & (GL_ENABLE_BIT | GL_FOG_BIT)) {
        gl->state.color_sum = saved->color_sum;
    }
    if (mask & GL_TRANSFORM_BIT) {
        gl->state.matrix_mode = saved->matrix_mode;
    }
    if (mask & GL_ENABLE_BIT) {
        gl->state.evaluation.on = saved->evaluation.on;
    }
    if (mask & GL_EVAL_BIT) {
        gl->state.evaluation = saved->evaluation;
    }
    if (mask & GL_LIST_BIT) {
        gl->state.list_base = saved->list_base;
    }
    if (mask & GL_POLYGON_BIT) {
        gl->state.front_face = saved->front_face;
    }
}

void run_pop_attrib(const struct command *command)
{
    (void)command;
    if (refused_in_primitive()) {
        return;
    }
    if (gl->saved_count == 0) {
        raise_error(GL_STACK_UNDERFLOW);
        return;
    }
    gl->saved_count--;
    restore(gl->saved[gl->saved_count].mask, &gl->saved[gl->saved_count].state);
    gl->derived.lights_changed = true;
    track_color();
    real.PopAttrib();
}
