/* Gathers case names from dEQP's patterns and lists. */
#include "tools/caselist.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "reports/ci/deqp.h"

static bool add_entry(struct caselist *list, const char *text, size_t length, struct error *error)
{
    if (length == 0) {
        return true;
    }
    const char *entry = arena_printf(&list->arena, "%.*s", (int)length, text);
    if (!entry || !ARRAY_RESERVE(list->names, list->name_capacity, list->name_count + 1) ||
        !ARRAY_RESERVE(list->patterns, list->pattern_capacity, list->pattern_count + 1)) {
        return error_no_memory(error);
    }
    if (strchr(entry, '*')) {
        list->patterns[list->pattern_count++] = entry;
    } else {
        list->names[list->name_count++] = (struct wanted_case){.name = entry};
    }
    return true;
}

bool caselist_add_text(struct caselist *list, const char *text, struct error *error)
{
    static const char separators[] = ", \t\r\n";
    list->restricted = true;
    while (*text) {
        const size_t length = strcspn(text, separators);
        if (!add_entry(list, text, length, error)) {
            return false;
        }
        text += length + strspn(text + length, separators);
    }
    return true;
}

bool caselist_add_file(struct caselist *list, const char *path, struct error *error)
{
    static const char listed[] = "TEST: ";
    list->restricted = true;
    FILE *file = path ? fopen(path, "re") : stdin;
    char *line = NULL;
    size_t capacity = 0;
    bool added = true;
    while (file && added && getline(&line, &capacity, file) >= 0) {
        const size_t skipped = strncmp(line, listed, strlen(listed)) == 0 ? strlen(listed) : 0;
        added = *line == '#' || caselist_add_text(list, line + skipped, error);
    }
    if (!file || ferror(file)) {
        added = error_set(error, ERROR_INPUT, "cannot read %s: %s", path ? path : "the case list",
                          strerror(errno));
    }
    free(line);
    if (file && path) {
        fclose(file);
    }
    return added;
}

void caselist_free(struct caselist *list)
{
    free(list->names);
    free(list->patterns);
    arena_free(&list->arena);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const struct wanted_case *)a)->name, ((const struct wanted_case *)b)->name);
}

static void sort_names(struct caselist *list)
{
    if (list->name_count == 0) {
        return;
    }
    qsort(list->names, list->name_count, sizeof *list->names, compare_names);
    size_t kept = 1;
    for (size_t i = 1; i < list->name_count; i++) {
        if (compare_names(&list->names[i], &list->names[kept - 1]) != 0) {
            list->names[kept++] = list->names[i];
        }
    }
    list->name_count = kept;
}

bool caselist_wants(struct caselist *list, const char *name)
{
    char full[sizeof DEQP_PACKAGE + CASE_NAME_SIZE];
    snprintf(full, sizeof full, DEQP_PACKAGE ".%s", name);
    struct wanted_case *wanted = list->name_count
                                     ? bsearch(&(struct wanted_case){.name = full}, list->names,
                                               list->name_count, sizeof *list->names, compare_names)
                                     : NULL;
    if (wanted) {
        wanted->found = true;
    }
    bool wants = wanted || !list->restricted;
    for (size_t i = 0; i < list->pattern_count && !wants; i++) {
        wants = fnmatch(list->patterns[i], full, 0) == 0;
    }
    return wants;
}

bool caselist_select(struct caselist *list, struct subset *subset, struct error *error)
{
    sort_names(list);
    for (size_t i = 0; i < subset->whole->count; i++) {
        char name[CASE_NAME_SIZE];
        subset->whole->name(subset->whole, i, name);
        if (caselist_wants(list, name) && !subset_add(subset, i, error)) {
            return false;
        }
    }
    return true;
}
