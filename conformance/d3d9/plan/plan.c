/* Runs a case through the model, and gives its samples and the steps that show them. */
#include "conformance/d3d9/plan/plan.h"

#include <math.h>
#include <stdlib.h>

#include "conformance/d3d9/machine/execute.h"
#include "conformance/d3d9/plan/script.h"
#include "conformance/d3d9/plan/vertices.h"
#include "conformance/d3d9/quirks/quirks.h"

static void add_answer(struct planner *planner)
{
    const int count = planner->device.answer.count;
    for (int first = 0; first < count; first += 4) {
        struct sample sample = {.kind = SAMPLE_QUERY,
                                .undefined = planner->device.answer.undefined};
        for (; sample.count < 4 && first + sample.count < count; sample.count++) {
            const double value = planner->device.answer.values[first + sample.count];
            sample.expected[sample.count] = (struct glitmus_real){value, value, value};
            sample.undefined = isfinite(value) ? sample.undefined : "the value is not finite";
        }
        planner_add_sample(planner, sample);
    }
}

static enum effect walk(struct planner *planner, const struct word_kinds *kinds,
                        struct error *error)
{
    const struct call_list *calls = &planner->test->calls;
    struct d3d9_quirks quirks = {.bits = planner->plan->lighter->quirks};
    for (size_t i = 0; i < calls->count; i++) {
        const struct call *call = &calls->calls[i];
        struct step step = {.effect = device_execute(&planner->device, call, error)};
        planner->call = (uint32_t)i;
        if (step.effect == EFFECT_SKIP || step.effect == EFFECT_ERROR) {
            return step.effect;
        }
        d3d9_quirks_follow(&quirks, &planner->device, call);
        if (kinds && call->info->id == D3D9_SET_STREAM_SOURCE) {
            step.upload = upload_stream(call, kinds[i]);
        }
        if (step.effect == EFFECT_DRAW) {
            planner_add_draw(planner);
        } else if (step.effect != EFFECT_NONE) {
            planner_add_step(planner, step);
        }
        if (step.effect == EFFECT_QUERY) {
            add_answer(planner);
        }
    }
    if (planner->device.recording) {
        return device_refuse(&calls->calls[planner->call], "ends the case before EndStateBlock",
                             error);
    }
    if (calls->count > 0) {
        planner_add_sample(planner, (struct sample){.kind = SAMPLE_ERROR,
                                                    .count = 1,
                                                    .undefined = planner->device.undefined});
    }
    return EFFECT_NONE;
}

static bool makes_call(const struct call_list *calls, enum d3d9_call id)
{
    for (size_t i = 0; i < calls->count; i++) {
        if (calls->calls[i].info->id == (int)id) {
            return true;
        }
    }
    return false;
}

static enum effect plan_calls(struct planner *planner, struct error *error)
{
    const struct call_list *calls = &planner->test->calls;
    struct device *device = &planner->device;
    struct word_kinds *kinds = NULL;
    device_init(device, calls, planner->plan->capabilities);
    if (planner->test->options.scene_width > 0) {
        return device_skip(device, "scenes are drawn only with OpenGL");
    }
    if (makes_call(calls, D3D9_SET_STREAM_SOURCE)) {
        if (!(kinds = calloc(calls->count, sizeof *kinds))) {
            planner->out_of_memory = true;
            return EFFECT_ERROR;
        }
        if (!upload_survey(calls, device, kinds)) {
            free(kinds);
            return device_skip(device,
                               "one number of a bare list is read both as a colour and as a float");
        }
        device_init(device, calls, planner->plan->capabilities);
        planner->software = makes_call(calls, D3D9_PROCESS_VERTICES);
    }
    const enum effect effect = walk(planner, kinds, error);
    free(kinds);
    return effect;
}

bool d3d9_plan_steps(const struct test_case *test, struct plan *plan, struct step_writer *writer,
                     struct error *error)
{
    const size_t first_sample = plan->samples->count;
    struct planner *planner = calloc(1, sizeof *planner);
    if (!planner) {
        return error_no_memory(error);
    }
    planner->test = test;
    planner->plan = plan;
    planner->writer = writer;
    enum effect effect = plan_calls(planner, error);
    if (planner->out_of_memory ||
        (effect == EFFECT_NONE && plan->script &&
         !script_end((struct script_writer *)writer, test, &planner->device, plan->script))) {
        effect = EFFECT_ERROR;
        error_no_memory(error);
    }
    if (effect != EFFECT_NONE) {
        plan->samples->count = first_sample;
    }
    plan->routes = planner->device.routes;
    snprintf(plan->skipped, sizeof plan->skipped, "%s",
             effect == EFFECT_SKIP ? planner->device.skipped : "");
    free(planner);
    return effect != EFFECT_ERROR;
}

bool d3d9_plan(const struct test_case *test, struct plan *plan, struct error *error)
{
    if (!plan->script) {
        return d3d9_plan_steps(test, plan, NULL, error);
    }
    struct script_writer writer;
    script_begin(&writer, &test->options);
    const bool planned = d3d9_plan_steps(test, plan, &writer.base, error);
    free(writer.words);
    return planned;
}
