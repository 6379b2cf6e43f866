/* Pages that are one self-contained file each, of under 5 MB. */
#ifndef HTML_HTML_H
#define HTML_HTML_H

#include "reports/common/comparison.h"

bool html_write_report(const struct results *results, const char *path, struct error *error);
bool html_write_comparison(const struct run_comparison *comparison, const char *path,
                           struct error *error);

#endif
