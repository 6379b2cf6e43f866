/* Writes the case's calls into the script, once for each pass. */
#include "conformance/gl/plan/passes.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/gl/machine/step.h"
#include "conformance/gl/plan/readbacks.h"
#include "conformance/gl/plan/reset.h"
#include "conformance/gl/plan/sampling.h"
#include "conformance/gl/plan/shader_reads.h"
#include "conformance/gl/quirks/quirks.h"
#include "conformance/gl/table/emit.h"

enum {
    /* A case this small is one group, so that not even a new view refreshes stale state. */
    ONE_GROUP_DRAWS = 3,
    ONE_GROUP_VERTICES = 6,
};

static void survey(struct gl_planner *planner, const struct call_list *calls)
{
    double draws = 0;
    double vertices = 0;
    for (size_t i = 0; i < calls->count; i++) {
        const struct call *call = &calls->calls[i];
        switch (call->info->operation) {
        case GL_OPERATION_VERTEX:
        case GL_OPERATION_ARRAY_ELEMENT:
        case GL_OPERATION_EVAL_COORD:
        case GL_OPERATION_EVAL_POINT:
            vertices++;
            break;
        case GL_OPERATION_BEGIN:
        case GL_OPERATION_CALL_LIST:
            draws++;
            break;
        case GL_OPERATION_DRAW_ARRAYS:
            draws++;
            vertices += call->arguments[2];
            break;
        case GL_OPERATION_DRAW_ELEMENTS:
            draws++;
            vertices += call->arguments[call->info->parameter_count - 3];
            break;
        case GL_OPERATION_READ_SHADER_STATE:
        case GL_OPERATION_RECT:
        case GL_OPERATION_EVAL_MESH:
        case GL_OPERATION_MULTI_DRAW:
        case GL_OPERATION_CALL_LISTS:
        case GL_OPERATION_RASTER_POS:
        case GL_OPERATION_RENDER_MODE:
            draws += ONE_GROUP_DRAWS + 1;
            break;
        default:
            continue;
        }
        planner->drawing_calls = i + 1;
    }
    planner->one_group = draws <= ONE_GROUP_DRAWS && vertices <= ONE_GROUP_VERTICES &&
                         (planner->plan->capabilities->features & GL_FEATURE_STENCIL);
}

static void add_step(struct gl_planner *planner, enum gl_step step, int sample, int argument)
{
    if (planner->plan->script) {
        GL_EMIT_STEP(planner->plan->script, step, sample, argument);
    }
}

static void plan_call(struct gl_planner *planner, size_t index)
{
    struct gl_machine *machine = &planner->machine;
    gl_release_program(planner, &machine->test->calls.calls[index]);
    switch (gl_machine_step(machine, index)) {
    case GL_OUTCOME_READ_IN_SHADER:
        gl_plan_shader_read(planner);
        break;
    case GL_OUTCOME_MAKE:
        gl_lower(&planner->lowering, machine, planner->plan->script);
        break;
    case GL_OUTCOME_ASK:
        gl_lower(&planner->lowering, machine, planner->plan->script);
        add_step(planner, GL_STEP_QUERY, gl_sample_answer(planner), machine->answer.count);
        break;
    case GL_OUTCOME_READ_ERROR:
        add_step(planner, GL_STEP_ERROR, gl_sample_error(planner), 0);
        break;
    case GL_OUTCOME_BEGIN_FEEDBACK:
        planner->feedback_count++;
        add_step(planner, GL_STEP_FEEDBACK_BEGIN, 0, 0);
        break;
    case GL_OUTCOME_END_FEEDBACK:
        add_step(planner, GL_STEP_FEEDBACK_END, GL_NO_SAMPLE, 0);
        break;
    case GL_OUTCOME_PASS_OVER:
        break;
    }
}

/* Errors are read at the end, and as soon as one is due, unless the case is about to read it. */
static void check_errors(struct gl_planner *planner, size_t index)
{
    const struct gl_machine *machine = &planner->machine;
    const struct call_list *calls = &machine->test->calls;
    if (index + 1 == calls->count ||
        (machine->error_due && !machine->gl.in_primitive &&
         calls->calls[index + 1].info->operation != GL_OPERATION_GET_ERROR)) {
        add_step(planner, GL_STEP_ERROR, gl_sample_error(planner), 0);
    }
}

