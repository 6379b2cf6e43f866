/* Selects the cases, runs them on the chosen driver, and reports. */
#include "tools/launch.h"

#include <string.h>

#include "conformance/language/syntax/level.h"
#include "conformance/results/citation.h"
#include "conformance/run/interrupt.h"
#include "conformance/util/text.h"
#include "tools/catalog/apis.h"
#include "tools/progress.h"
#include "tools/rerun.h"
#include "tools/write_reports.h"

bool launch_init(struct launch *launch, const struct run_options *options, struct error *error)
{
    *launch = (struct launch){
        .options = options,
        .request = {.shard = options->shard, .shard_count = options->shard_count},
    };
    const bool ready = run_options_pool(options, &launch->request.pool, error) &&
                       reports_read_baseline(options, &launch->baseline, error);
    launch->request.pool.worker.baseline = launch->baseline;
    return ready;
}

void launch_free(struct launch *launch)
{
    results_free(&launch->results);
    suite_free(launch->input.suite);
    if (launch->baseline) {
        baseline_free(launch->baseline);
    }
    fflush(stdout);
    interrupt_deliver();
}

static bool selects_any(struct suite *suite, const struct selection *selection)
{
    struct error ignored;
    const struct case_source *source = suite_select(suite, selection, &ignored);
    return source && source->count > 0;
}

static bool explain_no_cases(const struct launch *launch, struct selection selection,
                             struct error *error)
{
    const char *level = level_name(launch->options->level);
    char subject[512] = "there is no case";
    if (selection.filter_count) {
        snprintf(subject, sizeof subject, "no case matches '%s'", selection.filters[0]);
    }
    selection.level = LEVEL_FULL;
    if (selects_any(launch->input.suite, &selection)) {
        return error_set(error, ERROR_INPUT, "%s at level %s; try --level full", subject, level);
    }
    selection.api = NULL;
    if (selects_any(launch->input.suite, &selection)) {
        const struct driver_type *type = launch->request.pool.worker.type;
        return error_set(error, ERROR_INPUT, "%s for %s, which the %s driver tests; try --driver",
                         subject, type->api->specification, type->name);
    }
    return error_set(error, ERROR_INPUT, "%s%s", subject,
                     selection.filter_count ? " ('glitmus list' shows the names)" : " to run");
}

bool launch_select(struct launch *launch, struct error *error)
{
    const struct run_options *options = launch->options;
    struct input *input = &launch->input;
    input->suite = suite_new(all_apis);
    if (!input->suite) {
        return error_no_memory(error);
    }
    input->selection = (struct selection){
        .api = launch->request.pool.worker.type->api,
        .level = options->level,
        .filters = options->filters,
        .filter_count = options->filter_count,
    };
    const struct case_source *source =
        input_read(input, options->files, (int)options->file_count, error);
    launch->request.pool.worker.source = source;
    launch->request.covers_baseline = options->filter_count == 0 && options->level != LEVEL_QUICK;
    return source || (input->selected_none && explain_no_cases(launch, input->selection, error));
}

static bool record_filters(const struct run_options *options, struct results *results)
{
    for (size_t i = 0; i < options->filter_count; i++) {
        results->run.filter = arena_printf(&results->arena, "%s%s%s", i ? results->run.filter : "",
                                           i ? " " : "", options->filters[i]);
        if (!results->run.filter) {
            return false;
        }
    }
    return true;
}

/* A report goes to other computers, so it names a shipped file as the manual does: cases/gl/... */
static void shorten_example_files(struct results *results)
{
    const char *folder = command_cases_directory();
    const size_t above = (size_t)(path_file_name(folder) - folder);
    for (size_t i = 0; i < results->finding_count; i++) {
        const char **file = &results->findings[i].example_file;
        if (*file && strncmp(*file, folder, strlen(folder)) == 0) {
            *file += above;
        }
    }
}

bool launch_run(struct launch *launch, struct run_observer *observer, struct error *error)
{
    const struct run_options *options = launch->options;
    launch->request.observer = observer;
    /* A core file is of use when one case is rerun; a thousand of them fill the disk. */
    launch->request.pool.worker.core_dumps = launch->request.pool.worker.source->count == 1;
    interrupt_defer();
    const bool ran = run_cases(&launch->request, &launch->results, error);
    shorten_example_files(&launch->results);
    struct results_run *run = &launch->results.run;
    run->level = level_name(options->level);
    run->baseline = options->baseline;
    run->command = rerun_command(options, &launch->results.arena);
    const bool recorded = run->command && record_filters(options, &launch->results);
    return ran && (recorded || error_no_memory(error)) && results_cite_es(&launch->results, error);
}

static void warn_of_software(const struct launch *launch)
{
    const char *chosen = launch->options->driver;
    if (!launch->results.driver.software || (chosen && strcmp(chosen, "osmesa") == 0)) {
        return;
    }
    fflush(stdout);
    fputs("\nNOTE: NO GPU WAS TESTED. This is a software renderer: ", stderr);
    text_write_plain(launch->results.driver.renderer, false, stderr);
    fputs(strcmp(launch->results.driver.api, "d3d9") == 0
              ? ".\n      Wine draws with the OpenGL or Vulkan driver of its display: set DISPLAY "
                "to a GPU's.\n"
              : ".\n      'glitmus drivers' lists the GPUs, for --driver egl --device N.\n",
          stderr);
}

enum exit_status launch_run_and_report(struct launch *launch)
{
    const struct run_options *options = launch->options;
    struct error error;
    if (!reports_prepare(options, &error)) {
        return reports_fail(options, &error);
    }
    struct progress progress;
    progress_init(&progress, launch->request.time_limit);
    const bool ran = launch_run(launch, &progress.observer, &error);
    progress_erase(&progress);
    /* A driver that can no longer be opened, as after a GPU reset, still leaves what was judged. */
    if (!ran && (error.kind != ERROR_DRIVER || launch->results.case_count == 0)) {
        return reports_fail(options, &error);
    }
    const enum exit_status status = reports_finish(options, &launch->results, launch->baseline);
    warn_of_software(launch);
    return ran ? status : reports_fail(options, &error);
}
