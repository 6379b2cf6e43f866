#include "conformance/gl/plan/plan.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/gl/plan/planner.h"
#include "conformance/gl/plan/reset.h"
#include "conformance/gl/plan/scene_plan.h"
#include "conformance/gl/table/emit.h"

enum {
    /* A long case gets fewer passes, so that its cost stays in proportion to its length. */
    PASS_BUDGET = 50000,
    LEAST_PASSES = 3,
    /* A case this small is one act, so that not even a new view refreshes stale state. */
    ONE_ACT_DRAWS = 3,
    ONE_ACT_VERTICES = 6,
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
        case GL_OPERATION_RASTER_POS:
        case GL_OPERATION_RENDER_MODE:
            draws += ONE_ACT_DRAWS + 1;
            break;
        default:
            continue;
        }
        planner->drawing_calls = i + 1;
    }
    planner->one_act = draws <= ONE_ACT_DRAWS && vertices <= ONE_ACT_VERTICES &&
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
    switch (gl_machine_step(machine, index)) {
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
        gl_open_act(planner);
    }
    for (size_t i = 0; i < count && !machine->stopped; i++) {
        plan_call(planner, i);
        const bool more = i + 1 < planner->drawing_calls;
        if (planner->figure_count && !(planner->one_act && more) && gl_machine_at_rest(machine) &&
            !machine->stopped) {
            gl_close_act(planner);
            if (more) {
                gl_open_act(planner);
            }
        }
        check_errors(planner, i);
    }
    gl_machine_finish(machine);
}

static size_t count_passes(struct gl_planner *planner, size_t pass_length)
{
    const size_t affordable = PASS_BUDGET / (pass_length + planner->machine.work + 1);
    const size_t limit = affordable > LEAST_PASSES ? affordable : LEAST_PASSES;
    size_t passes = 1;
    for (size_t i = 0; i < planner->act_count; i++) {
        struct gl_act *act = &planner->acts[i];
        while (act->count > limit) {
            gl_add_stand_in(planner, &planner->shots[act->first + --act->count]);
        }
        passes = act->count > passes ? act->count : passes;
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
    const struct gl_act *act = planner->acts;
    for (size_t i = start; i < end; i++) {
        const struct call *call = &script->calls[i];
        const int step = call->info->operation == GL_OPERATION_STEP ? call->info->id : -1;
        if (step == GL_STEP_ERROR || step == GL_STEP_QUERY || step == GL_STEP_RASTER_COLOR ||
            (step == GL_STEP_FEEDBACK_END && call->arguments[0] != GL_NO_SAMPLE)) {
            continue;
        }
        script->calls[script->count++] = *call;
        if (step == GL_STEP_VIEW) {
            gl_aim(planner, act++, pass, &script->calls[script->count - 1]);
        }
    }
}

static void plan_other_passes(struct gl_planner *planner, size_t start)
{
    struct call_list *script = planner->plan->script;
    if (!planner->brief.focus) {
        gl_reset(script, start, &planner->machine.gl);
    }
    const size_t end = script->count;
    const size_t passes = count_passes(planner, end - start);
    for (size_t i = 0; i < planner->act_count && !script->failed; i++) {
        gl_aim(planner, &planner->acts[i], 0, &script->calls[planner->acts[i].view_call]);
    }
    for (size_t pass = 1; pass < passes && !script->failed; pass++) {
        repeat_pass(planner, start, end, pass);
    }
    if (!planner->brief.focus) {
        add_step(planner, GL_STEP_ERROR, GL_NO_SAMPLE, 0);
    } else if (planner->stand_in_count) {
        script->count = start;
    }
    gl_plan_stand_ins(planner);
    if (script->failed) {
        gl_machine_no_memory(&planner->machine);
    }
}

bool gl_plan_case(const struct test_case *test, struct plan *plan, struct gl_brief brief,
                  struct error *error)
{
    struct gl_planner planner;
    struct gl_machine *machine = &planner.machine;
    memset(&planner, 0, offsetof(struct gl_planner, machine));
    planner.observer.draw = gl_sample_draw;
    planner.plan = plan;
    planner.brief = brief;
    gl_machine_init(machine, test, plan->capabilities, error);
    machine->lighter = plan->lighter;
    machine->quirks.bits = plan->lighter ? plan->lighter->quirks : 0;
    machine->observer = &planner.observer;

    const size_t start = plan->script ? plan->script->count : 0;
    survey(&planner, &test->calls);
    plan_first_pass(&planner);
    if (plan->script && !machine->stopped) {
        plan_other_passes(&planner, start);
    }
    plan->routes = machine->routes;
    memcpy(plan->skipped, machine->skipped, sizeof plan->skipped);

    gl_machine_free(machine);
    free(planner.acts);
    free(planner.shots);
    free(planner.figures);
    free(planner.places);
    free(planner.stand_ins);
    return !machine->failed;
}

bool gl_plan(const struct test_case *test, struct plan *plan, struct error *error)
{
    struct call_list *script = plan->script;
    const size_t call_count = script ? script->count : 0;
    const size_t sample_count = plan->samples->count;
    if (script && test->options.fresh) {
        GL_EMIT_STEP(script, GL_STEP_FRESH_CONTEXT, 0);
    }
    if (script && test->options.rgba8) {
        GL_EMIT_STEP(script, GL_STEP_TARGET, true);
    }
    const bool planned = test->options.scene_width
                             ? scene_plan(test, plan, error)
                             : gl_plan_case(test, plan, (struct gl_brief){0}, error);
    if (script && test->options.rgba8) {
        GL_EMIT_STEP(script, GL_STEP_TARGET, false);
    }
    if (script && test->options.fresh) {
        GL_EMIT_STEP(script, GL_STEP_SHARED_CONTEXT, 0);
    }
    if (!planned || plan->skipped[0]) {
        plan->samples->count = sample_count;
        if (script) {
            script->count = call_count;
        }
    }
    return planned;
}
