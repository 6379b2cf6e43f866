/* Hands the findings to the workers, one by one. */
#include "conformance/run/evidence.h"

#include "conformance/run/add_results.h"

/* A shard cannot know which of its findings will lead once all are merged. */
enum { FINDINGS_OF_A_RUN = 100, FINDINGS_OF_A_SHARD = 400 };

/* Tasks below finding_count are findings. The one after them, if any, is the plots. */
struct gatherer {
    struct dispatcher dispatcher;
    struct run_observer *observer;
    struct results *results;
    size_t finding_count, task_count, begun, finished;
    size_t order[FINDINGS_OF_A_SHARD + 1];
    size_t tasks[POOL_MAX_WORKERS];
    enum caution cautions[POOL_MAX_WORKERS]; /* some, if its task has killed the driver */
};

static bool finding_job(const struct workbench *bench, struct wire *request, struct wire *reply,
                        struct error *error)
{
    struct finding finding = {0};
    enum caution caution = CAUTION_NONE;
    WIRE_VALUE(request, caution);
    wire_finding(request, &finding);
    if (request->failed) {
        return error_no_memory(error);
    }
    if (!examine_finding(bench->examiner, bench->source, caution, &finding, bench->arena, error)) {
        return false;
    }
    wire_finding(reply, &finding);
    return true;
}

static bool plots_job(const struct workbench *bench, struct wire *request, struct wire *reply,
                      struct error *error)
{
    (void)request;
    struct results part = {0};
    const bool examined = examine_terms(bench->examiner, &part, error);
    if (examined) {
        wire_results(reply, &part);
    }
    results_free(&part);
    return examined;
}

static worker_job *next_task(struct dispatcher *self, size_t slot, struct wire *request)
{
    struct gatherer *gatherer = (struct gatherer *)self;
    if (gatherer->begun == gatherer->task_count && !gatherer->cautions[slot]) {
        return NULL;
    }
    const size_t task =
        gatherer->cautions[slot] ? gatherer->tasks[slot] : gatherer->order[gatherer->begun++];
    gatherer->tasks[slot] = task;
    if (task == gatherer->finding_count) {
        return plots_job;
    }
    WIRE_VALUE(request, gatherer->cautions[slot]);
    wire_finding(request, &gatherer->results->findings[task]);
    return finding_job;
}

static void advance(struct gatherer *gatherer)
{
    gatherer->finished++;
    if (gatherer->observer->explaining) {
        gatherer->observer->explaining(gatherer->observer, gatherer->finished,
                                       gatherer->task_count);
    }
}

static bool task_done(struct dispatcher *self, size_t slot, struct wire *reply, struct error *error)
{
    struct gatherer *gatherer = (struct gatherer *)self;
    struct results *results = gatherer->results;
    const size_t task = gatherer->tasks[slot];
    gatherer->cautions[slot] = CAUTION_NONE;
    advance(gatherer);
    wire_read_into(reply, &results->arena);
    if (task == gatherer->finding_count) {
        struct results part = {0};
        wire_results(reply, &part);
        return reply->failed ? error_no_memory(error) : results_add_part(results, &part, error);
    }
    struct finding finding = {0};
    wire_finding(reply, &finding);
    if (reply->failed) {
        return error_no_memory(error);
    }
    results->findings[task] = finding;
    return true;
}

static bool task_lost(struct dispatcher *self, size_t slot, const struct accident *accident,
                      struct error *error)
{
    (void)error;
    struct gatherer *gatherer = (struct gatherer *)self;
    const size_t task = gatherer->tasks[slot];
    const bool plots = task == gatherer->finding_count;
    const enum caution caution = gatherer->cautions[slot];
    gatherer->cautions[slot] = plots || caution == CAUTION_NO_TRIALS ? CAUTION_NONE : caution + 1;
    if (gatherer->cautions[slot]) {
        return true;
    }
    char message[1024];
    snprintf(message, sizeof message, "no %s%s: %s", plots ? "plots" : "reproducer for ",
             plots ? "" : gatherer->results->findings[task].id, accident->note);
    if (gatherer->observer->warn) {
        gatherer->observer->warn(gatherer->observer, message);
    }
    advance(gatherer);
    return true;
}

/* The slowest go first: without a formula, each step of a reduction is put to the driver. */
static void order_tasks(struct gatherer *gatherer)
{
    size_t count = 0;
    for (int with_formula = 0; with_formula < 2; with_formula++) {
        for (size_t i = 0; i < gatherer->finding_count; i++) {
            if ((gatherer->results->findings[i].formula != NULL) == with_formula) {
                gatherer->order[count++] = i;
            }
        }
    }
    gatherer->order[count] = count;
}

bool evidence_collect(struct pool *pool, const struct run_request *request, struct results *results,
                      struct error *error)
{
    const size_t limit = request->shard_count > 1 ? FINDINGS_OF_A_SHARD : FINDINGS_OF_A_RUN;
    const size_t findings = results->finding_count < limit ? results->finding_count : limit;
    struct gatherer gatherer = {
        .dispatcher = {next_task, task_done, task_lost},
        .observer = request->observer,
        .results = results,
        .finding_count = findings,
        /* The plots do not depend on the cases, so one shard makes them for all. */
        .task_count = findings + (request->shard == 1),
    };
    order_tasks(&gatherer);
    return pool_run(pool, &gatherer.dispatcher, error);
}
