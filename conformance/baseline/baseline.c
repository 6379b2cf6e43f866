/* Looks things up in a baseline. */
#include "conformance/baseline/baseline_entry.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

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

const struct baseline_entry *baseline_entry_of(const struct baseline *baseline, size_t deviation)
{
    const struct baseline_entry *entry = baseline->entries;
    while (entry->deviation != deviation) {
        entry++;
    }
    return entry;
}
