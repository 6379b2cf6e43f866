/* Several runs side by side, each compared with the first. */
#ifndef REPORTS_COMMON_COMPARISON_H
#define REPORTS_COMMON_COMPARISON_H

#include <stdio.h>

#include "conformance/results/changes.h"
#include "reports/common/wording.h"

/* One for each letter. */
enum { LINEUP_LIMIT = 26 };

struct lineup_run {
    const char *path;
    char letter[2];
    struct results results;
    struct summary summary;
    struct changes changes; /* from the first run */
};

/* All zero is empty. */
struct lineup {
    struct lineup_run runs[LINEUP_LIMIT];
    size_t count;
};

/* Reads a run's results. The path must outlive the lineup. */
bool lineup_add(struct lineup *lineup, const char *path, struct error *error);
void lineup_free(struct lineup *lineup);

/* STATUS_FAIL after a regression; STATUS_UNTESTED if some run shares no case with the first. */
enum status lineup_status(const struct lineup *lineup);
struct phrase lineup_verdict(const struct lineup *lineup);

/* Why a run and the first may not be like for like. Returns how many sentences it gave. */
enum { CAUTION_LIMIT = 4 };
size_t lineup_cautions(const struct lineup *lineup, const struct lineup_run *run,
                       struct phrase cautions[CAUTION_LIMIT]);

struct change_look {
    const char *label;
    enum status status;
};

extern const struct change_look change_looks[CHANGE_KIND_COUNT];

/* Its finding's title, or what else happened to its cases. */
struct phrase phrase_change(const struct change *change);

/* "+12 -3": the regressions and the fixes in a term. Empty if there are none. */
struct phrase phrase_term_changes(const struct changes *changes, enum term term);

void lineup_write_terminal(const struct lineup *lineup, FILE *stream);

#endif
