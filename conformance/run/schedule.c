/* Cuts cases into batches. */
#include "conformance/run/schedule.h"

/* Small batches even out the end of a run; large ones spread the cost of reading pixels back. */
enum { SMALLEST_BATCH = 32, LARGEST_BATCH = 256, WANTED_BATCHES = 256 };
/* A case with this many calls and values is a batch by itself. */
enum { LARGE_CASE = 20000 };

static uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

struct span span_part(struct span whole, size_t index, size_t count)
{
    const uint32_t start = (uint32_t)(((uint64_t)whole.count * index + count - 1) / count);
    const uint32_t end = (uint32_t)(((uint64_t)whole.count * (index + 1) + count - 1) / count);
    return (struct span){whole.first + start, end - start};
}

static uint32_t batches_in(const struct schedule *schedule, struct span cases)
{
    return cases.count / schedule->batch_size + (cases.count % schedule->batch_size != 0);
}

/* Removes that many batches from the front of the range, and returns them. */
static struct span cut(const struct schedule *schedule, struct span *range, uint32_t batches)
{
    const struct span front = {range->first, smaller(range->count, batches * schedule->batch_size)};
    *range = (struct span){range->first + front.count, range->count - front.count};
    return front;
}

/* A case that cannot be made is reported when its turn comes. */
static bool is_large(const struct case_source *source, size_t index)
{
    struct test_case test = {0};
    struct error ignored;
    size_t size = source->get(source, index, &test, &ignored) ? test.calls.count : 0;
    for (size_t i = size; i-- > 0;) {
        size += test.calls.calls[i].data_count;
    }
    call_list_free(&test.calls);
    return size >= LARGE_CASE;
}

uint32_t schedule_batch_size(const struct case_source *source, struct span cases)
{
    const uint32_t size = smaller(cases.count / WANTED_BATCHES, LARGEST_BATCH);
    if (size >= SMALLEST_BATCH) {
        return size;
    }
    /* The parts of a captured frame are few and long, and much alike. */
    return cases.count > 1 && is_large(source, cases.first + (cases.count - 1) / 2)
               ? 1
               : SMALLEST_BATCH;
}

void schedule_init(struct schedule *schedule, struct span cases, uint32_t batch_size,
                   size_t range_count)
{
    schedule->batch_size = batch_size;
    schedule->range_count = range_count;
    schedule->last_first = false;
    const struct span batches = {0, batches_in(schedule, cases)};
    for (size_t i = 0; i < range_count; i++) {
        schedule->ranges[i] = cut(schedule, &cases, span_part(batches, i, range_count).count);
    }
}

/* Takes over the far half of the longest range. */
static void steal(struct schedule *schedule, struct span *own)
{
    struct span *longest = own;
    for (size_t i = 0; i < schedule->range_count; i++) {
        if (schedule->ranges[i].count > longest->count) {
            longest = &schedule->ranges[i];
        }
    }
    *own = *longest;
    *longest = cut(schedule, own, batches_in(schedule, *own) / 2);
}

struct span schedule_take(struct schedule *schedule, size_t slot)
{
    struct span *own = &schedule->ranges[slot % schedule->range_count];
    if (own->count == 0) {
        steal(schedule, own);
    }
    if (schedule->last_first && slot > 0 && slot + 1 == schedule->range_count && own->count > 0) {
        struct span last = *own;
        *own = cut(schedule, &last, batches_in(schedule, last) - 1);
        schedule->last_first = false;
        return last;
    }
    return cut(schedule, own, 1);
}
