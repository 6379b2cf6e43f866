/* Has batches drawn ahead of their turn, and keeps their observations. */
#include "conformance/run/head_start.h"

#include <poll.h>
#include <stdlib.h>

/* Memory must not grow with the number of cases. */
enum { MOST_BYTES = 32 << 20 };

static bool draw_job(const struct workbench *bench, struct wire *request, struct wire *reply,
                     struct error *error)
{
    struct span cases = {0};
    WIRE_VALUE(request, cases);
    struct examination examination = {cases.first, cases.count, EXAMINE_NOTHING, false, false};
    struct results unjudged = {0};
    const bool drawn =
        examine_cases(bench->examiner, bench->source, &examination, reply, &unjudged, error);
    results_free(&unjudged);
    return drawn;
}

static worker_job *next_batch(struct dispatcher *self, size_t slot, struct wire *request)
{
    struct head_start *head_start = (struct head_start *)self;
    /* The learner has the first worker's core. */
    if (slot == 0 || !head_start->wanted ||
        poll(&(struct pollfd){.fd = head_start->socket, .events = POLLIN}, 1, 0) != 0) {
        return NULL;
    }
    head_start->drawing[slot] = schedule_take(&head_start->schedule, slot);
    WIRE_VALUE(request, head_start->drawing[slot]);
    return head_start->drawing[slot].count ? draw_job : NULL;
}

static bool batch_drawn(struct dispatcher *self, size_t slot, struct wire *reply,
                        struct error *error)
{
    struct head_start *head_start = (struct head_start *)self;
    if (reply->size == 0) {
        return true;
    }
    const struct drawn_batch batch = {head_start->drawing[slot],
                                      arena_copy(&head_start->arena, reply->bytes, reply->size),
                                      reply->size};
    if (!batch.record ||
        !ARRAY_RESERVE(head_start->batches, head_start->capacity, head_start->count + 1)) {
        return error_no_memory(error);
    }
    head_start->batches[head_start->count++] = batch;
    head_start->case_count += batch.cases.count;
    head_start->size += batch.size;
    head_start->wanted &=
        head_start->size < MOST_BYTES && head_start->case_count < CASES_PER_WORKER;
    return true;
}

/* The batch is drawn again in its turn, and then its accident is pinned on a case. */
static bool batch_lost(struct dispatcher *self, size_t slot, const struct accident *accident,
                       struct error *error)
{
    (void)slot;
    (void)accident;
    (void)error;
    ((struct head_start *)self)->wanted = false;
    return true;
}

void head_start_init(struct head_start *head_start, const struct schedule *schedule)
{
    *head_start = (struct head_start){
        .dispatcher = {next_batch, batch_drawn, batch_lost}, .schedule = *schedule, .wanted = true};
}

void head_start_free(struct head_start *head_start)
{
    free(head_start->batches);
    arena_free(&head_start->arena);
}

bool head_start_run(struct head_start *head_start, struct pool *pool, int socket,
                    struct error *error)
{
    head_start->socket = socket;
    return !head_start->wanted || pool_run(pool, &head_start->dispatcher, error);
}

struct drawn_batch head_start_take(struct head_start *head_start, struct span cases)
{
    for (size_t i = 0; i < head_start->count; i++) {
        const struct drawn_batch batch = head_start->batches[i];
        if (batch.cases.first == cases.first && batch.cases.count == cases.count) {
            head_start->batches[i] = head_start->batches[--head_start->count];
            return batch;
        }
    }
    return (struct drawn_batch){.cases = cases};
}
