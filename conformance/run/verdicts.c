/* Hands out batches, and pins each crash or hang on its case. */
#include "conformance/run/verdicts.h"

#include <stdlib.h>

#include "conformance/run/add_results.h"
#include "conformance/run/head_start.h"
#include "conformance/run/interrupt.h"
#include "conformance/run/survey_job.h"
#include "conformance/run/watchdog.h"

/*
 * While no case has been judged, accidents add up. At SUSPICION, cases from all over the run are
 * tried; if those too add up to HOPELESS, the driver is taken to survive nothing.
 */
enum { CRASH_WEIGHT = 1, TIMEOUT_WEIGHT = 8, SUSPICION = 16, HOPELESS = 32 };
enum { TIMEOUTS_WAITED_OUT = 3 };

/* After a batch is lost, its cases take these steps one by one. */
enum step {
    STEP_BATCH,
    STEP_VERDICT, /* one case without probes: an accident now is the case's own */
    STEP_BLAME,   /* the same case, which failed, with probes */
    STEP_RETEST,  /* cases that were judged before the model was learnt, to test it on them */
    STEP_REPEAT,  /* the batch again, as none of its cases crashed alone */
};

struct task {
    enum step step;
    struct span batch;
    uint32_t current;         /* the case that is run alone */
    struct accident accident; /* the batch's */
    bool pinned;              /* one of its cases had an accident alone */
    size_t last_result;       /* the place in results.cases of the latest one */
    struct arena arena;       /* for `reply` */
    struct results reply;     /* the latest; it stands if the probes crash */
    size_t served;            /* cases begun since the worker was renewed */
    bool postponed;           /* the step is to be taken again, once the model is learnt */
    bool scouting;            /* the step is put off, for one case from elsewhere */
};

struct collector {
    struct dispatcher dispatcher;
    struct pool *pool;
    const struct run_request *request;
    struct results *results;
    struct span cases;
    struct schedule schedule;
    struct head_start head_start;
    bool wants_model, has_model;
    struct span *untested; /* judged without the model */
    size_t untested_count, untested_capacity;
    double deadline;
    size_t begun, timeouts;
    bool driver_works, out_of_time;
    unsigned case_weight, scout_weight, scouts;
    struct task tasks[];
};

static bool examine_job(const struct workbench *bench, struct wire *request, struct wire *reply,
                        struct error *error)
{
    struct examination examination = {0};
    WIRE_VALUE(request, examination);
    struct wire *record = request->position < request->size ? request : NULL;
    struct results part = {0};
    const bool examined = request->failed ? error_no_memory(error)
                                          : examine_cases(bench->examiner, bench->source,
                                                          &examination, record, &part, error);
    WIRE_VALUE(reply, examination.wants_model);
    if (examined) {
        wire_results(reply, &part);
    }
    results_free(&part);
    return examined;
}

static worker_job *ask(struct collector *collector, struct wire *request, struct span cases,
                       enum examine_depth depth)
{
    const bool undiagnosed = collector->request->undiagnosed && depth == EXAMINE_CAUSES;
    struct examination examination = {cases.first, cases.count,
                                      undiagnosed ? EXAMINE_VERDICTS : depth, collector->has_model,
                                      false};
    WIRE_VALUE(request, examination);
    const struct drawn_batch drawn = head_start_take(&collector->head_start, cases);
    wire_bytes(request, drawn.record, drawn.size);
    return examine_job;
}

static bool is_suspicious(const struct collector *collector)
{
    const size_t left = collector->cases.count - collector->results->case_count;
    const size_t weight = collector->timeouts ? TIMEOUT_WEIGHT : CRASH_WEIGHT;
    return !collector->driver_works && collector->case_weight >= SUSPICION &&
           (left * weight > HOPELESS || collector->scouts > 0);
}

static bool has_given_up(const struct collector *collector)
{
    return !collector->driver_works && collector->scout_weight >= HOPELESS;
}

