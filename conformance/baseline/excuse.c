/* Matches failing cases against a baseline's lists of cases. */
#include "conformance/baseline/excuse.h"

#include <math.h>

static struct fingerprint measure_failure(const struct outcome *outcome, double *tolerance)
{
    struct fingerprint fingerprint = {0};
    double widths = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        const struct observation *observation = &outcome->observations[i];
        if (judge_sample(sample, observation)) {
            continue;
        }
        fingerprint.wrong++;
        for (int c = 0; c < sample->count; c++) {
            const double error = fabs(observation->values[c] - sample->expected[c].value);
            fingerprint.total_error += isfinite(error) ? error : 1;
            widths += (sample->expected[c].high - sample->expected[c].low) / 2;
        }
    }
    /* The total is stored to seven digits. */
    *tolerance = widths + 1e-6 * fingerprint.total_error;
    return fingerprint;
}

struct fingerprint fingerprint_of(const struct outcome *outcome)
{
    double tolerance = 0;
    return measure_failure(outcome, &tolerance);
}

bool fingerprint_matches(const struct outcome *outcome, struct fingerprint fingerprint)
{
    double tolerance = 0;
    const struct fingerprint seen = measure_failure(outcome, &tolerance);
    return seen.wrong == fingerprint.wrong &&
           fabs(seen.total_error - fingerprint.total_error) <= tolerance;
}

const struct baseline_entry *baseline_listing(const struct baseline *baseline,
                                              const struct outcome *outcome)
{
    for (const struct listed_case *listed = baseline_find_case(baseline, outcome->test->name);
         listed; listed = baseline_next_listing(baseline, listed)) {
        if (fingerprint_matches(outcome, listed->fingerprint)) {
            return &baseline->entries[listed->entry];
        }
    }
    return NULL;
}
