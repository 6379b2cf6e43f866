/* Cuts cases into batches. */
#include "conformance/run/schedule.h"

/* Small batches even out the end of a run; large ones spread the cost of reading pixels back. */
enum { SMALLEST_BATCH = 32, LARGEST_BATCH = 256, WANTED_BATCHES = 256 };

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

void schedule_init(struct schedule *schedule, struct span cases, size_t range_count)
{
    const uint32_t size = smaller(cases.count / WANTED_BATCHES, LARGEST_BATCH);
    schedule->batch_size = size < SMALLEST_BATCH ? SMALLEST_BATCH : size;
    schedule->range_count = range_count;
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
    return cut(schedule, own, 1);
}
