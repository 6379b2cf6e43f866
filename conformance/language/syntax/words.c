/* The table of names, and suggestions for misspelt ones. */
#include "conformance/language/syntax/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOT_COUNT = 4096, LONGEST_COMPARED = 63, MOST_COMPARED = 20000 };

static struct word **find_slot(const struct words *words, const char *text, size_t length)
{
    size_t hash = 0;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)text[i]) * 0x01000193U;
    }
    for (hash ^= hash >> 15;; hash++) {
        struct word **slot = &words->slots[hash & (words->slot_count - 1)];
        if (!*slot || (strncmp((*slot)->text, text, length) == 0 && !(*slot)->text[length])) {
            return slot;
        }
    }
}

static bool grow(struct words *words)
{
    struct words grown = *words;
    grown.slot_count = words->slot_count ? 2 * words->slot_count : FIRST_SLOT_COUNT;
    grown.slots = calloc(grown.slot_count, sizeof(struct word *));
    if (!grown.slots) {
        return false;
    }
    for (size_t i = 0; i < words->slot_count; i++) {
        struct word *word = words->slots[i];
        if (word) {
            *find_slot(&grown, word->text, strlen(word->text)) = word;
        }
    }
    free(words->slots);
    words->slots = grown.slots;
    words->slot_count = grown.slot_count;
    return true;
}

struct word *words_find(const struct words *words, const char *text, size_t length)
{
    return *find_slot(words, text, length);
}

struct word *words_add(struct words *words, const char *text, size_t length)
{
    if (2 * words->count >= words->slot_count && !grow(words)) {
        return NULL;
    }
    struct word **slot = find_slot(words, text, length);
    if (!*slot) {
        struct word *word = arena_alloc(&words->arena, sizeof *word + length + 1);
        if (!word) {
            return NULL;
        }
        word->text = memcpy(word + 1, text, length);
        words->count++;
        *slot = word;
    }
    return *slot;
}

static bool add_api(struct words *words, const struct api *api)
{
    for (size_t i = 0; i < api->call_count; i++) {
        struct word *word = words_add(words, api->calls[i].name, strlen(api->calls[i].name));
        if (!word) {
            return false;
        }
        word->api = api;
        word->call = &api->calls[i];
    }
    for (size_t i = 0; i < api->constant_count; i++) {
        const struct constant *constant = &api->constants[i];
        struct word *word = words_add(words, constant->name, strlen(constant->name));
        if (!word) {
            return false;
        }
        word->constant = constant;
    }
    return true;
}

bool words_init(struct words *words, const struct api *const *apis)
{
    *words = (struct words){.apis = apis};
    bool ok = grow(words);
    for (size_t i = 0; ok && apis[i]; i++) {
        ok = add_api(words, apis[i]);
    }
    return ok;
}

void words_free(struct words *words)
{
    free(words->slots);
    arena_free(&words->arena);
}

void words_forget_bindings(struct words *words)
{
    for (size_t i = 0; i < words->slot_count; i++) {
        if (words->slots[i]) {
            words->slots[i]->local = (struct binding){0};
        }
    }
}

const struct word *words_find_call(const struct words *words, const struct word *word, int *leading)
{
    const char *underscore = word->text[0] == 'I' ? strrchr(word->text, '_') : NULL;
    const size_t length = strlen(word->text);
    const char *suffix = word->text + (length > 3 ? length - 3 : 0);
    *leading = !word->call && underscore;
    if (!word->call && !underscore && strlen(suffix) == 3 &&
        (!strcmp(suffix, "ARB") || !strcmp(suffix, "OES"))) {
        word = words_find(words, word->text, length - 3);
    }
    if (*leading) {
        word = words_find(words, underscore + 1, strlen(underscore + 1));
    }
    return word && word->call ? word : NULL;
}

bool words_is_irrelevant(const struct words *words, struct word *function)
{
    for (const struct api *const *api = words->apis; !function->relevance_known && *api; api++) {
        function->is_irrelevant |= (*api)->is_irrelevant && (*api)->is_irrelevant(function->text);
    }
    function->relevance_known = true;
    return function->is_irrelevant;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours. Case does not count. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            row[j] = least(least(above[j], row[j - 1]) + 1,
                           above[j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a_length % 3][b_length];
}

const char *words_suggest(const struct words *words, const char *text,
                          bool (*is_wanted)(const struct word *word))
{
    const size_t length = strlen(text);
    const char *best = NULL;
    size_t best_distance = length < 3 ? 0 : length < 7 ? 1 : length < 16 ? 2 : 3;
    for (size_t i = 0;
         i < words->slot_count && length <= LONGEST_COMPARED && words->count <= MOST_COMPARED;
         i++) {
        const struct word *word = words->slots[i];
        if (!word || !is_wanted(word) || strcmp(word->text, text) == 0) {
            continue;
        }
        const size_t other = strlen(word->text);
        if (other > LONGEST_COMPARED || other > length + 3 || length > other + 3) {
            continue;
        }
        const size_t distance = edit_distance(text, length, word->text, other);
        if (distance < best_distance ||
            (distance == best_distance && (!best || strcmp(word->text, best) < 0))) {
            best = word->text;
            best_distance = distance;
        }
    }
    return best;
}
