/* Sixteen readings side by side, with every value that the model has for them. */
#ifndef DIAGNOSE_TRIAL_BLOCK_H
#define DIAGNOSE_TRIAL_BLOCK_H

#include "conformance/diagnose/trial/program.h"
#include "conformance/diagnose/trial/reading.h"

struct block_channel {
    union row observed, tolerance, low, high; /* the last two are the specification's bounds */
    union row allowed, wrong;                 /* 1 or 0 */
    union row unsure; /* 1 if it may be right by chance: it is open, or another colour is wrong */
    union row shown;
    union row weight;
};

struct block {
    const struct program *program;
    int count;
    float loss;
    struct reading *readings[COLUMNS];
    const struct glitmus_setup *setups[COLUMNS];
    union row adds_secondary, lowest, highest;
    struct block_channel channels[LANES];
    union row *rows; /* as many as the program has steps */
};

/* From the block's program, count and readings. As many lights must take part in each. */
void block_load(struct block *block);

/* Until it is loaded again, it costs next to nothing to make a right channel wrong. */
void block_forgive(struct block *block);

/* The channel that the samples would show for these lit colours. */
void block_show(const struct block *block, const union row *primary, const union row *secondary,
                union row *shown);

/* What other colours would do to a block's readings. */
struct effect {
    column_set changed; /* visibly */
    column_set fixed;   /* a channel was wrong, and is right now */
    column_set broken;  /* a channel was right, and is wrong now */
    column_set spoilt;  /* the same, or it was right by chance */
    column_set missed;  /* a channel changed, and is still wrong */
    column_set telling; /* fixed, by a value that no guess would have given */
    column_set lost;    /* such a value was right, and is wrong now */
    float gain;         /* how much the loss falls */
    float missed_weight;
};

/* Bit c of `channels` says that shown[c] is to be held against the readings. */
struct effect block_effect(const struct block *block, const union row shown[LANES],
                           channel_set channels);

#endif
