/* The command that reports give for running one case again. */
#ifndef TOOLS_RERUN_H
#define TOOLS_RERUN_H

#include "tools/run_options.h"

/* A shell command which, with --filter NAME added, reruns one case. NULL when memory runs out. */
const char *rerun_command(const struct run_options *options, struct arena *arena);

#endif
