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

bool lineup_add(struct lineup *lineup, const char *path, struct error *error)
{
    if (lineup->count == LINEUP_LIMIT) {
        return error_set(error, ERROR_INPUT, "at most %d runs can be compared at once",
                         LINEUP_LIMIT);
    }
    struct lineup_run *run = &lineup->runs[lineup->count];
    *run = (struct lineup_run){.path = path, .letter = {(char)('A' + lineup->count)}};
    lineup->count++;
    if (!results_read(path, &run->results, error)) {
        return false;
    }
    results_summarize(&run->results, &run->summary);
    return lineup->count == 1 ||
           changes_find(&lineup->runs[0].results, &run->results, &run->changes, error);
}

void lineup_free(struct lineup *lineup)
{
    for (size_t i = 0; i < lineup->count; i++) {
        results_free(&lineup->runs[i].results);
        free(lineup->runs[i].changes.list);
    }
    lineup->count = 0;
}

static size_t count_changes(const struct lineup *lineup, enum change_kind kind)
{
    size_t count = 0;
    for (size_t i = 1; i < lineup->count; i++) {
        count += lineup->runs[i].changes.cases[kind];
    }
    return count;
}

static const struct lineup_run *find_stranger(const struct lineup *lineup)
{
    for (size_t i = 1; i < lineup->count; i++) {
        if (lineup->runs[i].changes.shared == 0) {
            return &lineup->runs[i];
        }
    }
    return NULL;
}

enum status lineup_status(const struct lineup *lineup)
{
    if (count_changes(lineup, CHANGE_REGRESSION)) {
        return STATUS_FAIL;
    }
    return find_stranger(lineup) ? STATUS_UNTESTED : STATUS_PASS;
}

struct phrase lineup_verdict(const struct lineup *lineup)
{
    if (lineup_status(lineup) == STATUS_UNTESTED) {
        return phrase_printf("A and %s judged no case in common, so they show no change.",
                             find_stranger(lineup)->letter);
    }
    const size_t regressions = count_changes(lineup, CHANGE_REGRESSION);
    const size_t fixes = count_changes(lineup, CHANGE_FIX);
    return phrase_printf("Against A, %s regressed and %s fixed.",
                         regressions ? phrase_counted(regressions, "case").text : "no case",
                         fixes == 0   ? "none was"
                         : fixes == 1 ? "1 was"
                                      : phrase_printf("%s were", phrase_count(fixes).text).text);
}

size_t lineup_cautions(const struct lineup *lineup, const struct lineup_run *run,
                       struct phrase cautions[CAUTION_LIMIT])
{
    const struct results *first = &lineup->runs[0].results, *results = &run->results;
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

struct phrase phrase_change(const struct change *change)
{
    const struct case_result *example = change->example;
    if (change->finding) {
        return phrase_printf("%s: %s", term_infos[change->finding->term].name,
                             text_or(change->finding->title, change->finding->id));
    }
    switch (change->kind) {
    case CHANGE_MISSING:
        return phrase_printf("judged in A, and not in this run");
    case CHANGE_NEW_PASS:
        return phrase_printf("judged in this run, and not in A");
    default:
        return phrase_printf("%s%s%s", verdict_name(example->verdict), example->note ? ": " : "",
                             text_or(example->note, ""));
    }
}

struct phrase phrase_term_changes(const struct changes *changes, enum term term)
{
    const size_t worse = changes->term_regressions[term], better = changes->term_fixes[term];
    return phrase_printf("%s%s%s%s%s", worse ? "+" : "", worse ? phrase_count(worse).text : "",
                         worse && better ? " " : "", better ? "-" : "",
                         better ? phrase_count(better).text : "");
}
