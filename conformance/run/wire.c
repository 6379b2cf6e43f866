/* Packs and unpacks messages. */
#include "conformance/run/wire.h"

#include <stdlib.h>
#include <string.h>

void wire_clear(struct wire *wire)
{
    *wire = (struct wire){.bytes = wire->bytes, .capacity = wire->capacity};
}

void wire_read_into(struct wire *wire, struct arena *arena)
{
    wire->reading = true;
    wire->arena = arena;
}

void wire_free(struct wire *wire)
{
    free(wire->bytes);
    *wire = (struct wire){0};
}

static void require(struct wire *wire, bool condition)
{
    wire->failed = wire->failed || !condition;
}

static void put(struct wire *wire, const void *data, size_t size)
{
    require(wire, ARRAY_RESERVE(wire->bytes, wire->capacity, wire->size + size));
    if (!wire->failed && size) {
        memcpy(wire->bytes + wire->size, data, size);
        wire->size += size;
    }
}

static const void *take(struct wire *wire, size_t count, size_t item_size)
{
    require(wire, count <= (wire->size - wire->position) / item_size);
    if (wire->failed) {
        return NULL;
    }
    wire->position += count * item_size;
    return wire->bytes + wire->position - count * item_size;
}

static void *take_copy(struct wire *wire, size_t count, size_t item_size)
{
    const void *items = take(wire, count, item_size);
    void *copy = items && count ? arena_copy(wire->arena, items, count * item_size) : NULL;
    require(wire, copy || !count);
    return copy;
}

void wire_bytes(struct wire *wire, void *data, size_t size)
{
    if (!wire->reading) {
        put(wire, data, size);
        return;
    }
    const void *bytes = take(wire, size, 1);
    if (bytes) {
        memcpy(data, bytes, size);
    }
}

void wire_text(struct wire *wire, const char **text)
{
    size_t size = !wire->reading && *text ? strlen(*text) + 1 : 0;
    WIRE_VALUE(wire, size);
    if (wire->reading) {
        *text = take_copy(wire, size, 1);
        require(wire, !*text || (*text)[size - 1] == '\0');
    } else {
        put(wire, *text, size);
    }
}

/* The items that are read, or NULL while writing. */
static void *wire_items(struct wire *wire, const void *items, size_t *count, size_t item_size)
{
    WIRE_VALUE(wire, *count);
    if (!wire->reading) {
        put(wire, items, *count * item_size);
        return NULL;
    }
    void *copy = take_copy(wire, *count, item_size);
    *count = copy ? *count : 0;
    return copy;
}

/* Pointers in the items that were read are the sender's until they are read. */
#define WIRE_ARRAY(wire, items, count)                                                             \
    do {                                                                                           \
        void *received = wire_items((wire), (items), &(count), sizeof *(items));                   \
        (items) = (wire)->reading ? received : (items);                                            \
    } while (0)

static void wire_picture(struct wire *wire, struct picture *picture)
{
    const size_t area = picture_area(picture);
    size_t count = area;
    wire_text(wire, &picture->caption);
    WIRE_ARRAY(wire, picture->pixels, count);
    require(wire, count == area);
}

static void wire_finding_parts(struct wire *wire, struct finding *finding)
{
    const char **texts[FINDING_TEXT_COUNT];
    finding_texts(finding, texts);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        wire_text(wire, texts[i]);
    }
    WIRE_ARRAY(wire, finding->conditions, finding->condition_count);
    for (size_t i = 0; i < finding->condition_count; i++) {
        wire_text(wire, &finding->conditions[i]);
    }
    wire_picture(wire, &finding->picture);
    require(wire, finding->id && finding->term < TERM_COUNT);
}

void wire_finding(struct wire *wire, struct finding *finding)
{
    WIRE_VALUE(wire, *finding);
    wire_finding_parts(wire, finding);
}

void wire_questions(struct wire *wire, const struct survey_question **questions, size_t *count)
{
    const void *received = wire_items(wire, *questions, count, sizeof **questions);
    *questions = wire->reading ? received : *questions;
}

void wire_answers(struct wire *wire, struct survey_answer *answers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (wire->reading) {
            answers[i] = (struct survey_answer){0};
        }
        WIRE_ARRAY(wire, answers[i].observations, answers[i].count);
    }
}

static void wire_case_parts(struct wire *wire, struct case_result *result, size_t finding_count)
{
    wire_text(wire, &result->name);
    wire_text(wire, &result->note);
    require(wire, result->name && result->verdict < VERDICT_COUNT);
    require(wire, result->finding == NO_FINDING || (size_t)result->finding < finding_count);
}

static void wire_plot_parts(struct wire *wire, struct plot *plot)
{
    wire_text(wire, &plot->title);
    wire_text(wire, &plot->x_label);
    wire_text(wire, &plot->y_label);
    WIRE_ARRAY(wire, plot->points, plot->point_count);
}

void wire_results(struct wire *wire, struct results *results)
{
    WIRE_VALUE(wire, results->totals);
    WIRE_ARRAY(wire, results->findings, results->finding_count);
    for (size_t i = 0; i < results->finding_count; i++) {
        wire_finding_parts(wire, &results->findings[i]);
    }
    WIRE_ARRAY(wire, results->cases, results->case_count);
    for (size_t i = 0; i < results->case_count; i++) {
        wire_case_parts(wire, &results->cases[i], results->finding_count);
    }
    WIRE_ARRAY(wire, results->plots, results->plot_count);
    for (size_t i = 0; i < results->plot_count; i++) {
        wire_plot_parts(wire, &results->plots[i]);
    }
    WIRE_ARRAY(wire, results->scenes, results->scene_count);
    for (size_t i = 0; i < results->scene_count; i++) {
        wire_text(wire, &results->scenes[i].name);
        wire_picture(wire, &results->scenes[i].picture);
    }
}
