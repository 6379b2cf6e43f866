/* From parsed options to a finished run: what run, hunt, piglit and deqp share. */
#ifndef TOOLS_LAUNCH_H
#define TOOLS_LAUNCH_H

#include "conformance/run/run.h"
#include "tools/command.h"
#include "tools/input.h"
#include "tools/run_options.h"

struct launch {
    const struct run_options *options;
    struct run_request request;
    struct baseline *baseline;
    struct input input;
    struct results results;
};

/* Finds the driver and reads the baseline. Free the launch, whether or not this succeeds. */
bool launch_init(struct launch *launch, const struct run_options *options, struct error *error);

/* Also ends the process, if it was interrupted. */
void launch_free(struct launch *launch);

/* Makes the cases of the operands, or else the shipped ones, the request's source. */
bool launch_select(struct launch *launch, struct error *error);

/* Runs the request into `results`. */
bool launch_run(struct launch *launch, struct run_observer *observer, struct error *error);

/* Runs it with a progress bar, and delivers the results. */
enum exit_status launch_run_and_report(struct launch *launch);

#endif
