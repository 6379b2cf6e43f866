/* What goes with a finding: its reproducers, the driver's own value of the term, and a picture. */
#ifndef REDUCE_REPRODUCER_H
#define REDUCE_REPRODUCER_H

#include "conformance/diagnose/model/model.h"
#include "conformance/drivers/driver.h"
#include "conformance/reduce/caution.h"
#include "conformance/results/results.h"

/* A finding whose example does not fail like that in a new context is left as it is. */
bool reproduce_finding(struct driver *driver, const struct model *model, struct test_case *example,
                       enum caution caution, struct finding *finding, struct arena *arena,
                       struct error *error);

/* As a case file. NULL when memory runs out. */
const char *case_text(const struct test_case *test, struct arena *arena);

#endif
