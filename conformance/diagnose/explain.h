/* The evidence for a finding: reproducers, the driver's own value of the term, and a picture. */
#ifndef DIAGNOSE_EXPLAIN_H
#define DIAGNOSE_EXPLAIN_H

#include "conformance/diagnose/blame.h"

/*
 * Adds the evidence from this failing case to a finding that is already described. Its memory comes
 * from `arena`. It adds nothing if the case passes this time.
 */
bool explain_finding(struct blamer *blamer, struct test_case *example, struct finding *finding,
                     struct arena *arena, struct error *error);

/* The worst sample of a failing case, named for people. False when memory runs out. */
bool explain_sample(const struct outcome *outcome, struct arena *arena,
                    struct comparison *comparison);

#endif
