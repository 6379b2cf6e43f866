/* glitmus report: writes a report again from results.json. */
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

#include "conformance/results/file.h"
#include "reports/folder.h"
#include "reports/terminal/summary.h"
#include "tools/command.h"

/* The results stay as they are: they may hold members that only a later release knows. */
static bool rewrite(const char *path, const char *chosen_folder, struct error *error)
{
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    struct stat status;
    const bool found = stat(path, &status) == 0;
    const char *folder = chosen_folder;
    if (!folder) {
        folder = found && S_ISDIR(status.st_mode)   ? path
                 : found && S_ISREG(status.st_mode) ? dirname(copy)
                                                    : ".";
    }
    struct results results = {0};
    const bool written =
        results_read(path, &results, error) && folder_write_report(&results, folder, error);
    if (written) {
        terminal_write_summary(&results, folder, stdout);
    }
    results_free(&results);
    return written;
}

static enum exit_status report_main(int argc, char **argv)
{
    static const struct option options[] = {{"out", required_argument, NULL, 'o'}, {0}};
    const char *folder = NULL;
    for (int option; (option = command_next_option(argc, argv, "o:", options)) != OPTION_END;) {
        if (option == OPTION_ERROR) {
            return EXIT_BAD_INPUT;
        }
        folder = optarg;
    }
    if (argc - optind != 1) {
        return command_usage_error(argv[0], "name one results.json, or the folder that holds it");
    }
    struct error error;
    return rewrite(argv[optind], folder, &error) ? EXIT_EXPECTED : command_fail(&error);
}

const struct command report_command = {
    .name = "report",
    .summary = "write a run's report again from its results.json",
    .help = "Usage: glitmus report RESULTS [--out DIR]\n\n"
            "Writes index.html and findings/ again, and prints the run's summary. It needs no\n"
            "driver. RESULTS is a results.json, or the folder that holds one.\n\n"
            "  -o, --out DIR   where to write (default: beside RESULTS)\n\n"
            "The exit status is 0 once the report is written, whatever it says.\n",
    .main = report_main,
};
