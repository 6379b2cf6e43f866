/* Folding findings of one cause together, to the same end in any order. */
#include <string.h>

#include "conformance/results/results.h"

bool picture_keep(struct picture *picture, struct arena *arena)
{
    const size_t size = picture_area(picture) * sizeof *picture->pixels;
    picture->pixels = size ? arena_copy(arena, picture->pixels, size) : NULL;
    return (picture->pixels || !size) && arena_keep_text(arena, &picture->caption);
}

void finding_texts(struct finding *finding, const char **texts[FINDING_TEXT_COUNT])
{
    const char **const members[] = {
        &finding->id,           &finding->title,           &finding->formula,
        &finding->diagnosis,    &finding->section,         &finding->path,
        &finding->reason,       &finding->example,         &finding->example_file,
        &finding->color.what,   &finding->measured.what,   &finding->case_text,
        &finding->program_text, &finding->example_comment, &finding->evidence,
        &finding->specified,    &finding->implemented,     &finding->deviation,
        &finding->exception,
    };
    _Static_assert(COUNT_OF(members) == FINDING_TEXT_COUNT, "each text member is counted");
    memcpy(texts, members, sizeof members);
}

/* Moves all that the finding points to into the arena. */
static bool finding_keep(struct finding *finding, struct arena *arena)
{
    const char **texts[FINDING_TEXT_COUNT];
    finding_texts(finding, texts);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (!arena_keep_text(arena, texts[i])) {
            return false;
        }
    }
    finding->conditions = arena_copy(arena, finding->conditions,
                                     finding->condition_count * sizeof *finding->conditions);
    if (!finding->conditions) {
        return false;
    }
    for (size_t i = 0; i < finding->condition_count; i++) {
        if (!arena_keep_text(arena, &finding->conditions[i])) {
            return false;
        }
    }
    return picture_keep(&finding->picture, arena);
}

static bool has_better_example(const struct finding *one, const struct finding *other)
{
    if (one->tentative != other->tentative) {
        return other->tentative;
    }
    if (one->example_cost != other->example_cost) {
        return one->example_cost < other->example_cost;
    }
    if (one->example_index != other->example_index) {
        return one->example_index < other->example_index;
    }
    return one->case_text && !other->case_text;
}

static bool has_condition(const struct finding *finding, const char *condition)
{
    for (size_t i = 0; i < finding->condition_count; i++) {
        if (strcmp(finding->conditions[i], condition) == 0) {
            return true;
        }
    }
    return false;
}

static void fold(struct finding *better, const struct finding *other)
{
    better->cases += other->cases;
    better->involved += other->involved;
    better->mispredicted += other->mispredicted;
    better->contradicting += other->contradicting;
    better->doubtful += other->doubtful;
    better->excepted += other->excepted;
    better->routes &= other->routes;
    better->hides |= other->hides;
    better->features &= other->features;
    if (better->path && !(other->path && strcmp(better->path, other->path) == 0)) {
        better->path = NULL;
    }
    size_t shared = 0;
    for (size_t i = 0; i < better->condition_count; i++) {
        if (has_condition(other, better->conditions[i])) {
            better->conditions[shared++] = better->conditions[i];
        }
    }
    better->condition_count = shared;
}

static bool is_simpler(const char *one, const char *other)
{
    if (!one || !other) {
        return one != NULL;
    }
    return strlen(one) != strlen(other) ? strlen(one) < strlen(other) : strcmp(one, other) < 0;
}

int32_t results_add_finding(struct results *results, const struct finding *finding)
{
    struct finding copy = *finding;
    for (size_t i = 0; i < results->finding_count; i++) {
        struct finding *held = &results->findings[i];
        if (held->known != copy.known || strcmp(held->id, copy.id) != 0) {
            continue;
        }
        if (is_simpler(copy.exception, held->exception)) {
            held->exception = copy.exception;
            if (!arena_keep_text(&results->arena, &held->exception)) {
                return NO_FINDING;
            }
        }
        copy.exception = held->exception;
        if (!has_better_example(&copy, held)) {
            fold(held, &copy);
        } else if (finding_keep(&copy, &results->arena)) {
            fold(&copy, held);
            *held = copy;
        } else {
            return NO_FINDING;
        }
        return (int32_t)i;
    }
    if (!finding_keep(&copy, &results->arena) ||
        !ARRAY_RESERVE(results->findings, results->finding_capacity, results->finding_count + 1)) {
        return NO_FINDING;
    }
    results->findings[results->finding_count] = copy;
    return (int32_t)results->finding_count++;
}
