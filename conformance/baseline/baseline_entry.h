/* What a baseline holds, for the files that read, match and write it. */
#ifndef BASELINE_BASELINE_ENTRY_H
#define BASELINE_BASELINE_ENTRY_H

#include "conformance/baseline/baseline.h"
#include "conformance/diagnose/model/model.h"

#define BASELINE_HEADER "glitmus baseline"
enum { BASELINE_FORMAT = 2, NO_DEVIATION = MODEL_SIZE };

/* How one case fails, closely enough that another fault in it does not pass for the same. */
struct fingerprint {
    size_t wrong;       /* samples */
    double total_error; /* over their values */
};

struct baseline_entry {
    const char *id; /* a finding's, or "crash" or "timeout" */
    const char *reason;
    const char *only; /* a pattern for the drivers that it holds for, or NULL for all */
    size_t deviation; /* in baseline.model, or NO_DEVIATION */
    int line;
};

struct listed_case {
    const char *name;
    size_t entry;
    struct fingerprint fingerprint;
};

struct baseline {
    struct arena arena;
    const char *text; /* the whole file, which an update keeps but for its header */
    struct baseline_entry *entries;
    size_t entry_count, entry_capacity;
    struct listed_case *cases; /* in order of name */
    size_t case_count, case_capacity;
    struct model model;
};

bool baseline_entry_holds(const struct baseline_entry *entry, struct baseline_target target);

/* The first entry that states this deviation of baseline.model. */
const struct baseline_entry *baseline_entry_of(const struct baseline *baseline, size_t deviation);

/* A case's first listing and its further ones, then NULL. */
const struct listed_case *baseline_find_case(const struct baseline *baseline, const char *name);
const struct listed_case *baseline_next_listing(const struct baseline *baseline,
                                                const struct listed_case *listed);

/* As a case's note in the results, from which --update-baseline reads it back. */
const char *fingerprint_note(struct fingerprint fingerprint, struct arena *arena);
bool fingerprint_from_note(const char *note, struct fingerprint *fingerprint);

#endif
