/* Handing results over in the forms that the options ask for. */
#ifndef TOOLS_WRITE_REPORTS_H
#define TOOLS_WRITE_REPORTS_H

#include "tools/command.h"
#include "tools/run_options.h"

/* Reads --baseline. Leaves NULL if there is none, or if --update-baseline is yet to create it. */
bool reports_read_baseline(const struct run_options *options, struct baseline **baseline,
                           struct error *error);

/* Fails now if the outputs could not be written after the run. */
bool reports_prepare(const struct run_options *options, struct error *error);

/* Writes the files, then prints the summary or TAP. */
enum exit_status reports_finish(const struct run_options *options, const struct results *results,
                                const struct baseline *baseline);

/* command_fail, which under --tap also bails out. */
enum exit_status reports_fail(const struct run_options *options, const struct error *error);

#endif
