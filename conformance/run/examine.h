/* Judging cases and finding their causes on an open driver: the work that a worker process does. */
#ifndef RUN_EXAMINE_H
#define RUN_EXAMINE_H

#include "conformance/baseline/baseline.h"
#include "conformance/diagnose/model/model.h"
#include "conformance/drivers/driver.h"
#include "conformance/reduce/caution.h"
#include "conformance/run/examination.h"
#include "conformance/run/wire.h"

struct examiner;

/* It lasts until the process ends. baseline may be NULL. The model may be filled in later, once. */
struct examiner *examiner_new(struct driver *driver, const struct baseline *baseline,
                              const struct model *model);

/*
 * Runs the cases, many to a framebuffer, and adds their case results, totals, scenes and bare
 * findings to `results`. What it says of a case depends on the model, and on no other case.
 * `record` may be NULL. Else the observations are written to it, or read from it and not drawn.
 */
bool examine_cases(struct examiner *examiner, const struct case_source *source,
                   struct examination *examination, struct wire *record, struct results *results,
                   struct error *error);

/*
 * Fills in a bare finding from its example: the measured term, the reproducers and the picture.
 * Their memory comes from `arena`.
 */
bool examine_finding(struct examiner *examiner, const struct case_source *source,
                     enum caution caution, struct finding *finding, struct arena *arena,
                     struct error *error);

/* Measures the terms along their variables, and adds the plots to `results`. */
bool examine_terms(struct examiner *examiner, struct results *results, struct error *error);

#endif
