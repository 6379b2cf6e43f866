/* A source of chosen cases. */
#include "conformance/run/subset.h"

#include <fnmatch.h>
#include <stdlib.h>

static bool get_case(const struct case_source *source, size_t index, struct test_case *out,
                     struct error *error)
{
    const struct subset *subset = (const struct subset *)source;
    return subset->whole->get(subset->whole, subset->indices[index], out, error);
}

static void name_case(const struct case_source *source, size_t index, char name[CASE_NAME_SIZE])
{
    const struct subset *subset = (const struct subset *)source;
    subset->whole->name(subset->whole, subset->indices[index], name);
}

void subset_init(struct subset *subset, const struct case_source *whole)
{
    *subset = (struct subset){.source = {.get = get_case, .name = name_case}, .whole = whole};
}

void subset_free(struct subset *subset)
{
    free(subset->indices);
    *subset = (struct subset){0};
}

bool subset_add(struct subset *subset, size_t index, struct error *error)
{
    if (!ARRAY_RESERVE(subset->indices, subset->capacity, subset->source.count + 1)) {
        return error_no_memory(error);
    }
    subset->indices[subset->source.count++] = index;
    return true;
}

bool subset_add_matches(struct subset *subset, const char *const *globs, size_t glob_count,
                        struct error *error)
{
    for (size_t i = 0; i < subset->whole->count; i++) {
        char name[CASE_NAME_SIZE];
        subset->whole->name(subset->whole, i, name);
        bool matches = false;
        for (size_t j = 0; j < glob_count && !matches; j++) {
            matches = fnmatch(globs[j], name, 0) == 0;
        }
        if (matches && !subset_add(subset, i, error)) {
            return false;
        }
    }
    return true;
}
