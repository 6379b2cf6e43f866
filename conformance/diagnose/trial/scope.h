/* The circumstances to which a deviation is confined: one feature, on one side of a threshold. */
#ifndef DIAGNOSE_TRIAL_SCOPE_H
#define DIAGNOSE_TRIAL_SCOPE_H

#include "conformance/diagnose/model/evaluate.h"

enum { FEATURE_COUNT = 45 };

/* Bit i stands for feature i. */
typedef uint64_t feature_set;

/* One of a light is NaN unless exactly one light took part. The first is never NaN. */
void features_measure(const struct evaluation *evaluation, double values[FEATURE_COUNT]);

/* Those that are known by the time that the variable is assigned. */
feature_set features_ready_for(enum variable variable);

/* The term of the first variable that it reads. */
enum term feature_term(int feature);

/* Those that are either 0 or 1. */
bool feature_is_switch(int feature);

struct scope {
    int feature;
    bool below;
    double inside, outside; /* the values nearest to the threshold that were seen on each side */
};

bool scope_holds(const struct scope *scope, const double features[FEATURE_COUNT]);

/* Makes the assignment leave its variable as it is elsewhere. */
void scope_confine(const struct scope *scope, struct assignment *assignment);

/* " on back faces", " where att is below 0.002" */
void scope_describe(const struct scope *scope, struct notation *out);

#endif
