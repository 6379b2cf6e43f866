/* One fault can hide another in nearly all the fixed probes. Then the driver is asked for more. */
#ifndef DIAGNOSE_LEARN_FOLLOW_UP_H
#define DIAGNOSE_LEARN_FOLLOW_UP_H

#include "conformance/diagnose/survey/survey_probes.h"
#include "conformance/diagnose/trial/trial.h"

enum { MOST_FOLLOW_UPS = 1600 };

struct sight {
    int wanted; /* readings that should depend on the variable */
    int sought; /* 1 more than there were when more were last sought */
};

/* All zero asks nothing. */
struct follow_ups {
    struct sight sights[VARIABLE_COUNT];
    bool asked[FOLLOW_UP_SHAPES * FOLLOW_UPS_IN_A_SHAPE];
    struct reading *store;
    size_t count;
};

/* Notes how well the readings show each variable. Their model must still be the specification. */
void follow_ups_begin(struct follow_ups *follow_ups, struct trial *trial);
/* The readings that were added go with it. */
void follow_ups_free(struct follow_ups *follow_ups);

/* Adds readings in which, going by the model, the variables show that its faults have hidden. */
bool follow_up(struct follow_ups *follow_ups, struct trial *trial, const struct survey *survey,
               struct surveyor *surveyor, struct error *error);

#endif
