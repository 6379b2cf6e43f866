/* Binds the program for a read of the state, draws its point, and lets the program go. */
#include "conformance/gl/plan/shader_reads.h"

#include <string.h>

#include "conformance/gl/plan/readbacks.h"
#include "conformance/gl/plan/sampling.h"
#include "conformance/gl/table/emit.h"
#include "conformance/gl/table/shader_state.h"

static void bind_program(struct gl_planner *planner, enum gl_language language, int light)
{
    if (planner->language == language && planner->program_light == light) {
        return;
    }
    char text[GL_PROGRAM_TEXT_SIZE] = "";
    if (language != GL_LANGUAGE_NONE) {
        gl_write_state_program(language, light, text);
    }
    const struct call step = {.info = &gl_step_infos[GL_STEP_PROGRAM],
                              .arguments = {language, light},
                              .data = text,
                              .data_count = (uint32_t)strlen(text) + 1,
                              .data_type = VALUE_UBYTE};
    call_list_copy(planner->plan->script, &step);
    planner->language = language;
    planner->program_light = light;
}

void gl_plan_shader_read(struct gl_planner *planner)
{
    const struct call *call = &planner->machine.call;
    const struct gl_member_info *member = gl_find_member(call->arguments[0]);
    struct call_list *script = planner->plan->script;
    const int sample = gl_sample_shown_answer(planner);
    if (!script) {
        return;
    }
    bind_program(planner, member->language, (int)call->arguments[1]);
    GL_EMIT(script, glBegin, GL_POINTS);
    GL_EMIT(script, glVertex2f, gl_member_index(member), 0);
    GL_EMIT(script, glEnd, 0);

    struct gl_vertex centre = {.place = {.eye = {0, 0, 0, 1}, .magnitude = {0, 0, 0, 1}}};
    const struct gl_draw draw = {.geometry = &gl_initial_geometry, .vertices = &centre, .count = 1};
    const struct gl_focus *focus = planner->options.focus;
    gl_add_footprint(planner, &draw, &(struct gl_primitive){.count = 1}, (struct gl_visibility){0});
    if (focus ? sample == focus->sample : sample >= 0) {
        gl_add_readback(planner, &(struct gl_readback){
                                     .sample = sample, .has_view = true, .view = gl_central_view});
    }
}

void gl_release_program(struct gl_planner *planner, const struct call *next)
{
    const int operation = next ? next->info->operation : GL_OPERATION_BEGIN;
    const bool stays = operation < GL_OPERATION_BEGIN || operation == GL_OPERATION_COLOR ||
                       operation == GL_OPERATION_READ_SHADER_STATE;
    if (!stays && planner->language != GL_LANGUAGE_NONE) {
        bind_program(planner, GL_LANGUAGE_NONE, 0);
    }
}
