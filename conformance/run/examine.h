/* Judging cases and finding their causes on an open driver: the work that a worker process does. */
#ifndef RUN_EXAMINE_H
#define RUN_EXAMINE_H

#include "conformance/baseline/baseline.h"
#include "conformance/diagnose/model/model.h"
#include "conformance/drivers/driver.h"
#include "conformance/reduce/caution.h"
#include "conformance/run/examination.h"

struct examiner;

/* baseline may be NULL. Both must outlive the examiner. */
struct examiner *examiner_new(struct driver *driver, const struct baseline *baseline);
void examiner_free(struct examiner *examiner);

/* The model of the driver that the functions below use. The caller keeps it up to date. */
struct model *examiner_model(struct examiner *examiner);

/*
 * Runs the cases, many to a framebuffer, and adds their case results, totals, scenes and bare
 * findings to `results`. What it says of a case depends on the model, and on no other case.
 */
bool examine_cases(struct examiner *examiner, const struct case_source *source,
                   struct examination *examination, struct results *results, struct error *error);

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
