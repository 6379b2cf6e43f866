/* Known deviations, by cause. docs/baselines.md describes the file. */
#ifndef BASELINE_BASELINE_H
#define BASELINE_BASELINE_H

#include "conformance/calls/api.h"
#include "conformance/results/results.h"

struct baseline;

/* The driver under test, as an entry's `only` sees it. */
struct baseline_target {
    const char *renderer, *version;
};

struct baseline *baseline_read(const char *path, struct error *error);
/* `name` is for messages. The bytes may be in any encoding that a case file may. */
struct baseline *baseline_parse(const char *name, const char *bytes, size_t size,
                                struct error *error);
/* A copy without the entries that are for other drivers. */
struct baseline *baseline_narrow(const struct baseline *baseline, struct baseline_target target,
                                 struct error *error);
void baseline_free(struct baseline *baseline);

/* True if the baseline lists this crash or time-out. */
bool baseline_lists_accident(const struct baseline *baseline, struct baseline_target target,
                             const char *case_name, enum verdict verdict);

/*
 * Fills results.gone with the entries whose fault is gone: no case needs them, and a case passes
 * that they say must fail. The results must be of these cases.
 */
bool baseline_note_gone(const struct baseline *baseline, const struct case_source *source,
                        const struct capabilities *capabilities, struct results *results,
                        struct error *error);

/* Writes the entries of `old` (or NULL) as they are, and one for each new deviation. */
bool baseline_update(const char *path, const struct baseline *old, const struct results *results,
                     struct error *error);

#endif
