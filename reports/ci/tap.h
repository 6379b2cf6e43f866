/* The Test Anything Protocol, as automake and prove read it. */
#ifndef REPORTS_CI_TAP_H
#define REPORTS_CI_TAP_H

#include <stdio.h>

#include "conformance/results/results.h"

/* A test point for each case. A known deviation is a TODO, and an incomplete run bails out. */
void tap_write(const struct results *results, FILE *stream);

void tap_bail_out(const char *reason, FILE *stream);

#endif
