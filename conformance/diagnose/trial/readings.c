/* Holds a path's readings against the model, and deals them into blocks. */
#include "conformance/diagnose/trial/readings.h"

#include <stdlib.h>

enum { KINDS = 2 * (MOST_LIGHTS + 1) };

union row *rows_new(size_t count)
{
    return aligned_alloc(sizeof(union row), count * sizeof(union row));
}

void readings_free(struct readings *readings)
{
    free(readings->blocks);
    free(readings->programs);
    free(readings->rows);
}

void readings_shuffle_in(struct reading **items, size_t *count, struct reading *reading,
                         struct random *random)
{
    const size_t place = random_below(random, (unsigned)*count + 1);
    items[(*count)++] = items[place];
    items[place] = reading;
}

/* A block is begun when its first reading comes up, so those of a rare kind come early too. */
static void deal(struct readings *readings)
{
    struct block *open[KINDS] = {0};
    size_t next[2] = {0};
    for (bool wrong = true; next[0] < readings->count || next[1] < readings->count;
         wrong = !wrong) {
        bool begun = false;
        for (size_t *i = &next[wrong]; *i < readings->count && !begun; ++*i) {
            struct reading *reading = readings->items[*i];
            const int lights = reading->evaluation.light_count;
            struct block **block = &open[2 * lights + wrong];
            if ((reading->wrong != 0) != wrong) {
                continue;
            }
            if (!*block || (*block)->count == COLUMNS) {
                *block = &readings->blocks[readings->block_count++];
                (*block)->program = &readings->programs[lights];
                (*block)->count = 0;
                begun = true;
            }
            (*block)->readings[(*block)->count++] = reading;
        }
    }
}

void readings_load(const struct readings *readings, struct block *block)
{
    block_load(block);
    if (readings->forgiving) {
        block_forgive(block);
    }
}

static bool load_blocks(struct readings *readings)
{
    unsigned built = 0;
    size_t rows = 0;
    for (size_t i = 0; i < readings->block_count; i++) {
        const int lights = (int)(readings->blocks[i].program - readings->programs);
        if (!(built >> lights & 1) &&
            !program_build(&readings->programs[lights], readings->model, readings->api,
                           readings_formulas(readings), lights)) {
            /* The model is too large to search on, and stays as it is. */
            readings->block_count = 0;
            return true;
        }
        built |= 1U << lights;
        rows += (size_t)readings->programs[lights].count;
    }
    if (rows > readings->row_capacity) {
        free(readings->rows);
        readings->row_capacity = rows + rows / 2;
        readings->rows = rows_new(readings->row_capacity);
    }
    union row *free_rows = readings->rows;
    for (size_t i = 0; free_rows && i < readings->block_count; i++) {
        readings->blocks[i].rows = free_rows;
        free_rows += readings->blocks[i].program->count;
        readings_load(readings, &readings->blocks[i]);
        readings->loss += readings->blocks[i].loss;
    }
    return free_rows || rows == 0;
}

void readings_arrange(struct readings *readings)
{
    readings->wrong_count = readings->block_count = 0;
    readings->loss = 0;
    for (size_t i = 0; i < readings->count; i++) {
        readings->wrong_count += readings->items[i]->wrong != 0;
    }
    if (!readings->programs && !readings->failed) {
        readings->programs = malloc((MOST_LIGHTS + 1) * sizeof *readings->programs);
    }
    if (readings->count / COLUMNS + KINDS > readings->block_capacity) {
        free(readings->blocks);
        readings->block_capacity = readings->count / COLUMNS + KINDS;
        readings->blocks = aligned_alloc(_Alignof(struct block),
                                         readings->block_capacity * sizeof *readings->blocks);
    }
    readings->failed |= !readings->programs || !readings->blocks;
    if (!readings->failed) {
        deal(readings);
        readings->failed = !load_blocks(readings);
    }
    readings->block_count = readings->failed ? 0 : readings->block_count;
    readings->effort += EFFORT_IN_FULL / 2 * readings->count;
}

void readings_update(struct readings *readings)
{
    for (size_t i = 0; i < readings->count; i++) {
        reading_update(readings->items[i], readings->model);
    }
    readings->effort += EFFORT_IN_FULL * readings->count;
    readings_arrange(readings);
}
