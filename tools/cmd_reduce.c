/* glitmus reduce: prints a minimal case for each cause of failure. */
#include "conformance/util/text.h"
#include "reports/folder.h"
#include "tools/launch.h"
#include "tools/progress.h"
#include "tools/write_reports.h"

static size_t print_reproducers(const struct results *results, const char *folder)
{
    size_t printed = 0;
    for (size_t i = 0; i < results->finding_count; i++) {
        const struct finding *finding = &results->findings[i];
        if (finding->known || !finding->case_text) {
            continue;
        }
        fputs(printed++ ? "\n" : "", stdout);
        text_write_plain(finding->case_text, true, stdout);
        fflush(stdout);
        fprintf(stderr, "%s: %zu calls", finding->id, finding->reproducer_calls);
        if (finding->program_text) {
            fputs("; as a C program: ", stderr);
            text_write_plain(folder, false, stderr);
            fprintf(stderr, "/%s/%s.c", FOLDER_FINDINGS, finding->id);
        }
        fputc('\n', stderr);
    }
    return printed;
}

static enum exit_status run_and_print(struct launch *launch)
{
    const struct run_options *options = launch->options;
    struct error error;
    struct progress progress;
    if (!launch_select(launch, &error) || !reports_prepare(options, &error)) {
        return command_fail(&error);
    }
    launch->request.covers_baseline = false;
    progress_init(&progress, 0);
    const bool ran = launch_run(launch, &progress.observer, &error);
    progress_erase(&progress);
    if (!ran || !folder_write(&launch->results, options->out, &error)) {
        return command_fail(&error);
    }
    const bool unexpected = results_unexpected(&launch->results);
    if (print_reproducers(&launch->results, options->out) == 0) {
        fputs(unexpected ? "glitmus reduce: a crash or time-out cannot be reduced; see the report\n"
                         : "glitmus reduce: nothing fails, so there is nothing to reduce\n",
              stderr);
    }
    return unexpected ? EXIT_DEVIATION : EXIT_EXPECTED;
}

static enum exit_status reduce(struct run_options *options)
{
    if (options->file_count == 0) {
        return command_usage_error(options->command, "name the case file to reduce");
    }
    if (options->junit || options->tap || options->update_baseline) {
        return command_usage_error(options->command,
                                   "--junit, --tap and --update-baseline belong to 'glitmus run'");
    }
    struct launch launch;
    struct error error;
    const enum exit_status status =
        launch_init(&launch, options, &error) ? run_and_print(&launch) : command_fail(&error);
    launch_free(&launch);
    return status;
}

static enum exit_status reduce_main(int argc, char **argv)
{
    const unsigned groups =
        OPTIONS_DRIVER | OPTIONS_FILTER | OPTIONS_LEVEL | OPTIONS_BASELINE | OPTIONS_OUTPUT;
    return run_options_main(argc, argv, groups, reduce);
}

const struct command reduce_command = {
    .name = "reduce",
    .summary = "shrink a failing case to a few calls with round numbers",
    .help =
        "Usage: glitmus reduce FILE... [OPTION...]\n\n"
        "Runs the cases, and prints one minimal case for each cause of failure. It also writes\n"
        "each as a stand-alone C program, and exits 1 if anything failed.\n\n"
        "Cases:\n" FILTER_OPTION_HELP LEVEL_OPTION_HELP "\nDriver:\n" DRIVER_OPTIONS_HELP
        "\nResults:\n" BASELINE_OPTION_HELP
        "  -o, --out DIR       where the programs and the report go (default glitmus-results)\n"
        "\nExample:\n"
        "  glitmus reduce application.case > small.case\n",
    .main = reduce_main,
};
