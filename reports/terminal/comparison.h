/* Several runs side by side, for people at a terminal. */
#ifndef REPORTS_TERMINAL_COMPARISON_H
#define REPORTS_TERMINAL_COMPARISON_H

#include <stdio.h>

#include "reports/common/comparison.h"

void terminal_write_comparison(const struct run_comparison *comparison, FILE *stream);

#endif
