/* The line about a case that every CI format carries. */
#ifndef REPORTS_CI_REMARK_H
#define REPORTS_CI_REMARK_H

#include "conformance/results/results.h"

enum { REMARK_SIZE = 600 };

/* Why a case has its verdict, in a few words: its finding, or its note. Empty for a plain pass. */
void remark_on_case(const struct results *results, const struct case_result *result,
                    char remark[REMARK_SIZE]);

#endif
