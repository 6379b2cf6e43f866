/* glitmus piglit: acts as a piglit test, or writes a profile. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "reports/ci/piglit.h"
#include "tools/launch.h"
#include "tools/progress.h"

enum mode { MODE_RUN, MODE_LIST, MODE_PROFILE };

/* Removes piglit's own arguments, which getopt cannot read, and returns the new count. */
static int take_piglit_arguments(int argc, char **argv, enum mode *mode)
{
    static const char *const ignored[] = {"-auto", "-fbo", "-png", "-compat", "-khr_no_error"};
    static char filter[] = "--filter";
    int kept = 1;
    for (int i = 1; i < argc; i++) {
        bool drop = strncmp(argv[i], "-samples=", strlen("-samples=")) == 0;
        for (size_t j = 0; j < COUNT_OF(ignored); j++) {
            drop = drop || strcmp(argv[i], ignored[j]) == 0;
        }
        if (strcmp(argv[i], "-list-subtests") == 0) {
            *mode = MODE_LIST;
        } else if (strcmp(argv[i], "--profile") == 0) {
            *mode = MODE_PROFILE;
        } else if (strcmp(argv[i], "-rlimit") == 0) {
            i++;
        } else if (strcmp(argv[i], "-subtest") == 0) {
            /* A subtest narrows the test: the filters before the first one no longer count. */
            for (int j = kept - 2; j > 0; j--) {
                if (argv[j] != filter && strcmp(argv[j], filter) == 0) {
                    kept -= 2;
                    memmove(&argv[j], &argv[j + 2], (size_t)(kept - j) * sizeof *argv);
                }
            }
            argv[kept++] = filter;
        } else if (!drop) {
            argv[kept++] = argv[i];
        }
    }
    return kept;
}

/* The runners start a test in a folder of their own choice. */
static const char *anchor(const struct run_options *options, size_t index, struct arena *arena)
{
    static const char *const take_paths[] = {"--gl-lib", "--d3d9-dll", "--shader", "--bindings",
                                             "--baseline"};
    bool is_path = index >= options->word_count - options->file_count;
    for (size_t i = 0; i < COUNT_OF(take_paths) && index > 0; i++) {
        is_path = is_path || strcmp(options->words[index - 1], take_paths[i]) == 0;
    }
    const char *word = options->words[index];
    char folder[PATH_MAX];
    return is_path && *word != '/' && access(word, F_OK) == 0 && getcwd(folder, sizeof folder)
               ? arena_printf(arena, "%s/%s", folder, word)
               : word;
}

static bool write_profile(struct launch *launch, struct error *error)
{
    const struct run_options *options = launch->options;
    struct arena *arena = &launch->results.arena;
    const char **words = arena_alloc(arena, (options->word_count + 2) * sizeof *words);
    if (!words) {
        return error_no_memory(error);
    }
    char program[PATH_MAX];
    words[0] = realpath("/proc/self/exe", program) ? program : "glitmus";
    words[1] = "piglit";
    for (size_t i = 0; i < options->word_count; i++) {
        words[i + 2] = anchor(options, i, arena);
        if (!words[i + 2]) {
            return error_no_memory(error);
        }
    }
    return piglit_write_profile(launch->request.pool.worker.source, words, options->word_count + 2,
                                stdout, error);
}

static void list_subtests(const struct case_source *source)
{
    for (size_t i = 0; i < source->count; i++) {
        char name[CASE_NAME_SIZE];
        source->name(source, i, name);
        printf("%s: %s\n", name, name);
    }
}

static void print_subtests(struct run_observer *self, const struct results *results, size_t first)
{
    (void)self;
    for (size_t i = first; i < results->case_count; i++) {
        piglit_write_subtest(results, &results->cases[i], stdout);
    }
    fflush(stdout);
}

static bool run_subtests(struct launch *launch, enum piglit_status *worst, struct error *error)
{
    piglit_write_subtest_list(launch->request.pool.worker.source, stdout);
    launch->request.verdicts_only = true;
    struct run_observer observer = {.judged = print_subtests, .warn = progress_print_warning};
    const bool ran = launch_run(launch, &observer, error);
    *worst = launch->results.run.complete ? PIGLIT_SKIP : PIGLIT_FAIL;
    for (size_t i = 0; i < launch->results.case_count; i++) {
        const enum piglit_status status = piglit_status_of(launch->results.cases[i].verdict);
        *worst = status > *worst ? status : *worst;
    }
    return ran;
}

static enum exit_status piglit(const struct run_options *options, enum mode mode)
{
    if (mode == MODE_PROFILE && options->filter_count) {
        return command_usage_error(options->command,
                                   "a profile holds whole groups; choose with 'piglit run -t'");
    }
    struct launch launch;
    struct error error;
    enum piglit_status worst = PIGLIT_PASS;
    bool worked = launch_init(&launch, options, &error) && launch_select(&launch, &error);
    if (mode == MODE_RUN) {
        worked = worked && run_subtests(&launch, &worst, &error);
        /* A missing driver is no skip: CI must not turn green by testing nothing. */
        piglit_write_result(worked ? worst : PIGLIT_FAIL, stdout);
    } else if (mode == MODE_PROFILE) {
        worked = worked && write_profile(&launch, &error);
    } else if (worked) {
        list_subtests(launch.request.pool.worker.source);
    }
    launch_free(&launch);
    if (!worked) {
        return command_fail(&error);
    }
    return worst == PIGLIT_FAIL ? EXIT_DEVIATION : EXIT_EXPECTED;
}

static enum exit_status piglit_main(int argc, char **argv)
{
    const unsigned groups = OPTIONS_DRIVER | OPTIONS_FILTER | OPTIONS_LEVEL | OPTIONS_BASELINE;
    enum mode mode = MODE_RUN;
    argc = take_piglit_arguments(argc, argv, &mode);
    struct run_options options;
    const enum exit_status status =
        run_options_parse(argc, argv, groups, &options) ? piglit(&options, mode) : EXIT_BAD_INPUT;
    run_options_free(&options);
    return status;
}

const struct command piglit_command = {
    .name = "piglit",
    .summary = "act as a piglit test, or write a piglit profile",
    .help = "Usage: glitmus piglit [FILE...] [OPTION...] [-auto] [-fbo]\n"
            "       glitmus piglit --profile [FILE...] [OPTION...]\n\n"
            "Runs cases as the subtests of one piglit test, and writes no file. A known deviation\n"
            "is a warning. With --profile it prints a profile whose tests do so, one for each\n"
            "group of cases, with the options given here.\n\n"
            "Cases:\n" FILTER_OPTION_HELP LEVEL_OPTION_HELP
            "  -subtest NAME       only this case; may be repeated\n"
            "  -list-subtests      print the names\n" BASELINE_OPTION_HELP
            "\nDriver:\n" DRIVER_OPTIONS_HELP "\nExample:\n"
            "  glitmus piglit --profile --driver egl | gzip >glitmus.xml.gz\n"
            "  piglit run \"$PWD/glitmus.xml.gz\" piglit-results\n",
    .main = piglit_main,
};
