/* The stages of a run, in order. */
#include "conformance/run/run.h"

#include <inttypes.h>
#include <sys/mman.h>
#include <time.h>

#include "conformance/diagnose/attribute/consolidate.h"
#include "conformance/run/evidence.h"
#include "conformance/run/verdicts.h"
#include "conformance/run/watchdog.h"
#include "conformance/util/random.h"
#include "conformance/util/text.h"

static uint64_t mix(uint64_t hash, const char *text)
{
    return random_next(&(struct random){hash ^ hash_text(text)});
}

/* Of a file, only the name counts: machines keep their files in different places. */
static uint64_t hash_selection(const struct worker_setup *setup)
{
    const char *const files[] = {setup->options.library, setup->options.vertex_shader,
                                 setup->options.fragment_shader};
    const struct case_source *source = setup->source;
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        hash = mix(hash, files[i] ? path_file_name(files[i]) : "");
    }
    hash = setup->options.bindings ? mix(hash, path_file_name(setup->options.bindings)) : hash;
    for (size_t i = 0; i < source->count; i++) {
        char name[CASE_NAME_SIZE];
        source->name(source, i, name);
        hash = mix(hash, name);
    }
    return hash;
}

static bool describe_run(const struct run_request *request, struct span cases,
                         struct results *results, struct error *error)
{
    char started[32];
    struct tm calendar;
    const time_t now = time(NULL);
    strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &calendar));
    /* A timed run has no set cases, and no shards to match. */
    const uint64_t hash = request->time_limit > 0 ? 0 : hash_selection(&request->pool.worker);
    results->run = (struct results_run){
        .glitmus_version = PACKAGE_VERSION,
        .started = arena_string(&results->arena, started),
        .selection = arena_printf(&results->arena, "%016" PRIx64, hash),
        .shard = request->shard,
        .shard_count = request->shard_count,
        .planned = cases.count,
    };
    return (results->run.started && results->run.selection) || error_no_memory(error);
}

static bool describe_driver(const struct driver_type *type, const struct driver_identity *identity,
                            struct results *results)
{
    struct results_driver *driver = &results->driver;
    *driver = (struct results_driver){
        .name = type->name,
        .vendor = arena_string(&results->arena, identity->vendor),
        .renderer = arena_string(&results->arena, identity->renderer),
        .version = arena_string(&results->arena, identity->version),
        .api = type->api->name,
        .specification = type->api->specification,
        .software = identity->software,
        .color_bits = identity->capabilities.color_bits,
        .output_error = identity->capabilities.output_error,
    };
    return driver->vendor && driver->renderer && driver->version;
}

static bool put_in_order(const struct run_request *request, const struct driver_identity *identity,
                         struct results *results, struct error *error)
{
    const struct baseline *baseline = request->pool.worker.baseline;
    if (!results_sort(results, error) ||
        (request->shard_count == 1 && !results_consolidate(results, error))) {
        return false;
    }
    return !baseline || !request->covers_baseline || !results->run.complete ||
           baseline_note_gone(baseline, request->pool.worker.source, &identity->capabilities,
                              results, error);
}

static bool run_stages(struct pool *pool, const struct run_request *request, struct span cases,
                       struct results *results, struct error *error)
{
    const bool collected = verdicts_collect(pool, request, cases, results, error);
    const struct driver_identity *identity = pool_identity(pool);
    results->run.complete = collected && identity && results->case_count == results->run.planned;
    if (!describe_driver(request->pool.worker.type,
                         identity ? identity : &(struct driver_identity){0}, results)) {
        return error_no_memory(error);
    }
    if (!put_in_order(request, identity, results, error) || !collected) {
        return false;
    }
    for (size_t i = 0; cases.count > CASES_PER_WORKER && i < request->pool.size; i++) {
        pool_retire(pool, i);
    }
    return !results->run.complete || request->verdicts_only ||
           evidence_collect(pool, request, results, error);
}

bool run_cases(const struct run_request *request, struct results *results, struct error *error)
{
    const double start = monotonic_seconds();
    const size_t count = request->pool.worker.source->count;
    if (count > INT32_MAX) {
        return error_set(error, ERROR_INPUT, "%zu cases are too many for one run", count);
    }
    const struct span cases = span_part((struct span){0, (uint32_t)count},
                                        (size_t)request->shard - 1, (size_t)request->shard_count);
    if (!describe_run(request, cases, results, error)) {
        return false;
    }
    struct run_request own = *request;
    struct worker_setup *worker = &own.pool.worker;
    worker->options.frugal = cases.count > CASES_PER_WORKER;
    worker->model = mmap(NULL, sizeof *worker->model, PROT_READ | PROT_WRITE,
                         MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (worker->model == MAP_FAILED) {
        return error_no_memory(error);
    }
    struct pool *pool = pool_new(&own.pool, error);
    const bool ran = pool && run_stages(pool, &own, cases, results, error);
    pool_free(pool);
    munmap(worker->model, sizeof *worker->model);
    results->run.seconds = monotonic_seconds() - start;
    return ran;
}
