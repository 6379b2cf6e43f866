/* glitmus compare: what changed between runs. */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "conformance/util/output.h"
#include "reports/html/html.h"
#include "reports/terminal/comparison.h"
#include "reports/terminal/console.h"
#include "tools/command.h"

static bool write_page(const struct run_comparison *comparison, const char *out,
                       struct error *error)
{
    const bool names_file = strcmp(text_or(strrchr(out, '.'), ""), ".html") == 0;
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s%s", out, names_file ? "" : "/compare.html");
    if (!(names_file || output_make_directory(out, error)) ||
        !html_write_comparison(comparison, path, error)) {
        return false;
    }
    const struct console console = console_open(stdout);
    console_line(&console, STYLE_PLAIN, "Report: %s", path);
    return true;
}

static enum exit_status compare(char **paths, int count, const char *out,
                                struct run_comparison *comparison)
{
    struct error error;
    for (int i = 0; i < count; i++) {
        if (!comparison_add(comparison, paths[i], &error)) {
            return command_fail(&error);
        }
    }
    terminal_write_comparison(comparison, stdout);
    if (out && !write_page(comparison, out, &error)) {
        return command_fail(&error);
    }
    return comparison_status(comparison) == STATUS_FAIL ? EXIT_DEVIATION : EXIT_EXPECTED;
}

static enum exit_status compare_main(int argc, char **argv)
{
    static const struct option options[] = {{"out", required_argument, NULL, 'o'}, {0}};
    const char *out = NULL;
    for (int option; (option = command_next_option(argc, argv, "o:", options)) != OPTION_END;) {
        if (option == OPTION_ERROR) {
            return EXIT_BAD_INPUT;
        }
        out = optarg;
    }
    if (argc - optind < 2) {
        return command_usage_error(argv[0], "name the results of at least two runs");
    }
    struct run_comparison comparison = {0};
    const enum exit_status status = compare(argv + optind, argc - optind, out, &comparison);
    comparison_free(&comparison);
    return status;
}

const struct command compare_command = {
    .name = "compare",
    .summary = "show regressions and fixes between runs, and drivers by term",
    .help = "Usage: glitmus compare A B... [--out PATH]\n\n"
            "Compares each later run with A, case by case, and prints the regressions, the\n"
            "fixes and a matrix of the runs by term. Each run is a results.json, or the folder\n"
            "that holds one.\n\n"
            "  -o, --out PATH   also write a page: PATH if it ends in .html, else\n"
            "                   PATH/compare.html\n\n"
            "A regression is a case that passed in A and no longer does, or that failed and now\n"
            "crashes or hangs. Baselines make no difference. A case that either run skipped or\n"
            "lacks is listed, but is neither a regression nor a fix.\n\n"
            "The exit status is 1 if there is a regression.\n",
    .main = compare_main,
};
