/* Picks cases by level, API and name. */
#include "conformance/language/selection.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#define GLOB_CHARACTERS "*?[\\"

enum reach { REACHES_NONE, REACHES_SOME, REACHES_ALL };

struct family *family_that_begins(const struct words *words, const char *name, size_t *length)
{
    while (name[*length]) {
        *length += 1 + strcspn(name + *length + 1, ".");
        const struct word *word = words_find(words, name, *length);
        if (word && word->family) {
            return word->family;
        }
    }
    return NULL;
}

static bool add_run(struct selected *selected, const struct family *family, size_t first,
                    size_t count, struct error *error)
{
    struct run *last = selected->run_count ? &selected->runs[selected->run_count - 1] : NULL;
    if (selected->run_count && last->family == family && last->first + last->count == first) {
        last->count += (uint32_t)count;
        return true;
    }
    if (!ARRAY_RESERVE(selected->runs, selected->capacity, selected->run_count + 1)) {
        return error_no_memory(error);
    }
    selected->runs[selected->run_count++] =
        (struct run){family, (uint32_t)first, (uint32_t)count, 0};
    return true;
}

static bool is_eligible(const struct family *family, const struct selection *selection)
{
    return family->level <= selection->level &&
           (!selection->api || family->routine.api == selection->api);
}

static bool add_named(struct selected *selected, const struct selection *selection,
                      const char *name, const struct words *words, struct error *error)
{
    size_t length = 0;
    size_t index = 0;
    for (struct family *family; (family = family_that_begins(words, name, &length));) {
        if (!is_eligible(family, selection)) {
            continue;
        }
        if (!family_count(family, error)) {
            return false;
        }
        if (family_find(family, name + length, &index)) {
            return add_run(selected, family, index, 1, error);
        }
    }
    return true;
}

/* What can be told about a family's cases from its name alone. */
static enum reach reach_of(const char *glob, const struct family *family)
{
    char prefix[CASE_NAME_SIZE + 1];
    const size_t length = (size_t)snprintf(prefix, sizeof prefix, "%s%s", family->name,
                                           family->routine.axis_count ? "." : "");
    const size_t plain = strcspn(glob, GLOB_CHARACTERS);
    if (strncmp(glob, prefix, plain < length ? plain : length) != 0) {
        return REACHES_NONE;
    }
    const size_t end = strlen(glob);
    const bool open_ended = glob[end - 1] == '*' && !strchr(glob, '\\');
    return open_ended && fnmatch(glob, prefix, 0) == 0 ? REACHES_ALL : REACHES_SOME;
}

static bool add_matches(struct selected *selected, struct family *family, const char *glob,
                        struct error *error)
{
    const enum reach reach = reach_of(glob, family);
    if (reach == REACHES_NONE) {
        return true;
    }
    if (!family_count(family, error)) {
        return false;
    }
    if (reach == REACHES_ALL) {
        return add_run(selected, family, 0, family->count, error);
    }
    for (size_t i = 0; i < family->count; i++) {
        char name[CASE_NAME_SIZE];
        family_name(family, i, name);
        if (fnmatch(glob, name, 0) == 0 && !add_run(selected, family, i, 1, error)) {
            return false;
        }
    }
    return true;
}

static int compare_runs(const void *first, const void *second)
{
    const struct run *a = first;
    const struct run *b = second;
    if (a->family != b->family) {
        return a->family->number < b->family->number ? -1 : 1;
    }
    return (a->first > b->first) - (a->first < b->first);
}

/* Puts the runs in file order, joins those that overlap, and numbers the cases. */
static void merge_runs(struct selected *selected)
{
    if (selected->run_count) {
        qsort(selected->runs, selected->run_count, sizeof *selected->runs, compare_runs);
    }
    struct run *last = NULL;
    for (size_t i = 0; i < selected->run_count; i++) {
        const struct run run = selected->runs[i];
        if (last && last->family == run.family && run.first <= last->first + last->count) {
            const uint32_t count = run.first + run.count - last->first;
            last->count = count > last->count ? count : last->count;
        } else {
            const size_t start = last ? last->start + last->count : 0;
            last = last ? last + 1 : selected->runs;
            *last = run;
            last->start = start;
        }
    }
    selected->run_count = last ? (size_t)(last - selected->runs) + 1 : 0;
    selected->source.count = last ? last->start + last->count : 0;
}

static const struct selected *selected_of(const struct case_source *source)
{
    return (const struct selected *)source;
}

static const struct run *run_holding(const struct case_source *source, size_t index)
{
    const struct run *run = selected_of(source)->runs;
    for (size_t count = selected_of(source)->run_count; count > 1; count -= count / 2) {
        run += run[count / 2].start <= index ? count / 2 : 0;
    }
    return run;
}

static bool get_case(const struct case_source *source, size_t index, struct test_case *out,
                     struct error *error)
{
    const struct run *run = run_holding(source, index);
    return family_expand(run->family, run->first + index - run->start, selected_of(source)->machine,
                         out, error);
}

static void name_case(const struct case_source *source, size_t index, char name[CASE_NAME_SIZE])
{
    const struct run *run = run_holding(source, index);
    family_name(run->family, run->first + index - run->start, name);
}

bool selected_make(struct selected *selected, const struct selection *selection,
                   struct family *families, const struct words *words, struct error *error)
{
    selected->source = (struct case_source){.get = get_case, .name = name_case};
    selected->run_count = 0;
    bool ok = true;
    for (size_t i = 0; ok && (i == 0 || i < selection->filter_count); i++) {
        const char *filter = selection->filter_count ? selection->filters[i] : "*";
        if (!strpbrk(filter, GLOB_CHARACTERS)) {
            ok = add_named(selected, selection, filter, words, error);
            continue;
        }
        for (struct family *family = families; ok && family; family = family->next) {
            ok = !is_eligible(family, selection) || add_matches(selected, family, filter, error);
        }
    }
    merge_runs(selected);
    return ok;
}
