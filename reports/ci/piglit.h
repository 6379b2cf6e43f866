/* piglit's result protocol and profiles, which deqp-runner reads too. */
#ifndef REPORTS_CI_PIGLIT_H
#define REPORTS_CI_PIGLIT_H

#include <stdio.h>

#include "conformance/calls/case.h"
#include "conformance/results/results.h"

/* In rising order of what wins when they are merged. */
enum piglit_status { PIGLIT_SKIP, PIGLIT_PASS, PIGLIT_WARN, PIGLIT_FAIL };

enum piglit_status piglit_status_of(enum verdict verdict);

void piglit_write_subtest_list(const struct case_source *source, FILE *stream);
void piglit_write_subtest(const struct results *results, const struct case_result *result,
                          FILE *stream);
void piglit_write_result(enum piglit_status status, FILE *stream);

/*
 * A profile with a test for each group of cases: those whose names agree up to the first dot. The
 * test's command is `words` and the filters that select the group.
 */
bool piglit_write_profile(const struct case_source *source, const char *const *words,
                          size_t word_count, FILE *stream, struct error *error);

#endif