/* The next view comes straight after a draw, and never between a change of state and its draw. */
static void plan_first_pass(struct gl_planner *planner)
{
    struct gl_machine *machine = &planner->machine;
    const size_t count = machine->test->calls.count;
    if (planner->plan->script && planner->drawing_calls) {
        gl_open_group(planner);
    }
    for (size_t i = 0; i < count && !machine->stopped; i++) {
        plan_call(planner, i);
        const bool more = i + 1 < planner->drawing_calls;
        if (planner->footprint_count && !(planner->one_group && more) &&
            gl_machine_at_rest(machine) && !machine->stopped) {
            gl_close_group(planner);
            if (more) {
                gl_open_group(planner);
            }
        }
        check_errors(planner, i);
    }
    gl_release_program(planner, NULL);
    gl_machine_finish(machine);
}

static size_t count_passes(struct gl_planner *planner, size_t pass_length)
{
    const size_t limit = gl_affordable_passes(planner, pass_length);
    size_t passes = 1;
    for (size_t i = 0; i < planner->group_count; i++) {
        struct gl_draw_group *group = &planner->groups[i];
        while (group->count > limit) {
            gl_restate_later(planner, &planner->readbacks[group->first + --group->count]);
        }
        passes = group->count > passes ? group->count : passes;
    }
    return passes;
}

/* Steps that only observe are left out: the first pass has done that. */
static void repeat_pass(struct gl_planner *planner, size_t start, size_t end, size_t pass)
{
    struct call_list *script = planner->plan->script;
    if (!ARRAY_RESERVE(script->calls, script->capacity, script->count + end - start)) {
        script->failed = true;
        return;
    }
    const struct gl_draw_group *group = planner->groups;
    for (size_t i = start; i < end; i++) {
        const struct call *call = &script->calls[i];
        const int step = call->info->operation == GL_OPERATION_STEP ? call->info->id : -1;
        if (step == GL_STEP_ERROR || step == GL_STEP_QUERY || step == GL_STEP_RASTER_COLOR ||
            (step == GL_STEP_FEEDBACK_END && call->arguments[0] != GL_NO_SAMPLE)) {
            continue;
        }
        script->calls[script->count++] = *call;
        if (step == GL_STEP_VIEW) {
            gl_choose_view(planner, group++, pass, &script->calls[script->count - 1]);
        }
    }
}

static void plan_other_passes(struct gl_planner *planner, size_t start)
{
    struct call_list *script = planner->plan->script;
    if (!planner->options.focus) {
        gl_reset(script, start, &planner->machine);
    }
    const size_t end = script->count;
    const size_t passes = count_passes(planner, end - start);
    for (size_t i = 0; i < planner->group_count && !script->failed; i++) {
        gl_choose_view(planner, &planner->groups[i], 0,
                       &script->calls[planner->groups[i].view_call]);
    }
    for (size_t pass = 1; pass < passes && !script->failed; pass++) {
        repeat_pass(planner, start, end, pass);
    }
    if (!planner->options.focus) {
        add_step(planner, GL_STEP_ERROR, GL_NO_SAMPLE, 0);
    } else if (planner->restated_count) {
        script->count = start;
    }
}

void gl_plan_passes(struct gl_planner *planner, const struct test_case *test, struct plan *plan,
                    struct gl_plan_options options, struct error *error)
{
    struct gl_machine *machine = &planner->machine;
    memset(planner, 0, offsetof(struct gl_planner, quirks));
    planner->observer.draw = gl_sample_draw;
    planner->plan = plan;
    planner->options = options;
    gl_machine_init(machine, test, plan->capabilities, error);
    machine->lighter = plan->lighter;
    machine->observer = &planner->observer;
    gl_quirks_attach(&planner->quirks, plan->lighter, machine);

    const size_t start = plan->script ? plan->script->count : 0;
    survey(planner, &test->calls);
    plan_first_pass(planner);
    if (plan->script && !machine->stopped) {
        plan_other_passes(planner, start);
    }
}

bool gl_planner_finish(struct gl_planner *planner)
{
    struct gl_machine *machine = &planner->machine;
    struct plan *plan = planner->plan;
    if (plan->script && plan->script->failed) {
        gl_machine_no_memory(machine);
    }
    plan->routes = machine->routes;
    memcpy(plan->skipped, machine->skipped, sizeof plan->skipped);

    gl_machine_free(machine);
    free(planner->groups);
    free(planner->readbacks);
    free(planner->footprints);
    free(planner->places);
    free(planner->restated);
    return !machine->failed;
}
