/* How much it counts for a model to predict each reading. */
#ifndef DIAGNOSE_TRIAL_WEIGH_H
#define DIAGNOSE_TRIAL_WEIGH_H

#include "conformance/diagnose/trial/trial.h"

/* A better model shows more values to have been easy to guess, so weights, and the loss, may fall.
 */
void readings_weigh(struct trial *trial);

#endif
