/* Several runs side by side, each compared with the first. */
#ifndef REPORTS_COMMON_COMPARISON_H
#define REPORTS_COMMON_COMPARISON_H

#include "conformance/results/changes.h"
#include "reports/common/wording.h"

/* One for each letter. */
enum { COMPARED_RUN_LIMIT = 26 };

struct compared_run {
    const char *path;
    char letter[2];
    struct results results;
    struct summary summary;
    struct changes changes; /* from the first run */
};

/* All zero is empty. */
struct run_comparison {
    struct compared_run runs[COMPARED_RUN_LIMIT];
    size_t count;
};

/* Reads a run's results. The path must outlive the comparison. */
bool comparison_add(struct run_comparison *comparison, const char *path, struct error *error);
void comparison_free(struct run_comparison *comparison);

/* STATUS_FAIL after a regression; STATUS_UNTESTED if some run shares no case with the first. */
enum status comparison_status(const struct run_comparison *comparison);
struct phrase comparison_verdict(const struct run_comparison *comparison);

/* Why a run and the first may not be like for like. Returns how many sentences it gave. */
enum { CAUTION_LIMIT = 4 };
size_t comparison_cautions(const struct run_comparison *comparison, const struct compared_run *run,
                           struct phrase cautions[CAUTION_LIMIT]);

struct change_look {
    const char *label;
    enum status status;
};

extern const struct change_look change_looks[CHANGE_KIND_COUNT];

/* Its finding's term and title, or what else happened to its cases. */
struct phrase phrase_change(const struct change *change);

/* The same in the earlier run, with the finding's id. Empty unless the cause changed. */
struct phrase phrase_former_cause(const struct change *change);

/* "+12 -3": the regressions and the fixes in a term. Empty if there are none. */
struct phrase phrase_term_changes(const struct changes *changes, enum term term);

#endif
