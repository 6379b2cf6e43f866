/* Judging and blaming cases on an open driver: the work that a worker process does. */
#ifndef RUN_EXAMINE_H
#define RUN_EXAMINE_H

#include "conformance/baseline/baseline.h"
#include "conformance/drivers/driver.h"
#include "conformance/results/results.h"

enum examine_depth {
    EXAMINE_BLAME,   /* judge, and probe each failure for its cause */
    EXAMINE_VERDICT, /* judge only: for a case whose probes crash the driver */
};

struct examiner;

/* baseline may be NULL. Both must outlive the examiner. */
struct examiner *examiner_new(struct driver *driver, const struct baseline *baseline);
void examiner_free(struct examiner *examiner);

/*
 * Runs the cases with these indices, many to a framebuffer, and adds their case results, totals,
 * scenes and bare findings to `results`. What it says of a case does not depend on the others.
 */
bool examine_cases(struct examiner *examiner, const struct case_source *source,
                   const uint32_t *indices, size_t count, enum examine_depth depth,
                   struct results *results, struct error *error);

/*
 * Fills in a bare finding from its example: the measured term, the reproducers and the picture.
 * Their memory comes from `arena`.
 */
bool examine_finding(struct examiner *examiner, const struct case_source *source,
                     struct finding *finding, struct arena *arena, struct error *error);

/* Measures the terms along their variables, and adds the plots to `results`. */
bool examine_terms(struct examiner *examiner, struct results *results, struct error *error);

#endif