/* Steps of the golden ratio spread evenly, however few are taken. */
static struct span next_scout(struct collector *collector)
{
    const uint32_t fraction = ++collector->scouts * UINT32_C(2654435769);
    const uint32_t offset = (uint32_t)(((uint64_t)fraction * collector->cases.count) >> 32);
    return (struct span){collector->cases.first + offset, 1};
}

static bool begin_batch(struct collector *collector, size_t slot)
{
    if (collector->deadline > 0 && collector->begun && monotonic_seconds() > collector->deadline) {
        collector->out_of_time = true;
        return false;
    }
    struct task *task = &collector->tasks[slot];
    task->batch = schedule_take(&collector->schedule, slot);
    collector->begun += task->batch.count;
    if (task->served >= CASES_PER_WORKER) {
        pool_retire(collector->pool, slot);
        task->served = 0;
    }
    task->served += task->batch.count;
    /* A shard without cases still has to say what the driver is. */
    return task->batch.count || (!collector->begun && slot == 0 && !pool_identity(collector->pool));
}

static worker_job *next_task(struct dispatcher *self, size_t slot, struct wire *request)
{
    struct collector *collector = (struct collector *)self;
    struct task *task = &collector->tasks[slot];
    if (has_given_up(collector) || collector->wants_model) {
        return NULL;
    }
    task->scouting = is_suspicious(collector);
    if (task->scouting) {
        return ask(collector, request, next_scout(collector), EXAMINE_VERDICTS);
    }
    if (task->step == STEP_VERDICT || task->step == STEP_BLAME) {
        return ask(collector, request, (struct span){task->current, 1},
                   task->step == STEP_BLAME ? EXAMINE_CAUSES : EXAMINE_VERDICTS);
    }
    if (task->step == STEP_BATCH && !task->postponed && !begin_batch(collector, slot)) {
        if (!collector->has_model || collector->untested_count == 0) {
            return NULL;
        }
        task->step = STEP_RETEST;
        return ask(collector, request, collector->untested[--collector->untested_count],
                   EXAMINE_MODEL);
    }
    task->postponed = false;
    return ask(collector, request, task->batch, EXAMINE_CAUSES);
}

static void warn(const struct collector *collector, const struct task *task, const char *what)
{
    const struct case_source *source = collector->request->pool.worker.source;
    struct run_observer *observer = collector->request->observer;
    char name[CASE_NAME_SIZE], message[1024];
    source->name(source, task->batch.first, name);
    snprintf(message, sizeof message, "the driver crashed on the batch that starts at %s: %s; %s",
             name, task->accident.note, what);
    if (observer->warn) {
        observer->warn(observer, message);
    }
}

static bool record(struct collector *collector, const struct results *part, struct error *error)
{
    struct run_observer *observer = collector->request->observer;
    const size_t first = collector->results->case_count;
    if (!results_add_part(collector->results, part, error)) {
        return false;
    }
    if (!collector->has_model && part->case_count > 0 && !case_is_accident(&part->cases[0])) {
        if (!ARRAY_RESERVE(collector->untested, collector->untested_capacity,
                           collector->untested_count + 1)) {
            return error_no_memory(error);
        }
        collector->untested[collector->untested_count++] =
            (struct span){part->cases[0].index, (uint32_t)part->case_count};
    }
    if (observer->judged) {
        observer->judged(observer, collector->results, first);
    }
    return true;
}

static bool finish_case(struct collector *collector, struct task *task, const struct results *part,
                        struct error *error)
{
    task->last_result = collector->results->case_count;
    if (++task->current < task->batch.first + task->batch.count) {
        task->step = STEP_VERDICT;
    } else {
        /* A batch that timed out with no case to blame was only slow. */
        const bool unexplained = !task->pinned && task->accident.verdict == VERDICT_CRASH;
        task->step = unexplained ? STEP_REPEAT : STEP_BATCH;
    }
    return record(collector, part, error);
}

