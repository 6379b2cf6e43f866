/* Fits what a candidate leaves open: a number, or the circumstances in which it holds. */
#ifndef DIAGNOSE_TRIAL_FIT_H
#define DIAGNOSE_TRIAL_FIT_H

#include "conformance/diagnose/trial/trial.h"

enum { MOST_FITTED_BLOCKS = 3 };

/* Replaces the candidate's open number by the plainest one that fixes the most of these readings.
 */
bool fit_number(struct trial *trial, const struct block *blocks, int count, double *fitted);

/* Finds a scope that keeps all that the candidate fixes, and leaves out all that it breaks. */
bool fit_scope(struct trial *trial, struct scope *scope);

#endif
