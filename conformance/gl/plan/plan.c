/* Plans a case: its context and target, its own calls, and then its restated vertices. */
#include "conformance/gl/plan/plan.h"

#include "conformance/gl/plan/missing_calls.h"
#include "conformance/gl/plan/passes.h"
#include "conformance/gl/plan/restated.h"
#include "conformance/gl/plan/scene_plan.h"
#include "conformance/gl/table/emit.h"

bool gl_plan_case(const struct test_case *test, struct plan *plan, struct gl_focus *focus,
                  struct error *error)
{
    struct gl_planner planner;
    gl_plan_passes(&planner, test, plan, (struct gl_plan_options){.focus = focus}, error);
    if (!planner.machine.stopped) {
        gl_plan_restated(&planner);
    }
    return gl_planner_finish(&planner);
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
    const bool planned = test->options.scene_width ? scene_plan(test, plan, error)
                                                   : gl_plan_case(test, plan, NULL, error);
    if (script && test->options.rgba8) {
        GL_EMIT_STEP(script, GL_STEP_TARGET, false);
    }
    if (script && test->options.fresh) {
        GL_EMIT_STEP(script, GL_STEP_SHARED_CONTEXT, 0);
    }
    if (script && planned && !plan->skipped[0]) {
        gl_avoid_missing_calls(plan, call_count);
    }
    if (!planned || plan->skipped[0]) {
        plan->samples->count = sample_count;
        if (script) {
            script->count = call_count;
        }
    }
    return planned;
}
