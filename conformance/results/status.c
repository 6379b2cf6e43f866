/* Derives the status of a term or of a run from the results. */
#include "conformance/results/status.h"

const char *status_name(enum status status)
{
    static const char *const names[STATUS_COUNT] = {
        [STATUS_UNTESTED] = "untested", [STATUS_PASS] = "pass", [STATUS_HIDDEN] = "hidden",
        [STATUS_KNOWN] = "known",       [STATUS_FAIL] = "fail",
    };
    return names[status];
}

enum status term_status(const struct results *results, enum term term)
{
    bool known = false, spoilt = false;
    for (size_t i = 0; i < results->finding_count; i++) {
        spoilt |= results->findings[i].hides >> term & 1;
        if (results->findings[i].term != term) {
            continue;
        }
        if (!results->findings[i].known) {
            return STATUS_FAIL;
        }
        known = true;
    }
    if (known) {
        return STATUS_KNOWN;
    }
    const struct term_totals *totals = &results->totals.terms[term];
    if (totals->samples == 0) {
        return STATUS_UNTESTED;
    }
    return totals->confirmed || !spoilt ? STATUS_PASS : STATUS_HIDDEN;
}

enum status run_status(const struct results *results, const struct summary *summary)
{
    const size_t *verdicts = summary->verdicts;
    if (verdicts[VERDICT_FAIL] || verdicts[VERDICT_CRASH] || verdicts[VERDICT_TIMEOUT]) {
        return STATUS_FAIL;
    }
    if (!results->run.complete || verdicts[VERDICT_SKIP] == results->case_count) {
        return STATUS_UNTESTED;
    }
    return verdicts[VERDICT_KNOWN] ? STATUS_KNOWN : STATUS_PASS;
}

bool finding_hides(const struct results *results, const struct finding *finding, enum term term)
{
    return (finding->hides >> term & 1) && term_status(results, term) == STATUS_HIDDEN;
}
