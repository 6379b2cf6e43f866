/* Whether a baseline accounts for every wrong sample of a case, value by value. */
#ifndef BASELINE_EXCUSE_H
#define BASELINE_EXCUSE_H

#include "conformance/baseline/baseline_entry.h"
#include "conformance/judge/batch.h"

/* Room to work in. All zero but for the capabilities is ready. */
struct excuser {
    const struct capabilities *capabilities;
    struct sample_list predicted;
    bool *explained;
    size_t explained_capacity;
};

void excuser_free(struct excuser *excuser);

/*
 * Sets *chief to the use that explains the worst sample, if each wrong sample is what one of the
 * formulas predicts, or all of them together. Else to NULL.
 */
bool excuse_by_formulas(struct excuser *excuser, const struct outcome *outcome,
                        const struct formula_use *uses, size_t count,
                        const struct formula_use **chief, struct error *error);

/* Sets *entry to the one that accounts for the failing case, or to NULL. */
bool excuse_by_baseline(struct excuser *excuser, const struct outcome *outcome,
                        const struct baseline *baseline, const struct baseline_entry **entry,
                        struct error *error);

struct fingerprint fingerprint_of(const struct outcome *outcome);
/* The case fails like that, as nearly as legal rounding allows. */
bool fingerprint_matches(const struct outcome *outcome, struct fingerprint fingerprint);

#endif
