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
    size_t *places; /* for each kind and cause, one more than its index in the list; else zero */
    size_t causes;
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

/* Cases are grouped by their finding, and those without one by their verdict. */
static bool note_change(struct comparer *comparer, enum change_kind kind, const struct side *side,
                        const struct case_result *result)
{
    struct changes *changes = comparer->changes;
    const struct finding *finding = kind == CHANGE_MISSING ? NULL : finding_of(side, result);
    const size_t cause = kind == CHANGE_MISSING ? 0
                         : finding              ? VERDICT_COUNT + (size_t)result->finding
                                                : result->verdict;
    size_t *place = &comparer->places[kind * comparer->causes + cause];
    if (*place == 0) {
        if (!ARRAY_RESERVE(changes->list, changes->capacity, changes->count + 1)) {
            return false;
        }
        changes->list[changes->count++] = (struct change){kind, finding, result, 0};
        *place = changes->count;
    }
    changes->list[*place - 1].cases++;
    changes->cases[kind]++;
    if (finding) {
        changes->term_regressions[finding->term] += kind == CHANGE_REGRESSION;
        changes->term_fixes[finding->term] += kind == CHANGE_FIX;
    }
    return true;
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
    return (is == was && same_cause(finding_of(before, old), finding_of(after, now))) ||
           note_change(comparer, CHANGE_CAUSE, after, now);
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
    struct comparer comparer = {
        .changes = changes,
        .causes = VERDICT_COUNT + before->finding_count + after->finding_count,
    };
    comparer.places = calloc(CHANGE_KIND_COUNT * comparer.causes, sizeof *comparer.places);
    const bool found = comparer.places && side_start(&comparer.before, before) &&
                       side_start(&comparer.after, after) && compare_all(&comparer);
    if (changes->count > 1) {
        qsort(changes->list, changes->count, sizeof *changes->list, compare_changes);
    }
    free(comparer.places);
    free(comparer.before.order);
    free(comparer.after.order);
    return found || error_no_memory(error);
}
