/* Worker processes that are started when there is work, watched, and replaced when they die. */
#ifndef RUN_POOL_H
#define RUN_POOL_H

#include "conformance/run/worker.h"

enum { POOL_MAX_WORKERS = 256, POOL_DEFAULT_TIMEOUT = 10 };

struct pool_options {
    struct worker_setup worker;
    size_t size;
    double timeout; /* the seconds that the driver may take over one script */
};

/* How a worker was lost. */
struct accident {
    enum verdict verdict; /* VERDICT_CRASH or VERDICT_TIMEOUT */
    char note[320];
};

/* Hands out work and takes its results, in the parent. A slot is one worker and its successors. */
struct dispatcher {
    /* Writes a request and returns its job, or returns NULL if this slot has nothing to do now. */
    worker_job *(*next)(struct dispatcher *self, size_t slot, struct wire *request);
    bool (*done)(struct dispatcher *self, size_t slot, struct wire *reply, struct error *error);
    bool (*lost)(struct dispatcher *self, size_t slot, const struct accident *accident,
                 struct error *error);
};

struct pool;

/* Starts what the driver's workers share. */
struct pool *pool_new(const struct pool_options *options, struct error *error);
/* Leaves no process behind. */
void pool_free(struct pool *pool);

/*
 * Works until the dispatcher has nothing left, or an interruption is pending. Fails if the driver
 * cannot be opened, or a job fails for a reason that is not the driver's. After a failure or an
 * interruption the pool can only be freed.
 */
bool pool_run(struct pool *pool, struct dispatcher *dispatcher, struct error *error);

/* Ends an idle worker. The next job for its slot starts a new one. */
void pool_retire(struct pool *pool, size_t slot);

/* For a driver that keeps hanging: waits only a few times as long as it has ever needed. */
void pool_shorten_timeout(struct pool *pool);

/* NULL until a worker has opened the driver. */
const struct driver_identity *pool_identity(const struct pool *pool);

#endif
