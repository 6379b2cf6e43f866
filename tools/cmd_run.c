/* glitmus run: tests a driver, and writes a report. */
#include "tools/launch.h"
#include "tools/write_reports.h"

static enum exit_status run(struct run_options *options)
{
    struct launch launch;
    struct error error;
    const enum exit_status status =
        launch_init(&launch, options, &error) && launch_select(&launch, &error)
            ? launch_run_and_report(&launch)
            : reports_fail(options, &error);
    launch_free(&launch);
    return status;
}

static enum exit_status run_main(int argc, char **argv)
{
    const unsigned groups = OPTIONS_DRIVER | OPTIONS_FILTER | OPTIONS_LEVEL | OPTIONS_BASELINE |
                            OPTIONS_PARALLEL | OPTIONS_OUTPUT;
    return run_options_main(argc, argv, groups, run);
}

const struct command run_command = {
    .name = "run",
    .summary = "test a driver, and write a report",
    .help =
        "Usage: glitmus run [FILE...] [OPTION...]\n\n"
        "Has a driver draw the cases, compares each colour with what the specification allows,\n"
        "and groups the failures by cause. A FILE is a .case file, a folder of them, pasted C\n"
        "or an apitrace trace. Without one, the shipped suite runs.\n\n"
        "Cases:\n" FILTER_OPTION_HELP LEVEL_OPTION_HELP PARALLEL_OPTIONS_HELP
        "\nDriver:\n" DRIVER_OPTIONS_HELP "\nResults:\n" BASELINE_OPTION_HELP OUTPUT_OPTIONS_HELP
        "\nExamples:\n"
        "  glitmus run\n"
        "  glitmus run --driver egl --device 1 --filter 'spot.*'\n"
        "  glitmus run bug.case --gl-lib build/libOSMesa.so\n",
    .main = run_main,
};
