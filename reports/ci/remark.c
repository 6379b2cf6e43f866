/* Names a case's finding, or gives its note. */
#include "reports/ci/remark.h"

#include <stdio.h>

void remark_on_case(const struct results *results, const struct case_result *result,
                    char remark[REMARK_SIZE])
{
    if (result->finding == NO_FINDING) {
        snprintf(remark, REMARK_SIZE, "%s", result->note ? result->note : "");
        return;
    }
    const struct finding *finding = &results->findings[result->finding];
    snprintf(remark, REMARK_SIZE, "%s%s%s", finding->id, finding->title ? ": " : "",
             finding->title ? finding->title : "");
}