static bool read_reply(struct collector *collector, struct task *task, struct wire *reply,
                       bool *postponed, struct error *error)
{
    bool wants_model = false;
    wire_read_into(reply, &task->arena);
    WIRE_VALUE(reply, wants_model);
    if (wants_model) {
        task->postponed = task->step == STEP_BATCH;
        collector->wants_model = collector->driver_works = *postponed = true;
        return true;
    }
    arena_clear(&task->arena);
    wire_results(reply, &task->reply);
    if (reply->failed) {
        return error_set(error, ERROR_SYSTEM, "cannot read a worker's results");
    }
    for (size_t i = 0; i < task->reply.case_count && !collector->driver_works; i++) {
        collector->driver_works = task->reply.cases[i].verdict != VERDICT_SKIP;
    }
    return true;
}

static bool task_done(struct dispatcher *self, size_t slot, struct wire *reply, struct error *error)
{
    struct collector *collector = (struct collector *)self;
    struct task *task = &collector->tasks[slot];
    bool postponed = false;
    if (!read_reply(collector, task, reply, &postponed, error) || postponed) {
        return postponed;
    }
    if (task->scouting) {
        /* Skipped scouts prove nothing, but must not go on for ever. */
        collector->scout_weight += CRASH_WEIGHT;
        return true;
    }
    if (task->step == STEP_BATCH || task->step == STEP_RETEST) {
        task->step = STEP_BATCH;
        return record(collector, &task->reply, error);
    }
    if (task->step == STEP_REPEAT) {
        task->step = STEP_BATCH;
        warn(collector, task, "it did not crash again");
        return true;
    }
    if (task->step == STEP_VERDICT && task->reply.cases[0].finding != NO_FINDING) {
        task->step = STEP_BLAME;
        return true;
    }
    return finish_case(collector, task, &task->reply, error);
}

static enum verdict accident_verdict(const struct collector *collector, const char *name,
                                     const struct accident *accident)
{
    const struct baseline *baseline = collector->request->pool.worker.baseline;
    /* An accident comes only after the driver was opened. */
    const struct driver_identity *identity = pool_identity(collector->pool);
    const struct baseline_target target = {identity->renderer, identity->version};
    return baseline && baseline_lists_accident(baseline, target, name, accident->verdict)
               ? VERDICT_KNOWN
               : accident->verdict;
}

static unsigned weigh(const struct accident *accident)
{
    return accident->verdict == VERDICT_TIMEOUT ? TIMEOUT_WEIGHT : CRASH_WEIGHT;
}

static void count_accident(struct collector *collector, const struct accident *accident)
{
    collector->case_weight += weigh(accident);
    if (accident->verdict == VERDICT_TIMEOUT && ++collector->timeouts >= TIMEOUTS_WAITED_OUT) {
        pool_shorten_timeout(collector->pool);
    }
}

static bool pin_on_case(struct collector *collector, struct task *task,
                        const struct accident *accident, struct error *error)
{
    const struct case_source *source = collector->request->pool.worker.source;
    char name[CASE_NAME_SIZE];
    source->name(source, task->current, name);
    struct case_result result = {
        .name = name,
        .note = accident->note,
        .index = task->current,
        .finding = NO_FINDING,
        .verdict = accident_verdict(collector, name, accident),
    };
    task->pinned = true;
    count_accident(collector, accident);
    return finish_case(collector, task, &(struct results){.cases = &result, .case_count = 1},
                       error);
}

/* The case itself was survived, and the reply to that holds the calls of its first probe. */
static bool pin_on_probe(struct collector *collector, struct task *task,
                         const struct accident *accident, struct error *error)
{
    struct case_result result = task->reply.cases[0];
    const char *calls = task->reply.findings[result.finding].case_text;
    result.finding = NO_FINDING;
    result.verdict = accident_verdict(collector, result.name, accident);
    result.note =
        arena_printf(&task->arena, "%s, in a probe for the cause of its failure%s%s",
                     accident->note, calls ? ". The first probe is:\n" : "", calls ? calls : "");
    task->pinned = true;
    count_accident(collector, accident);
    return result.note ? finish_case(collector, task,
                                     &(struct results){.cases = &result, .case_count = 1}, error)
                       : error_no_memory(error);
}

