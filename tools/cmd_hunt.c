/* glitmus hunt: tests a driver with random cases. */
#include <time.h>
#include <unistd.h>

#include "conformance/run/hunt.h"
#include "conformance/run/subset.h"
#include "conformance/util/random.h"
#include "tools/launch.h"
#include "tools/write_reports.h"

enum { DEFAULT_CASES = 10000, FRESH_SEEDS = 1000000 };

static bool apply_filters(const struct run_options *options, struct hunt *hunt,
                          struct subset *subset, struct error *error)
{
    size_t index = 0;
    /* A whole name needs no --cases to reach it. */
    if (options->filter_count == 1 && hunt_find(hunt, options->filters[0], &index)) {
        return subset_add(subset, index, error);
    }
    if (!subset_add_matches(subset, options->filters, options->filter_count, error)) {
        return false;
    }
    return subset->source.count > 0 ||
           error_set(error, ERROR_INPUT, "no case matches '%s'; the names are hunt.%s%lld.0 and up",
                     options->filters[0], options->wide ? "wide." : "", options->seed);
}

static enum exit_status run_hunt(struct launch *launch)
{
    const struct run_options *options = launch->options;
    struct worker_setup *worker = &launch->request.pool.worker;
    const long long usual = options->time > 0 ? INT32_MAX : DEFAULT_CASES;
    struct hunt hunt;
    hunt_init(&hunt, worker->type->api, (uint64_t)options->seed,
              (size_t)(options->cases > 0 ? options->cases : usual));
    hunt.wide = options->wide;
    struct subset subset;
    subset_init(&subset, &hunt.source);
    worker->capabilities = &hunt.capabilities;
    worker->source = options->filter_count ? &subset.source : &hunt.source;
    launch->request.time_limit = options->time;

    struct error error;
    const enum exit_status status =
        !options->filter_count || apply_filters(options, &hunt, &subset, &error)
            ? launch_run_and_report(launch)
            : reports_fail(options, &error);
    worker->capabilities = NULL;
    worker->source = NULL;
    subset_free(&subset);
    return status;
}

static const char *find_conflict(const struct run_options *options)
{
    if (options->file_count) {
        return "a hunt makes its own cases, and takes no file";
    }
    if (options->time > 0 && (options->shard_count > 1 || options->filter_count)) {
        return "--time goes with neither --shard nor --filter; use --cases";
    }
    if (options->seed < 0 && (options->shard_count > 1 || options->filter_count)) {
        return "--shard and --filter need a --seed";
    }
    return NULL;
}

static enum exit_status hunt(struct run_options *options)
{
    if (find_conflict(options)) {
        return command_usage_error(options->command, "%s", find_conflict(options));
    }
    if (options->seed < 0) {
        struct random random = {(uint64_t)time(NULL) << 24 ^ (uint64_t)getpid()};
        options->seed = random_below(&random, FRESH_SEEDS);
        fprintf(stderr, "Hunting with --seed %lld\n", options->seed);
    }
    struct launch launch;
    struct error error;
    const enum exit_status status =
        launch_init(&launch, options, &error) ? run_hunt(&launch) : reports_fail(options, &error);
    launch_free(&launch);
    return status;
}

static enum exit_status hunt_main(int argc, char **argv)
{
    const unsigned groups = OPTIONS_HUNT | OPTIONS_DRIVER | OPTIONS_FILTER | OPTIONS_BASELINE |
                            OPTIONS_PARALLEL | OPTIONS_OUTPUT;
    return run_options_main(argc, argv, groups, hunt);
}

const struct command hunt_command = {
    .name = "hunt",
    .summary = "test a driver with random states and call sequences",
    .help =
        "Usage: glitmus hunt [--seed S] [--cases N | --time T] [OPTION...]\n\n"
        "Like 'glitmus run', but with random cases, named hunt.SEED.INDEX. The same seed gives\n"
        "the same cases on the same driver.\n\n"
        "Cases:\n"
        "  --seed S            a whole number (default: a new one, which is printed)\n"
        "  --wide              add more kinds of state, and more ways to draw\n"
        "  --cases N           how many to run (default 10000)\n"
        "  --time T            begin no case after this time: 30, 10m, 1h\n" FILTER_OPTION_HELP
            PARALLEL_OPTIONS_HELP "\nDriver:\n" DRIVER_OPTIONS_HELP
        "\nResults:\n" BASELINE_OPTION_HELP OUTPUT_OPTIONS_HELP "\nExamples:\n"
        "  glitmus hunt --seed 1 --cases 100000\n"
        "  glitmus hunt --seed 1 --filter hunt.1.4711\n",
    .main = hunt_main,
};
