/* glitmus deqp: acts as a dEQP binary. */
#include <string.h>

#include "conformance/util/output.h"
#include "reports/ci/deqp.h"
#include "tools/caselist.h"
#include "tools/launch.h"
#include "tools/progress.h"

struct deqp_run {
    struct run_observer observer;
    struct caselist list;
    struct subset subset;
    struct deqp_streams streams;
    const char *log_path;
    bool list_only;
};

/* dEQP takes both --name=value and --name value. */
static bool read_value(char **argv, int *index, const char *name, const char **value)
{
    const char *argument = argv[*index];
    const size_t length = strlen(name);
    if (strncmp(argument, name, length) != 0 || (argument[length] && argument[length] != '=')) {
        return false;
    }
    *value = argument[length] ? argument + length + 1 : argv[*index + 1] ? argv[++*index] : "";
    return true;
}

static bool take_argument(struct deqp_run *run, char **argv, int *index, struct error *error)
{
    const char *value = NULL;
    if (read_value(argv, index, "--deqp-case", &value)) {
        return caselist_add_text(&run->list, value, error);
    }
    if (read_value(argv, index, "--deqp-caselist-file", &value)) {
        return caselist_add_file(&run->list, value, error);
    }
    if (strcmp(argv[*index], "--deqp-stdin-caselist") == 0) {
        return caselist_add_file(&run->list, NULL, error);
    }
    if (read_value(argv, index, "--deqp-runmode", &value)) {
        run->list_only = strcmp(value, "stdout-caselist") == 0;
        return run->list_only || strcmp(value, "execute") == 0 ||
               error_set(error, ERROR_INPUT,
                         "--deqp-runmode takes execute or stdout-caselist, not '%s'", value);
    }
    /* The rest are about surfaces and caches that glitmus does not have. */
    read_value(argv, index, "--deqp-log-filename", &run->log_path);
    return true;
}

/* Removes dEQP's own arguments from the command line. */
static bool take_deqp_arguments(struct deqp_run *run, int *argc, char **argv, struct error *error)
{
    int kept = 1;
    for (int i = 1; i < *argc; i++) {
        if (strncmp(argv[i], "--deqp-", strlen("--deqp-")) != 0) {
            argv[kept++] = argv[i];
        } else if (!take_argument(run, argv, &i, error)) {
            return false;
        }
    }
    *argc = kept;
    return true;
}

static void announce(const struct deqp_run *run, size_t index)
{
    if (index < run->subset.source.count) {
        char name[CASE_NAME_SIZE];
        run->subset.source.name(&run->subset.source, index, name);
        deqp_begin_case(&run->streams, name);
    }
}

static void print_cases(struct run_observer *self, const struct results *results, size_t first)
{
    const struct deqp_run *run = (const struct deqp_run *)self;
    for (size_t i = first; i < results->case_count; i++) {
        deqp_end_case(&run->streams, results, &results->cases[i]);
        announce(run, i + 1);
    }
    fflush(stdout);
}

/* deqp-runner asks for these before all else. Returns how many were wanted. */
static size_t print_info(struct deqp_run *run, const struct results_driver *driver)
{
    const char *const facts[][2] = {{"info.vendor", driver->vendor},
                                    {"info.renderer", driver->renderer},
                                    {"info.version", driver->version},
                                    {"info.extensions", NULL}};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        if (caselist_wants(&run->list, facts[i][0])) {
            deqp_begin_case(&run->streams, facts[i][0]);
            deqp_end_info(&run->streams, facts[i][0], facts[i][1]);
            count++;
        }
    }
    return count;
}

