/* Deletes calls and rounds numbers for as long as an oracle accepts the result. */
#ifndef REDUCE_SHRINK_H
#define REDUCE_SHRINK_H

#include "conformance/calls/case.h"

enum ruling {
    RULING_ACCEPT,
    RULING_REJECT,
    RULING_ENOUGH, /* reject, and stop */
    RULING_ERROR,
};

/* Embed it in what the oracle needs to know. */
struct oracle {
    enum ruling (*rule)(struct oracle *self, const struct test_case *candidate,
                        struct error *error);
};

/* A `plain` case has no calls that can only go together, which saves trying them. */
bool shrink_case(struct test_case *test, struct oracle *oracle, bool plain, struct error *error);

#endif
