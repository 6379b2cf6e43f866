/* Finds the entries of a baseline whose fault has been mended. */
#include <stdlib.h>
#include <string.h>

#include "conformance/baseline/baseline_entry.h"
#include "conformance/diagnose/model/predict.h"
#include "conformance/judge/batch.h"

struct witness {
    const struct capabilities *capabilities;
    struct test_case test;
    struct sample_list specified, predicted;
};

/* Whether a driver with these deviations could not have passed the case. */
static bool must_fail(struct witness *witness, const struct model *model, deviation_set use)
{
    struct model_lighter lighter;
    struct error ignored;
    model_lighter_init(&lighter, model, use);
    if (!predict_samples(&witness->test, witness->capabilities, &lighter.base, &witness->predicted,
                         &ignored) ||
        witness->predicted.count != witness->specified.count) {
        return false;
    }
    for (size_t i = 0; i < witness->specified.count; i++) {
        const struct sample *right = &witness->specified.samples[i],
                            *wrong = &witness->predicted.samples[i];
        for (int c = 0;
             c < right->count && !right->undefined && !wrong->undefined && !right->on_line; c++) {
            const struct glitmus_real a = right->expected[c], b = wrong->expected[c];
            /* An arbitrary value is not right by chance in case after case. */
            if (b.high < a.low || b.low > a.high ||
                (b.high - b.low >= 1 && a.high - a.low < JUDGE_TOO_WIDE)) {
                return true;
            }
        }
    }
    return false;
}

/* Leaves in *open those of its deviations that no passing case contradicts. */
static bool find_contradicted(const struct model *model, const struct case_source *source,
                              const struct results *results, struct witness *witness,
                              deviation_set *open, struct error *error)
{
    for (size_t i = 0; *open && i < results->case_count; i++) {
        if (results->cases[i].verdict != VERDICT_PASS) {
            continue;
        }
        if (!source->get(source, results->cases[i].index, &witness->test, error) ||
            !predict_samples(&witness->test, witness->capabilities,
                             &(struct lighter){.light = lighter_plain}, &witness->specified,
                             error)) {
            return false;
        }
        for (deviation_set rest = must_fail(witness, model, *open) ? *open : 0; rest;
             rest &= rest - 1) {
            *open &= must_fail(witness, model, rest & -rest) ? ~(rest & -rest) : *open;
        }
    }
    return true;
}

/* Each entry starts with the number of cases that it lists. */
static void count_off_passes(const struct baseline *baseline, const struct results *results,
                             size_t *left)
{
    for (size_t i = 0; baseline->case_count > 0 && i < results->case_count; i++) {
        for (const struct listed_case *listed =
                 baseline_find_case(baseline, results->cases[i].name);
             listed && results->cases[i].verdict == VERDICT_PASS;
             listed = baseline_next_listing(baseline, listed)) {
            left[listed->entry]--;
        }
    }
}

static bool note(struct results *results, const char *id, struct error *error)
{
    for (size_t i = 0; i < results->gone_count; i++) {
        if (strcmp(results->gone[i], id) == 0) {
            return true;
        }
    }
    if (!arena_keep_text(&results->arena, &id) ||
        !ARRAY_RESERVE(results->gone, results->gone_capacity, results->gone_count + 1)) {
        return error_no_memory(error);
    }
    results->gone[results->gone_count++] = id;
    return true;
}

static bool note_entries(const struct baseline *baseline, deviation_set mended,
                         struct results *results, struct error *error)
{
    size_t *left = calloc(baseline->entry_count + 1, sizeof *left);
    if (!left) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < baseline->case_count; i++) {
        left[baseline->cases[i].entry]++;
    }
    count_off_passes(baseline, results, left);
    bool going = true;
    for (size_t i = 0; going && i < baseline->entry_count; i++) {
        const struct baseline_entry *entry = &baseline->entries[i];
        const bool gone =
            entry->deviation == NO_DEVIATION ? left[i] == 0 : mended >> entry->deviation & 1;
        going = !gone || results_has_finding(results, entry->id) || note(results, entry->id, error);
    }
    free(left);
    return going;
}

bool baseline_note_gone(const struct baseline *baseline, const struct case_source *source,
                        const struct capabilities *capabilities, struct results *results,
                        struct error *error)
{
    const struct baseline_target target = {results->driver.renderer, results->driver.version};
    struct baseline *own = baseline_narrow(baseline, target, error);
    struct witness witness = {.capabilities = capabilities};
    deviation_set unseen = 0;
    for (size_t i = 0; own && i < own->model.count; i++) {
        unseen |=
            results_has_finding(results, baseline_entry_of(own, i)->id) ? 0 : DEVIATION_BIT(i);
    }
    deviation_set open = unseen;
    const bool noted = own &&
                       find_contradicted(&own->model, source, results, &witness, &open, error) &&
                       note_entries(own, unseen & ~open, results, error);
    call_list_free(&witness.test.calls);
    free(witness.specified.samples);
    free(witness.predicted.samples);
    baseline_free(own);
    return noted;
}
