/* Counts, sorts and frees the results of a run. */
#include "conformance/results/results.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[VERDICT_COUNT] = {
        [VERDICT_PASS] = "pass", [VERDICT_FAIL] = "fail",   [VERDICT_KNOWN] = "known",
        [VERDICT_SKIP] = "skip", [VERDICT_CRASH] = "crash", [VERDICT_TIMEOUT] = "timeout",
    };
    return names[verdict];
}

bool verdict_unexpected(enum verdict verdict)
{
    return verdict == VERDICT_FAIL || verdict == VERDICT_CRASH || verdict == VERDICT_TIMEOUT;
}

bool case_is_accident(const struct case_result *result)
{
    return result->verdict == VERDICT_CRASH || result->verdict == VERDICT_TIMEOUT ||
           (result->verdict == VERDICT_KNOWN && result->finding == NO_FINDING);
}

void results_summarize(const struct results *results, struct summary *summary)
{
    *summary = (struct summary){0};
    for (size_t i = 0; i < results->case_count; i++) {
        const struct case_result *result = &results->cases[i];
        summary->verdicts[result->verdict]++;
        if (result->finding == NO_FINDING) {
            continue;
        }
        const enum term term = results->findings[result->finding].term;
        summary->term_fail[term] += result->verdict == VERDICT_FAIL;
        summary->term_known[term] += result->verdict == VERDICT_KNOWN;
    }
}

bool results_unexpected(const struct results *results)
{
    for (size_t i = 0; i < results->case_count; i++) {
        if (verdict_unexpected(results->cases[i].verdict)) {
            return true;
        }
    }
    return false;
}

bool results_has_finding(const struct results *results, const char *id)
{
    for (size_t i = 0; i < results->finding_count; i++) {
        if (results->findings[i].involved > 0 && strcmp(results->findings[i].id, id) == 0) {
            return true;
        }
    }
    return false;
}

void sample_totals_add(struct sample_totals *sum, const struct sample_totals *part)
{
    sum->compared += part->compared;
    sum->undefined += part->undefined;
    sum->too_wide += part->too_wide;
    sum->checks += part->checks;
    for (enum term term = 0; term < TERM_COUNT; term++) {
        sum->terms[term].samples += part->terms[term].samples;
        sum->terms[term].confirmed += part->terms[term].confirmed;
        sum->terms[term].max_error = fmax(sum->terms[term].max_error, part->terms[term].max_error);
    }
}

size_t picture_area(const struct picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height;
}

static int compare_cases(const void *a, const void *b)
{
    const struct case_result *left = a, *right = b;
    return (left->index > right->index) - (left->index < right->index);
}

static int compare_scenes(const void *a, const void *b)
{
    const struct scene_result *left = a, *right = b;
    return strcmp(left->name, right->name);
}

struct placed_finding {
    struct finding finding;
    size_t old_index;
};

static int compare_findings(const void *a, const void *b)
{
    const struct finding *left = &((const struct placed_finding *)a)->finding;
    const struct finding *right = &((const struct placed_finding *)b)->finding;
    if (left->known != right->known) {
        return left->known ? 1 : -1;
    }
    if (left->cases != right->cases) {
        return left->cases > right->cases ? -1 : 1;
    }
    if (left->involved != right->involved) {
        return left->involved > right->involved ? -1 : 1;
    }
    return strcmp(left->id, right->id);
}

static void sort_findings(struct results *results, struct placed_finding *placed,
                          int32_t *new_indices)
{
    size_t kept = 0;
    for (size_t i = 0; i < results->finding_count; i++) {
        new_indices[i] = NO_FINDING;
        struct finding *finding = &results->findings[i];
        if (finding->involved < finding->cases) {
            finding->involved = finding->cases;
        }
        if (finding->involved > 0 || finding->contradicting > 0) {
            placed[kept++] = (struct placed_finding){*finding, i};
        }
    }
    qsort(placed, kept, sizeof *placed, compare_findings);
    for (size_t i = 0; i < kept; i++) {
        results->findings[i] = placed[i].finding;
        new_indices[placed[i].old_index] = (int32_t)i;
    }
    results->finding_count = kept;
    for (size_t i = 0; i < results->case_count; i++) {
        if (results->cases[i].finding != NO_FINDING) {
            results->cases[i].finding = new_indices[results->cases[i].finding];
        }
    }
}

static bool cases_are_sorted(const struct results *results)
{
    for (size_t i = 1; i < results->case_count; i++) {
        if (results->cases[i - 1].index > results->cases[i].index) {
            return false;
        }
    }
    return true;
}

bool results_sort(struct results *results, struct error *error)
{
    struct placed_finding *placed = calloc(results->finding_count + 1, sizeof *placed);
    int32_t *new_indices = calloc(results->finding_count + 1, sizeof *new_indices);
    const bool allocated = placed && new_indices;
    if (allocated) {
        sort_findings(results, placed, new_indices);
    }
    free(placed);
    free(new_indices);
    if (!cases_are_sorted(results)) {
        qsort(results->cases, results->case_count, sizeof *results->cases, compare_cases);
    }
    if (results->scene_count > 1) {
        qsort(results->scenes, results->scene_count, sizeof *results->scenes, compare_scenes);
    }
    return allocated || error_no_memory(error);
}

void results_free(struct results *results)
{
    arena_free(&results->arena);
    free(results->cases);
    free(results->findings);
    free(results->plots);
    free(results->scenes);
    free(results->gone);
    *results = (struct results){0};
}
