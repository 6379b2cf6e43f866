/* While one core learns the model, the others draw batches that are judged afterwards. */
#ifndef RUN_HEAD_START_H
#define RUN_HEAD_START_H

#include "conformance/run/schedule.h"

/* What the driver showed of one batch, as examine_cases recorded it. */
struct drawn_batch {
    struct span cases;
    void *record;
    size_t size;
};

/* All zero has drawn nothing, and draws nothing. */
struct head_start {
    struct dispatcher dispatcher;
    struct schedule schedule; /* its own copy of the run's */
    bool wanted;
    int socket;
    struct span drawing[POOL_MAX_WORKERS];
    struct drawn_batch *batches;
    size_t count, capacity;
    size_t case_count, size; /* in all */
    struct arena arena;
};

void head_start_init(struct head_start *head_start, const struct schedule *schedule);
void head_start_free(struct head_start *head_start);

/* Draws until there is something to read on the socket, or enough has been drawn. */
bool head_start_run(struct head_start *head_start, struct pool *pool, int socket,
                    struct error *error);

/* Each batch can be taken once. Its record is NULL if it has not been drawn. */
struct drawn_batch head_start_take(struct head_start *head_start, struct span cases);

#endif
