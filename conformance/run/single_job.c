/* Runs one job in a worker. */
#include "conformance/run/single_job.h"

#include <stdlib.h>

struct guard {
    struct dispatcher dispatcher;
    const struct single_job *job; /* NULL once it has been handed out */
    struct single_job_outcome *outcome;
};

struct single_job_request {
    const struct single_job *job;
};

static bool capture_job(const struct workbench *bench, struct wire *request, struct wire *reply,
                        struct error *error)
{
    struct single_job_request asked = {0};
    WIRE_VALUE(request, asked);
    char *output = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&output, &size);
    if (!stream) {
        return error_no_memory(error);
    }
    const bool ran = asked.job->run(asked.job, bench, stream, error);
    const bool captured = fclose(stream) == 0;
    if (captured) {
        wire_bytes(reply, output, size);
    }
    free(output);
    return ran && (captured || error_no_memory(error));
}

static worker_job *next_task(struct dispatcher *self, size_t slot, struct wire *request)
{
    (void)slot;
    struct guard *guard = (struct guard *)self;
    struct single_job_request asked = {guard->job};
    guard->job = NULL;
    WIRE_VALUE(request, asked);
    return asked.job ? capture_job : NULL;
}

static bool task_done(struct dispatcher *self, size_t slot, struct wire *reply, struct error *error)
{
    (void)slot;
    struct single_job_outcome *outcome = ((struct guard *)self)->outcome;
    outcome->output = calloc(reply->size + 1, 1);
    if (!outcome->output) {
        return error_no_memory(error);
    }
    outcome->size = reply->size;
    wire_bytes(reply, outcome->output, outcome->size);
    return true;
}

static bool task_lost(struct dispatcher *self, size_t slot, const struct accident *accident,
                      struct error *error)
{
    (void)slot;
    (void)error;
    struct single_job_outcome *outcome = ((struct guard *)self)->outcome;
    outcome->lost = true;
    outcome->accident = *accident;
    return true;
}

bool single_job_run(const struct pool_options *options, const struct single_job *job,
                    struct single_job_outcome *outcome, struct error *error)
{
    *outcome = (struct single_job_outcome){0};
    struct pool_options single = *options;
    single.size = 1;
    struct guard guard = {{next_task, task_done, task_lost}, job, outcome};
    struct pool *pool = pool_new(&single, error);
    const bool ran = pool && pool_run(pool, &guard.dispatcher, error);
    pool_free(pool);
    return ran;
}
