/* The status of a term or of a whole run, as every report and results.json give it. */
#ifndef RESULTS_STATUS_H
#define RESULTS_STATUS_H

#include "conformance/results/results.h"

enum status {
    STATUS_UNTESTED,
    STATUS_PASS,
    STATUS_HIDDEN, /* the term has samples, but other faults spoil them all */
    STATUS_KNOWN,
    STATUS_FAIL,
    STATUS_COUNT
};

const char *status_name(enum status status);

/* A term with a finding fails, even if other findings lead all its cases. */
enum status term_status(const struct results *results, enum term term);

enum status run_status(const struct results *results, const struct summary *summary);

/* The finding is a reason why the term reads "hidden". */
bool finding_hides(const struct results *results, const struct finding *finding, enum term term);

#endif
