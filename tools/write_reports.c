/* Writes the folder, the summary, JUnit, TAP and the updated baseline. */
#include "tools/write_reports.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "conformance/util/output.h"
#include "conformance/util/text.h"
#include "reports/ci/junit.h"
#include "reports/ci/tap.h"
#include "reports/folder.h"
#include "reports/terminal/summary.h"

bool reports_read_baseline(const struct run_options *options, struct baseline **baseline,
                           struct error *error)
{
    *baseline = NULL;
    if (!options->baseline ||
        (options->update_baseline && access(options->baseline, F_OK) != 0 && errno == ENOENT)) {
        return true;
    }
    *baseline = baseline_read(options->baseline, error);
    return *baseline != NULL;
}

bool reports_prepare(const struct run_options *options, struct error *error)
{
    char *results_path = NULL;
    if (asprintf(&results_path, "%s/results.json", options->out) < 0) {
        return error_no_memory(error);
    }
    const bool writable = output_make_directory(options->out, error) &&
                          output_check(results_path, error) &&
                          (!options->junit || output_check(options->junit, error)) &&
                          (!options->update_baseline || output_check(options->baseline, error));
    free(results_path);
    return writable;
}

static bool write_junit(const char *path, const struct results *results, struct error *error)
{
    struct output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    junit_write(results, output.stream);
    return output_commit(&output, error);
}

static bool update_baseline(const struct run_options *options, const struct results *results,
                            const struct baseline *baseline, struct error *error)
{
    if (results->run.complete && !baseline_update(options->baseline, baseline, results, error)) {
        return false;
    }
    fflush(stdout);
    text_write_plain(options->baseline, false, stderr);
    fputs(!results->run.complete        ? " is unchanged, because the run is incomplete.\n"
          : results_unexpected(results) ? " now lists these deviations. Give each a reason.\n"
                                        : " needs no new entry.\n",
          stderr);
    return true;
}

enum exit_status reports_finish(const struct run_options *options, const struct results *results,
                                const struct baseline *baseline)
{
    struct error error;
    const bool written = folder_write(results, options->out, &error) &&
                         (!options->junit || write_junit(options->junit, results, &error));
    /* Even on a full disk, the user learns what the run found. */
    if (!options->tap) {
        terminal_write_summary(results, written ? options->out : NULL, stdout);
    } else if (written) {
        tap_write(results, stdout);
    }
    if (!written ||
        (options->update_baseline && !update_baseline(options, results, baseline, &error))) {
        return reports_fail(options, &error);
    }
    const bool excused = options->tap || options->update_baseline || !results_unexpected(results);
    return results->run.complete && excused ? EXIT_EXPECTED : EXIT_DEVIATION;
}

enum exit_status reports_fail(const struct run_options *options, const struct error *error)
{
    if (options->tap) {
        tap_bail_out(error->message, stdout);
    }
    fflush(stdout);
    return command_fail(error);
}
