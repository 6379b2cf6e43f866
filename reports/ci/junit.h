/* JUnit XML, for the test viewers of CI systems. */
#ifndef REPORTS_CI_JUNIT_H
#define REPORTS_CI_JUNIT_H

#include <stdio.h>

#include "conformance/results/results.h"

/* JUnit XML with a testcase for each case. Known deviations appear as skipped. */
void junit_write(const struct results *results, FILE *stream);

#endif
