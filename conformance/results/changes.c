/* Walks two runs in the order of their names, and groups the changes by cause. */
#include "conformance/results/changes.h"

#include <stdlib.h>
#include <string.h>

enum outcome { OUTCOME_UNJUDGED, OUTCOME_PASS, OUTCOME_WRONG, OUTCOME_ACCIDENT };

/* One run's cases in the order of their names. */
struct side {
    const struct results *results;
    struct named {
        const struct case_result *result;
    } * order;
    size_t next;
};

struct comparer {
    struct side before, after;
    struct changes *changes;
};

static int compare_names(const void *a, const void *b)
{
    const struct named *left = a, *right = b;
    const int order = strcmp(left->result->name, right->result->name);
    return order ? order : (left->result > right->result) - (left->result < right->result);
}

static bool side_start(struct side *side, const struct results *results)
{
    *side = (struct side){results, calloc(results->case_count + 1, sizeof *side->order), 0};
    if (!side->order) {
        return false;
    }
    for (size_t i = 0; i < results->case_count; i++) {
        side->order[i].result = &results->cases[i];
    }
    qsort(side->order, results->case_count, sizeof *side->order, compare_names);
    return true;
}

static const struct case_result *side_peek(const struct side *side)
{
    return side->next < side->results->case_count ? side->order[side->next].result : NULL;
}

static enum outcome outcome_of(const struct case_result *result)
{
    if (!result || result->verdict == VERDICT_SKIP) {
        return OUTCOME_UNJUDGED;
    }
    if (result->verdict == VERDICT_PASS) {
        return OUTCOME_PASS;
    }
    return case_is_accident(result) ? OUTCOME_ACCIDENT : OUTCOME_WRONG;
}

static const struct finding *finding_of(const struct side *side, const struct case_result *result)
{
    return result->finding == NO_FINDING ? NULL : &side->results->findings[result->finding];
}

/* Cases without a finding are told apart by their verdict. */
static bool same_group(const struct finding *one, const struct case_result *one_case,
                       const struct finding *other, const struct case_result *other_case)
{
    return one == other && (one || !one_case || one_case->verdict == other_case->verdict);
}

static struct change *find_group(struct changes *changes, const struct change *change)
{
    for (size_t i = changes->count; i-- > 0;) {
        struct change *group = &changes->list[i];
        if (group->kind == change->kind &&
            (change->kind == CHANGE_MISSING ||
             same_group(group->finding, group->example, change->finding, change->example)) &&
            same_group(group->former_finding, group->former, change->former_finding,
                       change->former)) {
            return group;
        }
    }
    return NULL;
}

static bool add_change(struct changes *changes, const struct change *change)
{
    struct change *group = find_group(changes, change);
    if (!group) {
        if (!ARRAY_RESERVE(changes->list, changes->capacity, changes->count + 1)) {
            return false;
        }
        group = &changes->list[changes->count++];
        *group = *change;
    }
    group->cases++;
    changes->cases[change->kind]++;
    if (change->finding) {
        changes->term_regressions[change->finding->term] += change->kind == CHANGE_REGRESSION;
        changes->term_fixes[change->finding->term] += change->kind == CHANGE_FIX;
    }
    return true;
}

static bool note_change(struct comparer *comparer, enum change_kind kind, const struct side *side,
                        const struct case_result *result)
{
    const struct finding *finding = kind == CHANGE_MISSING ? NULL : finding_of(side, result);
    return add_change(comparer->changes,
                      &(struct change){.kind = kind, .finding = finding, .example = result});
}

static bool same_cause(const struct finding *one, const struct finding *other)
{
    return one && other ? strcmp(one->id, other->id) == 0 : one == other;
}

/* Either may be NULL. */
static bool compare_case(struct comparer *comparer, const struct case_result *old,
                         const struct case_result *now)
{
    const struct side *before = &comparer->before, *after = &comparer->after;
    const enum outcome was = outcome_of(old), is = outcome_of(now);
    if (is == OUTCOME_UNJUDGED) {
        return was == OUTCOME_UNJUDGED ||
               (now ? note_change(comparer, CHANGE_SKIPPED, after, now)
                    : note_change(comparer, CHANGE_MISSING, before, old));
    }
    if (was == OUTCOME_UNJUDGED) {
        return note_change(comparer, is == OUTCOME_PASS ? CHANGE_NEW_PASS : CHANGE_NEW_FAILURE,
                           after, now);
    }
    comparer->changes->shared++;
    if (is > was) {
        return note_change(comparer, CHANGE_REGRESSION, after, now);
    }
    if (is == OUTCOME_PASS) {
        return was == OUTCOME_PASS || note_change(comparer, CHANGE_FIX, before, old);
    }
    const struct change change = {.kind = CHANGE_CAUSE,
                                  .finding = finding_of(after, now),
                                  .example = now,
                                  .former = old,
                                  .former_finding = finding_of(before, old)};
    return (is == was && same_cause(change.former_finding, change.finding)) ||
           add_change(comparer->changes, &change);
}

static bool compare_all(struct comparer *comparer)
{
    for (;;) {
        const struct case_result *old = side_peek(&comparer->before);
        const struct case_result *now = side_peek(&comparer->after);
        if (!old && !now) {
            return true;
        }
        const int order = !old ? 1 : !now ? -1 : strcmp(old->name, now->name);
        comparer->before.next += order <= 0;
        comparer->after.next += order >= 0;
        if (!compare_case(comparer, order <= 0 ? old : NULL, order >= 0 ? now : NULL)) {
            return false;
        }
    }
}

static int compare_changes(const void *a, const void *b)
{
    const struct change *left = a, *right = b;
    if (left->kind != right->kind) {
        return left->kind < right->kind ? -1 : 1;
    }
    if (left->cases != right->cases) {
        return left->cases > right->cases ? -1 : 1;
    }
    return strcmp(left->example->name, right->example->name);
}

bool changes_find(const struct results *before, const struct results *after,
                  struct changes *changes, struct error *error)
{
    *changes = (struct changes){0};
    struct comparer comparer = {.changes = changes};
    const bool found = side_start(&comparer.before, before) && side_start(&comparer.after, after) &&
                       compare_all(&comparer);
    if (changes->count > 1) {
        qsort(changes->list, changes->count, sizeof *changes->list, compare_changes);
    }
    free(comparer.before.order);
    free(comparer.after.order);
    return found || error_no_memory(error);
}

bool results_have_finding(const struct results *results, const char *id)
{
    for (size_t i = 0; i < results->finding_count; i++) {
        if (strcmp(results->findings[i].id, id) == 0) {
            return true;
        }
    }
    return false;
}
