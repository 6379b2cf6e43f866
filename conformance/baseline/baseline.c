/* A baseline beside finished results: what it lists, what has gone, and what it should gain. */
#include "conformance/baseline/baseline_entry.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/util/output.h"
#include "conformance/util/text.h"

static const char note_middle[] = " wrong, by a total of ";

const char *fingerprint_note(struct fingerprint fingerprint, struct arena *arena)
{
    return arena_printf(arena, "%zu%s%.7g", fingerprint.wrong, note_middle,
                        fingerprint.total_error);
}

bool fingerprint_from_note(const char *note, struct fingerprint *fingerprint)
{
    const char *middle = note ? strstr(note, note_middle) : NULL;
    if (middle) {
        *fingerprint = (struct fingerprint){strtoul(note, NULL, 10),
                                            strtod(middle + strlen(note_middle), NULL)};
    }
    return middle != NULL;
}

const struct listed_case *baseline_find_case(const struct baseline *baseline, const char *name)
{
    size_t low = 0, high = baseline->case_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(baseline->cases[middle].name, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const bool found = low < baseline->case_count && strcmp(baseline->cases[low].name, name) == 0;
    return found ? &baseline->cases[low] : NULL;
}

bool baseline_entry_holds(const struct baseline_entry *entry, struct baseline_target target)
{
    char both[1024];
    snprintf(both, sizeof both, "%s, %s", target.renderer ? target.renderer : "",
             target.version ? target.version : "");
    return !entry->only || fnmatch(entry->only, both, FNM_CASEFOLD) == 0;
}

static struct baseline_target target_of(const struct results *results)
{
    return (struct baseline_target){results->driver.renderer, results->driver.version};
}

bool baseline_lists_accident(const struct baseline *baseline, struct baseline_target target,
                             const char *case_name, enum verdict verdict)
{
    for (const struct listed_case *listed = baseline_find_case(baseline, case_name); listed;
         listed = baseline_next_listing(baseline, listed)) {
        const struct baseline_entry *entry = &baseline->entries[listed->entry];
        if (strcmp(entry->id, verdict_name(verdict)) == 0 && baseline_entry_holds(entry, target)) {
            return true;
        }
    }
    return false;
}

const struct listed_case *baseline_next_listing(const struct baseline *baseline,
                                                const struct listed_case *listed)
{
    const struct listed_case *next = listed + 1;
    const bool same =
        next < baseline->cases + baseline->case_count && strcmp(next->name, listed->name) == 0;
    return same ? next : NULL;
}

static bool has_shown(const struct baseline *baseline, const char *id,
                      const struct results *results)
{
    for (size_t i = 0; i < results->finding_count; i++) {
        if (results->findings[i].known && strcmp(results->findings[i].id, id) == 0) {
            return true;
        }
    }
    for (enum verdict verdict = VERDICT_CRASH; verdict <= VERDICT_TIMEOUT; verdict++) {
        for (size_t i = 0; strcmp(id, verdict_name(verdict)) == 0 && i < results->case_count; i++) {
            const struct case_result *result = &results->cases[i];
            if (result->verdict == VERDICT_KNOWN &&
                baseline_lists_accident(baseline, target_of(results), result->name, verdict)) {
                return true;
            }
        }
    }
    return false;
}

static bool is_noted(const struct results *results, const char *id)
{
    for (size_t i = 0; i < results->gone_count; i++) {
        if (strcmp(results->gone[i], id) == 0) {
            return true;
        }
    }
    return false;
}

bool baseline_note_gone(const struct baseline *baseline, struct results *results,
                        struct error *error)
{
    for (size_t i = 0; i < baseline->entry_count; i++) {
        const char *id = baseline->entries[i].id;
        if (!baseline_entry_holds(&baseline->entries[i], target_of(results)) ||
            is_noted(results, id) || has_shown(baseline, id, results)) {
            continue;
        }
        id = arena_string(&results->arena, id);
        if (!id || !ARRAY_RESERVE(results->gone, results->gone_capacity, results->gone_count + 1)) {
            return error_no_memory(error);
        }
        results->gone[results->gone_count++] = id;
    }
    return true;
}

static void write_heading(const char *id, const char *what, const struct results *results,
                          FILE *stream)
{
    fprintf(stream, "\n[%s]\nreason = Not yet reviewed: %s. Seen on ", id, what);
    text_write_plain(results->driver.renderer, false, stream);
    fputs(", ", stream);
    text_write_plain(results->driver.version, false, stream);
    fputs(".\n", stream);
}

static void write_finding(const struct results *results, size_t index, FILE *stream)
{
    const struct finding *finding = &results->findings[index];
    write_heading(finding->id, finding->formula ? finding->diagnosis : finding->title, results,
                  stream);
    for (size_t i = 0; i < results->case_count; i++) {
        const struct case_result *result = &results->cases[i];
        struct fingerprint fingerprint;
        if (result->finding == (int32_t)index &&
            fingerprint_from_note(result->note, &fingerprint)) {
            fprintf(stream, "case = %s %zu %.7g\n", result->name, fingerprint.wrong,
                    fingerprint.total_error);
        }
    }
}

static void write_accidents(const struct results *results, enum verdict verdict, FILE *stream)
{
    bool first = true;
    for (size_t i = 0; i < results->case_count; i++) {
        if (results->cases[i].verdict == verdict) {
            if (first) {
                write_heading(verdict_name(verdict), "the driver does not finish these cases",
                              results, stream);
            }
            first = false;
            fprintf(stream, "case = %s\n", results->cases[i].name);
        }
    }
}

bool baseline_update(const char *path, const struct baseline *old, const struct results *results,
                     struct error *error)
{
    struct output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    if (old) {
        fputs(old->text, output.stream);
        fputs(old->text[strlen(old->text) - 1] == '\n' ? "" : "\n", output.stream);
    } else {
        fprintf(output.stream, "%s %d\n", BASELINE_HEADER, BASELINE_FORMAT);
    }
    for (size_t i = 0; i < results->finding_count; i++) {
        if (!results->findings[i].known) {
            write_finding(results, i, output.stream);
        }
    }
    write_accidents(results, VERDICT_CRASH, output.stream);
    write_accidents(results, VERDICT_TIMEOUT, output.stream);
    return output_commit(&output, error);
}
