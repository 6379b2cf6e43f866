#include "conformance/baseline/excuse.h"

#include <stdlib.h>

void excuser_free(struct excuser *excuser)
{
    free(excuser->predicted.samples);
    free(excuser->explained);
}

/* A wrong formula can lead to an overflow, say. That excuses only the value that it computed. */
static bool is_predicted(const struct sample *predicted, const struct observation *observation)
{
    struct sample defined = *predicted;
    defined.undefined = NULL;
    return judge_sample(&defined, observation) &&
           (!predicted->undefined || judge_width(predicted) <= JUDGE_TOO_WIDE);
}

/* Marks the wrong samples that these formulas predict together, and counts them off `left`. */
static bool explain(struct excuser *excuser, const struct outcome *outcome,
                    const struct formula_use *uses, size_t count, size_t *left, struct error *error)
{
    struct formula_lighter lighter = formula_lighter(uses, count);
    if (!predict_samples(outcome->test, excuser->capabilities, &lighter.base, &excuser->predicted,
                         error)) {
        return false;
    }
    for (size_t i = 0; i < outcome->count && i < excuser->predicted.count; i++) {
        if (!excuser->explained[i] &&
            is_predicted(&excuser->predicted.samples[i], &outcome->observations[i])) {
            excuser->explained[i] = true;
            --*left;
        }
    }
    return true;
}

static bool predicts_change(const struct excuser *excuser, const struct outcome *outcome,
                            size_t index)
{
    const struct sample *predicted = &excuser->predicted.samples[index];
    for (int c = 0; c < predicted->count; c++) {
        const struct glitmus_real *bounds = &outcome->samples[index].expected[c];
        if (predicted->expected[c].low != bounds->low ||
            predicted->expected[c].high != bounds->high) {
            return !(predicted->undefined && outcome->samples[index].undefined);
        }
    }
    return false;
}

static bool predicts_any_change(const struct excuser *excuser, const struct outcome *outcome)
{
    bool changes = false;
    for (size_t i = 0; i < outcome->count && i < excuser->predicted.count; i++) {
        changes = changes || predicts_change(excuser, outcome, i);
    }
    return changes;
}

/*
 * Whether a quirk shows hangs on timing within the driver, so each choice among those that touch
 * the case is tried, together with all the other formulas. The first choice is all of them.
 */
static bool explain_together(struct excuser *excuser, const struct outcome *outcome,
                             const struct formula_use *uses, size_t count, uint64_t quirks,
                             size_t *left, struct error *error)
{
    struct formula_use chosen[FORMULA_SET_SIZE];
    uint64_t omitted = 0;
    do {
        size_t chosen_count = 0;
        for (size_t i = 0; i < count; i++) {
            if (!(uses[i].formula->quirks & omitted)) {
                chosen[chosen_count++] = uses[i];
            }
        }
        if (!explain(excuser, outcome, chosen, chosen_count, left, error)) {
            return false;
        }
        omitted = (omitted - quirks) & quirks;
    } while (omitted != 0 && *left > 0);
    return true;
}

/* Under the clamp, formulas can change a colour together though none does alone. */
static bool find_last_needed(struct excuser *excuser, const struct outcome *outcome,
                             const struct formula_use *uses, size_t count, size_t index,
                             const struct formula_use **needed, struct error *error)
{
    for (size_t taken = 1; taken <= count && !*needed; taken++) {
        struct formula_lighter lighter = formula_lighter(uses, taken);
        if (!predict_samples(outcome->test, excuser->capabilities, &lighter.base,
                             &excuser->predicted, error)) {
            return false;
        }
        *needed = predicts_change(excuser, outcome, index) ? &uses[taken - 1] : NULL;
    }
    return true;
}

bool excuse_by_formulas(struct excuser *excuser, const struct outcome *outcome,
                        const struct formula_use *uses, size_t count,
                        const struct formula_use **chief, struct error *error)
{
    if (!ARRAY_RESERVE(excuser->explained, excuser->explained_capacity, outcome->count)) {
        return error_no_memory(error);
    }
    size_t left = 0;
    unsigned paths = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        excuser->explained[i] = judge_sample(&outcome->samples[i], &outcome->observations[i]);
        left += !excuser->explained[i];
        paths |= excuser->explained[i] ? 0 : 1U << outcome->samples[i].path;
    }
    const size_t worst = judge_worst(outcome);
    const struct formula_use *alone = NULL, *involved = NULL;
    uint64_t quirks = 0;
    for (size_t i = 0; i < count && left > 0; i++) {
        if (uses[i].path != (enum path)ANY_PATH && !(paths >> uses[i].path & 1)) {
            continue;
        }
        if (!explain(excuser, outcome, &uses[i], 1, &left, error)) {
            return false;
        }
        alone = !alone && excuser->explained[worst] ? &uses[i] : alone;
        involved = !involved && predicts_change(excuser, outcome, worst) ? &uses[i] : involved;
        quirks |= predicts_any_change(excuser, outcome) ? uses[i].formula->quirks : 0;
    }
    if (left > 0 && count > 1 &&
        !explain_together(excuser, outcome, uses, count, quirks, &left, error)) {
        return false;
    }
    if (left == 0 && !alone &&
        !find_last_needed(excuser, outcome, uses, count, worst, &involved, error)) {
        return false;
    }
    *chief = left > 0 ? NULL : alone ? alone : involved;
    return true;
}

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

static const struct baseline_entry *listing_entry(const struct outcome *outcome,
                                                  const struct baseline *baseline)
{
    for (const struct listed_case *listed = baseline_find_case(baseline, outcome->test->name);
         listed; listed = baseline_next_listing(baseline, listed)) {
        if (fingerprint_matches(outcome, listed->fingerprint)) {
            return &baseline->entries[listed->entry];
        }
    }
    return NULL;
}

bool excuse_by_baseline(struct excuser *excuser, const struct outcome *outcome,
                        const struct baseline *baseline, const struct baseline_entry **entry,
                        struct error *error)
{
    const struct formula_use *chief = NULL;
    *entry = listing_entry(outcome, baseline);
    if (*entry) {
        return true;
    }
    if (!excuse_by_formulas(excuser, outcome, baseline->formulas.uses, baseline->formulas.count,
                            &chief, error)) {
        return false;
    }
    for (size_t i = 0; chief && baseline->entries && i < baseline->entry_count; i++) {
        const struct formula_use use = baseline->entries[i].use;
        if (use.formula == chief->formula && use.path == chief->path) {
            *entry = &baseline->entries[i];
            break;
        }
    }
    return true;
}
