/* A finding as a bug report in Markdown, to paste into a tracker. */
#ifndef REPORTS_MARKDOWN_BUG_REPORT_H
#define REPORTS_MARKDOWN_BUG_REPORT_H

#include "conformance/results/results.h"

/* The caller frees it. NULL when memory runs out. */
char *bug_report_text(const struct results *results, const struct finding *finding);

#endif
