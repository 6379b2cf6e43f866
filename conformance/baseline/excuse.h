/* How a case fails, in the few numbers by which a baseline lists it. */
#ifndef BASELINE_EXCUSE_H
#define BASELINE_EXCUSE_H

#include "conformance/baseline/baseline_entry.h"
#include "conformance/judge/judge.h"

/* The entry that lists the case as failing in just this way, or NULL. */
const struct baseline_entry *baseline_listing(const struct baseline *baseline,
                                              const struct outcome *outcome);

struct fingerprint fingerprint_of(const struct outcome *outcome);
/* The case fails like that, as nearly as legal rounding allows. */
bool fingerprint_matches(const struct outcome *outcome, struct fingerprint fingerprint);

#endif
