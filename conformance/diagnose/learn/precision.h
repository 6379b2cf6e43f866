/* Tells the right formula, computed with too few bits, from a wrong one. */
#ifndef DIAGNOSE_LEARN_PRECISION_H
#define DIAGNOSE_LEARN_PRECISION_H

#include "conformance/diagnose/trial/trial.h"

/* Whether most of what is wrong is wrong by little. */
bool errors_are_small(const struct readings *readings);

/*
 * Rounding changes erratically when the inputs move a little, and a wrong formula's error hardly at
 * all. So this asks the driver for the twins of some wrong probes.
 */
bool errors_are_erratic(const struct readings *readings, const struct survey *survey,
                        struct surveyor *surveyor, bool *erratic, struct error *error);

/* The place and the number of bits that cover the errors most tightly. False if none does. */
bool precision_fit(struct trial *trial, struct deviation *out);

#endif