static bool run_cases_and_info(struct deqp_run *run, struct launch *launch, struct error *error)
{
    launch->request.pool.worker.source = &run->subset.source;
    launch->request.verdicts_only = launch->request.undiagnosed = true;
    launch->request.covers_baseline = false;
    deqp_begin_log(&run->streams, launch->request.pool.worker.type->name);
    announce(run, 0);
    if (!launch_run(launch, &run->observer, error)) {
        return false;
    }
    if (!launch->results.run.complete) {
        return true;
    }
    const size_t count = run->subset.source.count + print_info(run, &launch->results.driver);
    deqp_end_log(&run->streams);
    for (size_t i = 0; i < run->list.name_count; i++) {
        if (!run->list.names[i].found) {
            char message[2 * CASE_NAME_SIZE];
            snprintf(message, sizeof message, "there is no case %s", run->list.names[i].name);
            progress_print_warning(NULL, message);
        }
    }
    return count > 0 || error_set(error, ERROR_INPUT,
                                  "no case matches; the names start with '" DEQP_PACKAGE ".'");
}

static bool run_with_log(struct deqp_run *run, struct launch *launch, struct error *error)
{
    struct output log = {0};
    if (run->log_path && !output_open(&log, run->log_path, error)) {
        return false;
    }
    run->streams = (struct deqp_streams){stdout, log.stream};
    if (!run_cases_and_info(run, launch, error)) {
        output_discard(&log);
        return false;
    }
    return !run->log_path || output_commit(&log, error);
}

static void list_cases(const struct case_source *source)
{
    for (size_t i = 0; i < source->count; i++) {
        char name[CASE_NAME_SIZE];
        source->name(source, i, name);
        printf("TEST: " DEQP_PACKAGE ".%s\n", name);
    }
}

static enum exit_status deqp(struct deqp_run *run, struct run_options *options)
{
    /* A case that is asked for by name is found at any level. */
    if (!options->level_given && run->list.restricted && run->list.pattern_count == 0) {
        options->level = LEVEL_FULL;
    }
    struct launch launch;
    struct error error;
    bool worked = launch_init(&launch, options, &error) && launch_select(&launch, &error);
    subset_init(&run->subset, launch.request.pool.worker.source);
    worked = worked && caselist_select(&run->list, &run->subset, &error);
    bool passed = true;
    if (worked && run->list_only) {
        list_cases(&run->subset.source);
    } else if (worked) {
        worked = run_with_log(run, &launch, &error);
        passed = launch.results.run.complete && !results_unexpected(&launch.results);
    }
    subset_free(&run->subset);
    launch_free(&launch);
    if (!worked) {
        return command_fail(&error);
    }
    return passed ? EXIT_EXPECTED : EXIT_DEVIATION;
}

static enum exit_status deqp_main(int argc, char **argv)
{
    const unsigned groups = OPTIONS_DRIVER | OPTIONS_LEVEL | OPTIONS_BASELINE;
    struct deqp_run run = {.observer = {.judged = print_cases, .warn = progress_print_warning}};
    struct run_options options = {0};
    struct error error;
    enum exit_status status = EXIT_BAD_INPUT;
    if (!take_deqp_arguments(&run, &argc, argv, &error)) {
        status = command_fail(&error);
    } else if (run_options_parse(argc, argv, groups, &options)) {
        status = deqp(&run, &options);
    }
    run_options_free(&options);
    caselist_free(&run.list);
    return status;
}

const struct command deqp_command = {
    .name = "deqp",
    .summary = "act as a dEQP binary, for deqp-runner",
    .help =
        "Usage: glitmus deqp [FILE...] [OPTION...]\n\n"
        "Takes dEQP's command line and prints dEQP's output. A case NAME is glitmus.NAME here.\n"
        "A known deviation is a Waiver. Other --deqp- options are accepted and ignored.\n\n"
        "dEQP:\n"
        "  --deqp-case=PATTERN,...         the cases to run (default: all)\n"
        "  --deqp-caselist-file=FILE       the same, one name to a line\n"
        "  --deqp-stdin-caselist           the same, from standard input\n"
        "  --deqp-log-filename=FILE        write a QPA log\n"
        "  --deqp-runmode=stdout-caselist  print the names\n\n"
        "Cases:\n" LEVEL_OPTION_HELP BASELINE_OPTION_HELP "\nDriver:\n" DRIVER_OPTIONS_HELP
        "\nExample:\n"
        "  glitmus deqp --driver egl --deqp-case='glitmus.att.*'\n",
    .main = deqp_main,
};
