/* Made-up faults that show which readings depend on a variable. */
#ifndef DIAGNOSE_TRIAL_PUSH_H
#define DIAGNOSE_TRIAL_PUSH_H

#include "conformance/diagnose/model/model.h"

/*
 * A variable can be bent, which leaves a zero as it is; reversed; or shifted. A light's product can
 * also leak: it shows wherever its two colours are not black.
 */
enum push { PUSH_BEND, PUSH_REVERSE, PUSH_SHIFT, PUSH_LEAK, PUSH_COUNT };

/* The deviation is of the unknown kind. False if the variable cannot be pushed like that. */
bool make_push(enum variable variable, enum push push, struct deviation *out);

#endif
