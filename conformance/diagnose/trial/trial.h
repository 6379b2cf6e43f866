/* Tries a change of the model on blocks of readings, by redoing only the steps that it reaches. */
#ifndef DIAGNOSE_TRIAL_TRIAL_H
#define DIAGNOSE_TRIAL_TRIAL_H

#include "conformance/diagnose/trial/readings.h"

struct trial {
    struct readings *readings;
    /* The model's spare deviation. Its assignments follow all the others. */
    struct deviation *candidate;
    bool has_candidate;
    deviation_set without; /* these do not hold */
    double lean;           /* as in an evaluation, for the candidate alone */
    union row *open;       /* each column's value of the candidate's open number */
    struct trial_work *work;
};

/* False if memory runs out. Free it even then. */
bool trial_init(struct trial *trial, struct readings *readings);
void trial_free(struct trial *trial);

/* To be called when the readings were updated, or the candidate has other targets or lanes. */
void trial_begin(struct trial *trial);
/* To be called when only the candidate's formulas, or the lean, have changed. */
void trial_revise(struct trial *trial);
/* In place of trial_begin: with the candidate in the place of these, or with nothing in it. */
void trial_begin_instead(struct trial *trial, deviation_set without);
void trial_begin_without(struct trial *trial, deviation_set without);

/* Returns the channels that may have changed, and sets only those. */
channel_set trial_show(struct trial *trial, const struct block *block, union row shown[LANES]);
struct effect trial_effect(struct trial *trial, const struct block *block);

/* Effects, summed. All but the last two count readings. */
struct score {
    int fixed, broken, missed, telling, lost;
    double gain, missed_weight;
};

void score_add(struct score *score, struct effect effect);

/* On all the readings. */
struct score trial_score(struct trial *trial);
/* The same, but false as soon as it cannot gain this much, or is plainly wrong. */
bool trial_score_above(struct trial *trial, double least_gain, struct score *score);

#endif
