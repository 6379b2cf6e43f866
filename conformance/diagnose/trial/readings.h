/* The readings of one path, in blocks, and the model that they are held against. */
#ifndef DIAGNOSE_TRIAL_READINGS_H
#define DIAGNOSE_TRIAL_READINGS_H

#include "conformance/diagnose/trial/block.h"
#include "conformance/util/random.h"

struct readings {
    struct model *model;
    enum glitmus_model api;
    enum path path;
    struct reading **items; /* in no order */
    size_t count;

    /* Derived by readings_update. */
    size_t wrong_count;
    double loss;
    /* Blocks of wrong and of right readings in turn, so that a false candidate soon fails. */
    struct block *blocks;
    size_t block_count, block_capacity;
    bool forgiving; /* see block_forgive */
    bool failed;    /* memory ran out */

    uint64_t effort; /* in steps: it is the same on every machine */
    uint64_t searches;
    struct program *programs; /* for each number of lights */
    union row *rows;
    size_t row_capacity;
};

/* What a whole evaluation of one reading costs, in steps. */
enum { EFFORT_IN_FULL = 800 };

/* The formulas that hold on this path. */
static inline deviation_set readings_formulas(const struct readings *readings)
{
    return readings->model->formulas & readings->model->on_path[readings->path];
}

/* Puts one more in a random place of a list, so that any first few are a fair sample. */
void readings_shuffle_in(struct reading **items, size_t *count, struct reading *reading,
                         struct random *random);

/* To be called after any change to the model's formulas. */
void readings_update(struct readings *readings);
/* Enough after a change to the readings themselves. */
void readings_arrange(struct readings *readings);
void readings_load(const struct readings *readings, struct block *block);
void readings_free(struct readings *readings);

/* Aligned for the vector instructions. Freed by free(). */
union row *rows_new(size_t count);

#endif
