/* glitmus merge: joins shards into one run. */
#include "conformance/run/merge.h"
#include "tools/write_reports.h"

static enum exit_status merge(struct run_options *options)
{
    if (options->file_count == 0) {
        return command_usage_error(options->command, "name the results of each shard");
    }
    if (options->baseline && !options->update_baseline) {
        return command_usage_error(options->command,
                                   "--baseline is only for --update-baseline here; the shards "
                                   "apply it as they run");
    }
    struct results results = {0};
    struct baseline *baseline = NULL;
    struct error error;
    const bool merged = reports_read_baseline(options, &baseline, &error) &&
                        merge_shards(options->files, options->file_count, &results, &error) &&
                        reports_prepare(options, &error);
    const enum exit_status status =
        merged ? reports_finish(options, &results, baseline) : reports_fail(options, &error);
    results_free(&results);
    if (baseline) {
        baseline_free(baseline);
    }
    return status;
}

static enum exit_status merge_main(int argc, char **argv)
{
    return run_options_main(argc, argv, OPTIONS_BASELINE | OPTIONS_OUTPUT, merge);
}

const struct command merge_command = {
    .name = "merge",
    .summary = "join the results of shards into those of a whole run",
    .help =
        "Usage: glitmus merge RESULTS... [OPTION...]\n\n"
        "Joins what 'glitmus run --shard I/N' wrote, given as folders or results.json files,\n"
        "into the verdicts, findings and report of one whole run. It refuses shards that are\n"
        "missing, repeated, incomplete, or of another run. It needs no driver.\n\n"
        "Options:\n"
        "  --baseline FILE     the file for --update-baseline\n" OUTPUT_OPTIONS_HELP "\nExample:\n"
        "  parallel glitmus run -j 1 --shard {}/4 --out shard{} ::: 1 2 3 4\n"
        "  glitmus merge shard1 shard2 shard3 shard4\n",
    .main = merge_main,
};
