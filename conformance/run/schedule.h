/* Shares cases among workers. */
/* Neighbouring cases tend to have the same state shapes, for which a driver compiles shaders once
 * in each process, so every worker walks a range of its own. */
#ifndef RUN_SCHEDULE_H
#define RUN_SCHEDULE_H

#include "conformance/run/pool.h"

/* Drivers keep a shader for each state that they have seen, so a long run renews its workers. */
enum { CASES_PER_WORKER = 25000 };

struct span {
    uint32_t first, count;
};

/* The batches depend on the cases alone, so the driver sees the same scripts for any -j. */
struct schedule {
    uint32_t batch_size;
    size_t range_count;
    bool last_first; /* the last of several ranges gives its last batch next */
    struct span ranges[POOL_MAX_WORKERS];
};

/* Part `index`, from 0, of `count` nearly equal parts. */
struct span span_part(struct span whole, size_t index, size_t count);

uint32_t schedule_batch_size(const struct case_source *source, struct span cases);

/* With one range, the batches come in order, whichever worker asks. */
void schedule_init(struct schedule *schedule, struct span cases, uint32_t batch_size,
                   size_t range_count);

/* The slot's next batch, which is empty when none is left. */
struct span schedule_take(struct schedule *schedule, size_t slot);

#endif
