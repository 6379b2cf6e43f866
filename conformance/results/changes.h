/* What changed from one run to another. Cases are matched by name. */
#ifndef RESULTS_CHANGES_H
#define RESULTS_CHANGES_H

#include "conformance/results/results.h"

/*
 * A baseline changes no driver, so a known failure counts here as a failure. A case that one run
 * skipped or lacks shows neither a regression nor a fix.
 */
enum change_kind {
    CHANGE_REGRESSION,  /* it passed and no longer does, or it failed and now crashes or hangs */
    CHANGE_FIX,         /* it did not pass and now does */
    CHANGE_CAUSE,       /* it still does not pass, for another cause */
    CHANGE_NEW_FAILURE, /* only the later run judged it, and it does not pass */
    CHANGE_SKIPPED,     /* only the earlier run judged it: the later one skipped it */
    CHANGE_MISSING,     /* or lacks it */
    CHANGE_NEW_PASS,    /* only the later run judged it, and it passes */
    CHANGE_KIND_COUNT
};

/* The cases that changed in one way and for one cause. */
struct change {
    enum change_kind kind;
    const struct finding *finding;     /* the earlier run's for a fix; NULL if there is none */
    const struct case_result *example; /* the earlier run's for a fix or a missing case */
    size_t cases;
    /* For CHANGE_CAUSE, the example in the earlier run, and its finding there or NULL. */
    const struct case_result *former;
    const struct finding *former_finding;
};

struct changes {
    struct change *list; /* by kind, then those with most cases first */
    size_t count, capacity;
    size_t cases[CHANGE_KIND_COUNT];
    size_t shared; /* cases that both runs judged */
    size_t term_regressions[TERM_COUNT], term_fixes[TERM_COUNT];
};

/* The changes point into both results. The caller frees `list`, also after an error. */
bool changes_find(const struct results *before, const struct results *after,
                  struct changes *changes, struct error *error);

/* Whether the run has a finding with this id, known or not. */
bool results_have_finding(const struct results *results, const char *id);

#endif
