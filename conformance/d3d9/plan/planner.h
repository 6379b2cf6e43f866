/* What the planner's files share while they go through one case. */
#ifndef D3D9_PLAN_PLANNER_H
#define D3D9_PLAN_PLANNER_H

#include "conformance/d3d9/plan/steps.h"

struct planner {
    const struct test_case *test;
    struct plan *plan;
    struct step_writer *writer; /* or NULL */
    struct device device;
    uint32_t call; /* the index of the one being planned */
    bool software, out_of_memory;
};

static inline void planner_add_sample(struct planner *planner, struct sample sample)
{
    struct sample_list *list = planner->plan->samples;
    if (!ARRAY_RESERVE(list->samples, list->capacity, list->count + 1)) {
        planner->out_of_memory = true;
        return;
    }
    sample.call = planner->call;
    list->samples[list->count++] = sample;
}

/* Comes before the samples that the step gives. */
static inline void planner_add_step(const struct planner *planner, struct step step)
{
    if (planner->writer) {
        step.call = &planner->test->calls.calls[planner->call];
        step.device = &planner->device;
        step.first_sample = planner->plan->samples->count;
        step.software = planner->software;
        planner->writer->write(planner->writer, &step);
    }
}

#endif
