/* Reads the runs to compare, and words their changes. */
#include "reports/common/comparison.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/results/file.h"

const struct change_look change_looks[CHANGE_KIND_COUNT] = {
    [CHANGE_REGRESSION] = {"regression", STATUS_FAIL},
    [CHANGE_FIX] = {"fixed", STATUS_PASS},
    [CHANGE_CAUSE] = {"other cause", STATUS_KNOWN},
    [CHANGE_NEW_FAILURE] = {"new, failing", STATUS_KNOWN},
    [CHANGE_SKIPPED] = {"now skipped", STATUS_UNTESTED},
    [CHANGE_MISSING] = {"missing", STATUS_UNTESTED},
    [CHANGE_NEW_PASS] = {"new, passing", STATUS_UNTESTED},
};

bool comparison_add(struct run_comparison *comparison, const char *path, struct error *error)
{
    if (comparison->count == COMPARED_RUN_LIMIT) {
        return error_set(error, ERROR_INPUT, "at most %d runs can be compared at once",
                         COMPARED_RUN_LIMIT);
    }
    struct compared_run *run = &comparison->runs[comparison->count];
    *run = (struct compared_run){.path = path, .letter = {(char)('A' + comparison->count)}};
    comparison->count++;
    if (!results_read(path, &run->results, error)) {
        return false;
    }
    results_summarize(&run->results, &run->summary);
    return comparison->count == 1 ||
           changes_find(&comparison->runs[0].results, &run->results, &run->changes, error);
}

void comparison_free(struct run_comparison *comparison)
{
    for (size_t i = 0; i < comparison->count; i++) {
        results_free(&comparison->runs[i].results);
        free(comparison->runs[i].changes.list);
    }
    comparison->count = 0;
}

static size_t count_changes(const struct run_comparison *comparison, enum change_kind kind)
{
    size_t count = 0;
    for (size_t i = 1; i < comparison->count; i++) {
        count += comparison->runs[i].changes.cases[kind];
    }
    return count;
}

static const struct compared_run *find_stranger(const struct run_comparison *comparison)
{
    for (size_t i = 1; i < comparison->count; i++) {
        if (comparison->runs[i].changes.shared == 0) {
            return &comparison->runs[i];
        }
    }
    return NULL;
}

enum status comparison_status(const struct run_comparison *comparison)
{
    if (count_changes(comparison, CHANGE_REGRESSION)) {
        return STATUS_FAIL;
    }
    return find_stranger(comparison) ? STATUS_UNTESTED : STATUS_PASS;
}

struct phrase comparison_verdict(const struct run_comparison *comparison)
{
    if (comparison_status(comparison) == STATUS_UNTESTED) {
        return phrase_printf("A and %s judged no case in common, so they show no change.",
                             find_stranger(comparison)->letter);
    }
    const size_t regressions = count_changes(comparison, CHANGE_REGRESSION);
    const size_t fixes = count_changes(comparison, CHANGE_FIX);
    return phrase_printf("Against A, %s regressed and %s fixed.",
                         regressions ? phrase_counted(regressions, "case").text : "no case",
                         fixes == 0   ? "none was"
                         : fixes == 1 ? "1 was"
                                      : phrase_printf("%s were", phrase_count(fixes).text).text);
}

size_t comparison_cautions(const struct run_comparison *comparison, const struct compared_run *run,
                           struct phrase cautions[CAUTION_LIMIT])
{
    const struct results *first = &comparison->runs[0].results, *results = &run->results;
    const size_t *cases = run->changes.cases;
    const size_t lost = cases[CHANGE_SKIPPED] + cases[CHANGE_MISSING];
    const size_t gained = cases[CHANGE_NEW_PASS] + cases[CHANGE_NEW_FAILURE];
    size_t count = 0;
    if (*phrase_extent(results).text) {
        cautions[count++] = phrase_extent(results);
    }
    if (lost || gained) {
        cautions[count++] = phrase_printf(
            "It shares %s with A; %s judged only in A, and %s only in %s.",
            phrase_counted(run->changes.shared, "judged case").text,
            phrase_printf("%s %s", phrase_count(lost).text, lost == 1 ? "was" : "were").text,
            phrase_count(gained).text, run->letter);
    }
    if (strcmp(first->run.glitmus_version, results->run.glitmus_version) != 0) {
        cautions[count++] = phrase_printf("It comes from glitmus %s, and A from %s.",
                                          results->run.glitmus_version, first->run.glitmus_version);
    }
    if (first->driver.color_bits != results->driver.color_bits) {
        cautions[count++] = phrase_printf(
            "It was read at %d bits a channel, and A at %d: fewer bits hide small errors.",
            results->driver.color_bits, first->driver.color_bits);
    }
    return count;
}

static struct phrase phrase_cause(const struct finding *finding, const struct case_result *result)
{
    if (finding) {
        return phrase_printf("%s: %s", term_infos[finding->term].name, finding_title(finding));
    }
    return phrase_printf("%s%s%s", verdict_name(result->verdict), result->note ? ": " : "",
                         text_or(result->note, ""));
}

struct phrase phrase_change(const struct change *change)
{
    switch (change->kind) {
    case CHANGE_MISSING:
        return phrase_printf("judged in A, and not in this run");
    case CHANGE_NEW_PASS:
        return phrase_printf("judged in this run, and not in A");
    default:
        return phrase_cause(change->finding, change->example);
    }
}

struct phrase phrase_former_cause(const struct change *change)
{
    if (!change->former) {
        return (struct phrase){""};
    }
    const struct phrase cause = phrase_cause(change->former_finding, change->former);
    return change->former_finding
               ? phrase_printf("%.170s (%s)", cause.text, change->former_finding->id)
               : cause;
}

struct phrase phrase_term_changes(const struct changes *changes, enum term term)
{
    const size_t worse = changes->term_regressions[term], better = changes->term_fixes[term];
    return phrase_printf("%s%s%s%s%s", worse ? "+" : "", worse ? phrase_count(worse).text : "",
                         worse && better ? " " : "", better ? "-" : "",
                         better ? phrase_count(better).text : "");
}