/* A crash that repeats must fail the run, even if it takes several cases to bring it about. */
static bool pin_on_batch(struct collector *collector, struct task *task, struct error *error)
{
    struct case_result *last = &collector->results->cases[task->last_result];
    task->step = STEP_BATCH;
    warn(collector, task, "none of its cases crashes alone");
    if (last->finding != NO_FINDING) {
        collector->results->findings[last->finding].cases--;
        collector->results->findings[last->finding].involved--;
        last->finding = NO_FINDING;
    }
    last->verdict = accident_verdict(collector, last->name, &task->accident);
    last->note = arena_printf(&collector->results->arena,
                              "%s, but only in one script with the %u cases before it",
                              task->accident.note, task->batch.count - 1);
    return last->note || error_no_memory(error);
}

static bool task_lost(struct dispatcher *self, size_t slot, const struct accident *accident,
                      struct error *error)
{
    struct collector *collector = (struct collector *)self;
    struct task *task = &collector->tasks[slot];
    if (task->scouting) {
        collector->scout_weight += weigh(accident);
        return true;
    }
    switch (task->step) {
    case STEP_BATCH:
        task->step = task->batch.count ? STEP_VERDICT : STEP_BATCH;
        task->current = task->batch.first;
        task->accident = *accident;
        task->pinned = false;
        return true;
    case STEP_VERDICT:
        return pin_on_case(collector, task, accident, error);
    case STEP_BLAME:
        return pin_on_probe(collector, task, accident, error);
    case STEP_RETEST:
        task->step = STEP_BATCH;
        return true;
    default:
        return pin_on_batch(collector, task, error);
    }
}

/* Work stops at the first failure that needs a model, and goes on once that is learnt. */
static bool collect(struct collector *collector, struct error *error)
{
    if (!pool_run(collector->pool, &collector->dispatcher, error)) {
        return false;
    }
    if (!collector->wants_model || interrupt_pending()) {
        return true;
    }
    const double start = monotonic_seconds();
    const struct model *model = collector->request->pool.worker.model;
    /* On a driver that crashes or hangs, a head start would mostly be lost. */
    if (collector->case_weight == 0) {
        head_start_init(&collector->head_start, &collector->schedule);
    }
    if (!survey_learn(collector->pool, collector->request, &collector->head_start, error)) {
        return false;
    }
    collector->deadline += collector->deadline > 0 ? monotonic_seconds() - start : 0;
    collector->wants_model = false;
    collector->has_model = true;
    /* The suite ends with its scenes, and a model is slow to hold against their pixels. */
    collector->schedule.last_first = true;
    collector->untested_count = model->formulas || model->quirks ? collector->untested_count : 0;
    return pool_run(collector->pool, &collector->dispatcher, error);
}

bool verdicts_collect(struct pool *pool, const struct run_request *request, struct span cases,
                      struct results *results, struct error *error)
{
    const size_t slots = request->pool.size;
    struct collector *collector = calloc(1, sizeof *collector + slots * sizeof(struct task));
    if (!collector) {
        return error_no_memory(error);
    }
    const bool timed = request->time_limit > 0;
    *collector = (struct collector){
        .dispatcher = {next_task, task_done, task_lost},
        .pool = pool,
        .request = request,
        .results = results,
        .cases = cases,
        .deadline = timed ? monotonic_seconds() + request->time_limit : 0,
    };
    schedule_init(&collector->schedule, cases,
                  schedule_batch_size(request->pool.worker.source, cases), timed ? 1 : slots);
    const bool collected = collect(collector, error);
    if (timed && collector->begun < cases.count) {
        /* Cut short, it would have judged at least one case more. */
        results->run.planned = collector->begun + !collector->out_of_time;
    }
    if (has_given_up(collector) && request->observer->warn) {
        request->observer->warn(request->observer,
                                "gave up: the driver crashed or hung on every case that was tried, "
                                "from all parts of the run");
    }
    for (size_t i = 0; i < slots; i++) {
        arena_free(&collector->tasks[i].arena);
    }
    head_start_free(&collector->head_start);
    free(collector->untested);
    free(collector);
    return collected;
}
