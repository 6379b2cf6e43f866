/* Writes the steps of one case as the replayer's commands. */
#ifndef D3D9_PLAN_SCRIPT_H
#define D3D9_PLAN_SCRIPT_H

#include "conformance/d3d9/plan/steps.h"

struct script_writer {
    struct step_writer base;
    uint32_t *words;
    size_t count, capacity, command_start;
    bool out_of_memory;
};

void script_begin(struct script_writer *writer, const struct case_options *options);

/* Appends the case to the script, with what returns the device to its initial state. */
bool script_end(struct script_writer *writer, const struct test_case *test,
                const struct device *device, struct call_list *script);

#endif
