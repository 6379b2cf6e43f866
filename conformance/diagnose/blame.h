/* From failing cases to their causes. */
#ifndef DIAGNOSE_BLAME_H
#define DIAGNOSE_BLAME_H

#include "conformance/diagnose/diagnose.h"

struct blamer {
    struct prober prober;
    struct panels panels;
    struct batch batch; /* for blame_case */
};

/* `known` may be NULL. Probes that fail only by its formulas count as passes. */
void blamer_init(struct blamer *blamer, struct driver *driver, const struct formula_set *known);
void blamer_free(struct blamer *blamer);

/* For a driver that carries state from case to case: from now on each gets a new context. */
void blamer_stop_sharing(struct blamer *blamer);

/* Finds the cause for each inquiry, of which only `outcome` need be set. Its case must fail. */
bool blame_failures(struct blamer *blamer, struct inquiry *inquiries, size_t count,
                    struct error *error);

/* Runs one case, and blames it if it fails. The inquiry's outcome lasts until the next call. */
bool blame_case(struct blamer *blamer, struct test_case *test, struct inquiry *inquiry, bool *fails,
                struct error *error);

#endif
