/* One job on an open driver, in a process that may crash or hang. */
#ifndef RUN_SINGLE_JOB_H
#define RUN_SINGLE_JOB_H

#include "conformance/run/pool.h"

/* Embed it in what the job needs to know: the worker sees the caller's memory as it was. */
struct single_job {
    bool (*run)(const struct single_job *self, const struct workbench *bench, FILE *output,
                struct error *error);
};

struct single_job_outcome {
    char *output; /* what the job wrote, with a NUL after it, or NULL; the caller frees it */
    size_t size;
    bool lost; /* the job did not end: `accident` says why */
    struct accident accident;
};

/* After an interruption it succeeds, with no output and nothing lost. */
bool single_job_run(const struct pool_options *options, const struct single_job *job,
                    struct single_job_outcome *outcome, struct error *error);

#endif
