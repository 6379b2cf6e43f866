/* Tries a candidate deviation on the readings, on top of the model so far. */
#ifndef DIAGNOSE_LEARN_TRIAL_H
#define DIAGNOSE_LEARN_TRIAL_H

#include "conformance/diagnose/learn/reading.h"

/* The candidate is the model's spare deviation. Nothing else may change until the trial ends. */
struct trial {
    struct readings *readings;
    struct deviation *candidate;
    enum variable from; /* the first variable that it assigns */
};

static inline struct deviation *trial_candidate(const struct readings *readings)
{
    return &readings->model->deviations[readings->model->count];
}

/* The candidate's targets must stay the same throughout; its formulas may change. */
struct trial trial_begin(struct readings *readings);
void trial_end(const struct trial *trial);

/* The colour with the candidate. False, and no colour, if it surely changes nothing. */
bool trial_show(const struct trial *trial, struct reading *reading, double shown[LANES]);

/* What the candidate does to one reading. */
struct effect {
    channel_set fixed;  /* wrong before, and right now */
    channel_set broken; /* right before, and wrong now */
    channel_set missed; /* changed, and still wrong */
    channel_set opened; /* now anything */
};

struct effect trial_effect(const struct trial *trial, struct reading *reading);

struct score {
    int fixed, broken, missed; /* probes */
    int opened;
    int gain;       /* in channels; 0 if the trial was given up */
    int early_gain; /* on the first few hundred readings */
};

/* Gives up as soon as the gains are unlikely to reach these, or the candidate is plainly wrong. */
struct score trial_score(const struct trial *trial, int least_gain, int least_early_gain);

/* Finds a scope that keeps most of what the candidate fixes, and leaves out all that it breaks. */
bool trial_find_scope(const struct trial *trial, int least_gain, struct scope *scope);

/* Sets the candidate's open number so that it fixes this reading, and as many others as can be. */
bool trial_fit(const struct trial *trial, struct reading *reading, struct reading *const *others,
               size_t count, double *fitted);

/* Measured on first use. */
const double *reading_features(struct reading *reading);

#endif
