/* Checks that results are the shards of one run, and adds them up. */
#include "conformance/run/merge.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/diagnose/attribute/consolidate.h"
#include "conformance/results/file.h"
#include "conformance/run/add_results.h"
#include "conformance/util/text.h"

enum { MISSING_SHARDS_NAMED = 12 };

struct shard {
    const char *path;
    int number;
};

static const char *or_none(const char *text)
{
    return text ? text : "none";
}

static bool check_match(const struct results *one, const char *one_path,
                        const struct results *other, const char *other_path, struct error *error)
{
    char numbers[4][16];
    snprintf(numbers[0], sizeof numbers[0], "%d", one->run.shard_count);
    snprintf(numbers[1], sizeof numbers[1], "%d", other->run.shard_count);
    snprintf(numbers[2], sizeof numbers[2], "%d", one->driver.color_bits);
    snprintf(numbers[3], sizeof numbers[3], "%d", other->driver.color_bits);
    /* Paths are left out, because machines keep their files in different places. */
    const struct {
        const char *what, *one, *other;
    } facts[] = {
        {"number of shards", numbers[0], numbers[1]},
        {"version of glitmus", one->run.glitmus_version, other->run.glitmus_version},
        {"driver", one->driver.name, other->driver.name},
        {"vendor", one->driver.vendor, other->driver.vendor},
        {"renderer", one->driver.renderer, other->driver.renderer},
        {"driver's version", one->driver.version, other->driver.version},
        {"framebuffer's depth", numbers[2], numbers[3]},
        {"level", one->run.level, other->run.level},
        {"baseline", path_file_name(or_none(one->run.baseline)),
         path_file_name(or_none(other->run.baseline))},
        {"selection of cases, library or shaders", one->run.selection, other->run.selection},
    };
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        if (strcmp(or_none(facts[i].one), or_none(facts[i].other)) != 0) {
            return error_set(error, ERROR_INPUT,
                             "%s and %s are not shards of one run: the %s differs (%s; %s)",
                             one_path, other_path, facts[i].what, or_none(facts[i].one),
                             or_none(facts[i].other));
        }
    }
    return true;
}

static bool check_complete(const struct results *shard, const char *path, struct error *error)
{
    return (shard->run.complete && shard->case_count == shard->run.planned) ||
           error_set(error, ERROR_INPUT,
                     "%s: shard %d/%d is incomplete, with %zu of its %zu cases; run it again", path,
                     shard->run.shard, shard->run.shard_count, shard->case_count,
                     shard->run.planned);
}

static bool check_not_repeated(const struct shard *shards, size_t latest, int shard_count,
                               struct error *error)
{
    for (size_t i = 0; i < latest; i++) {
        if (shards[i].number == shards[latest].number) {
            return error_set(error, ERROR_INPUT, "shard %d/%d is repeated: %s and %s",
                             shards[i].number, shard_count, shards[i].path, shards[latest].path);
        }
    }
    return true;
}

static int compare_shards(const void *a, const void *b)
{
    const struct shard *left = a, *right = b;
    return (left->number > right->number) - (left->number < right->number);
}

static bool check_none_missing(struct shard *shards, size_t count, int shard_count,
                               struct error *error)
{
    qsort(shards, count, sizeof *shards, compare_shards);
    char list[MISSING_SHARDS_NAMED * 32] = "";
    int missing = 0;
    for (int number = 1; number <= shard_count && missing <= MISSING_SHARDS_NAMED; number++) {
        if (!bsearch(&(struct shard){.number = number}, shards, count, sizeof *shards,
                     compare_shards)) {
            const size_t used = strlen(list);
            snprintf(list + used, sizeof list - used,
                     ++missing > MISSING_SHARDS_NAMED ? " and more" : " %d/%d", number,
                     shard_count);
        }
    }
    return !missing ||
           error_set(error, ERROR_INPUT, "missing shard%s:%s", missing > 1 ? "s" : "", list);
}

static bool check_cases_tile(const struct results *whole, struct error *error)
{
    for (size_t i = 0; i < whole->case_count; i++) {
        if (whole->cases[i].index != i) {
            return error_set(error, ERROR_INPUT,
                             "the shards overlap or leave a gap at %s, so they are not of one run",
                             whole->cases[i].name);
        }
    }
    return true;
}

static bool is_among(const char *id, const char *const *ids, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(ids[i], id) == 0) {
            return true;
        }
    }
    return false;
}

static bool add_gone(struct results *whole, const struct results *shard, struct error *error)
{
    for (size_t i = 0; i < shard->gone_count; i++) {
        const char *id = shard->gone[i];
        if (is_among(id, whole->gone, whole->gone_count)) {
            continue;
        }
        if (!arena_keep_text(&whole->arena, &id) ||
            !ARRAY_RESERVE(whole->gone, whole->gone_capacity, whole->gone_count + 1)) {
            return error_no_memory(error);
        }
        whole->gone[whole->gone_count++] = id;
    }
    return true;
}

/* An entry has not gone if another shard showed it. */
static void keep_only_gone(struct results *whole)
{
    size_t kept = 0;
    for (size_t i = 0; i < whole->gone_count; i++) {
        whole->gone[kept] = whole->gone[i];
        kept += !results_has_finding(whole, whole->gone[i]);
    }
    whole->gone_count = kept;
}

/* The first shard is read into the whole, and the others are added to it. */
static bool add_shard(struct results *whole, struct shard *shards, size_t index,
                      struct error *error)
{
    struct results later = {0};
    struct results *shard = index == 0 ? whole : &later;
    const char *path = shards[index].path;
    bool added = results_read(path, shard, error) &&
                 check_match(whole, shards[0].path, shard, path, error) &&
                 check_complete(shard, path, error);
    shards[index].number = shard->run.shard;
    if (added && index > 0) {
        added = check_not_repeated(shards, index, whole->run.shard_count, error) &&
                results_add_part(whole, shard, error) && add_gone(whole, shard, error);
        whole->run.planned += shard->run.planned;
        whole->run.seconds = fmax(whole->run.seconds, shard->run.seconds);
    }
    results_free(&later);
    return added;
}

bool merge_shards(char *const *paths, size_t path_count, struct results *whole, struct error *error)
{
    struct shard *shards = calloc(path_count, sizeof *shards);
    if (!shards) {
        return error_no_memory(error);
    }
    bool merged = true;
    for (size_t i = 0; merged && i < path_count; i++) {
        shards[i].path = paths[i];
        merged = add_shard(whole, shards, i, error);
    }
    merged = merged && check_none_missing(shards, path_count, whole->run.shard_count, error) &&
             results_sort(whole, error) && check_cases_tile(whole, error) &&
             (path_count == 1 || results_consolidate(whole, error));
    keep_only_gone(whole);
    whole->run.shard = whole->run.shard_count = 1;
    free(shards);
    return merged;
}
