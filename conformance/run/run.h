/* A whole run: cases in, results out. The calling process never opens the driver. */
#ifndef RUN_RUN_H
#define RUN_RUN_H

#include "conformance/run/pool.h"

/* Embed it to follow a run. Each member may be NULL. */
struct run_observer {
    /* The cases from results.cases[first] on are new. With one worker they arrive in order. */
    void (*judged)(struct run_observer *self, const struct results *results, size_t first);
    void (*explaining)(struct run_observer *self, size_t done, size_t count);
    /* Something went wrong that no case can be blamed for. */
    void (*warn)(struct run_observer *self, const char *message);
};

struct run_request {
    struct pool_options pool; /* worker.source holds the cases */
    int shard, shard_count;
    double time_limit;             /* seconds after which no more cases are begun, or 0 */
    bool verdicts_only;            /* no reproducers, pictures or plots */
    bool undiagnosed;              /* nor any cause */
    bool covers_baseline;          /* a baseline entry that does not show has gone */
    struct run_observer *observer; /* not NULL */
};

/*
 * Fills empty results, but for the members of `run` that describe the command line. After an
 * interruption or a failure they hold the cases that were judged, and are marked incomplete.
 */
bool run_cases(const struct run_request *request, struct results *results, struct error *error);

#endif
