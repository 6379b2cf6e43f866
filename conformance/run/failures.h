/* Failing cases wait here, so that many are inquired into at once, and leave as findings. */
#ifndef RUN_FAILURES_H
#define RUN_FAILURES_H

#include "conformance/baseline/excuse.h"
#include "conformance/diagnose/attribute/attribution.h"
#include "conformance/run/examination.h"
#include "conformance/run/filing.h"
#include "conformance/run/tally.h"

enum { MOST_WAITING = 96 };

struct judged_case {
    struct outcome outcome;
    const struct vertex_terms *terms;
    size_t vertex_count;
    size_t result; /* its place in results.cases */
};

struct failure {
    struct test_case *test;
    struct judged_case judged;
    const struct baseline_entry *listing;
    uint32_t hides;
    struct attribution attribution;
};

struct leak_checks {
    size_t count;
    bool leaks;
};

struct failures {
    /* For the caller to set before each job. */
    struct examination *examination;
    struct results *results;

    const struct baseline *baseline; /* or NULL */
    const struct model *model;
    struct account account;
    struct inquirer inquirer, baseline_inquirer;
    struct batch alone;
    struct leak_checks leak_checks[1024]; /* by the hash of a cause's id */
    struct descriptions descriptions;
    struct arena scratch;
    size_t count;
    struct failure waiting[MOST_WAITING];
};

/* `failures` starts all zero. */
void failures_init(struct failures *failures, struct driver *driver,
                   const struct baseline *baseline, const struct model *model);

/* Both count the case's samples. It and its outcome must last until the next flush. */
bool failures_add(struct failures *failures, struct test_case *test,
                  const struct judged_case *judged, struct error *error);
bool failures_add_pass(struct failures *failures, const struct judged_case *judged,
                       struct error *error);
bool failures_flush(struct failures *failures, struct error *error);

#endif
