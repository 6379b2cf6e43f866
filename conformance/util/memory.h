/* Growing arrays, and an arena for many small things that are freed together. */
#ifndef UTIL_MEMORY_H
#define UTIL_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Makes room for `needed` items in the malloc'ed array `items`. False, and unchanged, if it cannot.
 */
#define ARRAY_RESERVE(items, capacity, needed)                                                     \
    ((needed) <= (capacity) || array_grow(&(items), &(capacity), (needed), sizeof *(items)))

bool array_grow(void *items_address, size_t *capacity, size_t needed, size_t item_size);

/* All zero is an empty arena. */
struct arena {
    struct arena_block *newest;
};

/* These return NULL when memory runs out. arena_alloc's memory is zeroed. */
void *arena_alloc(struct arena *arena, size_t size);
void *arena_copy(struct arena *arena, const void *data, size_t size);
char *arena_string(struct arena *arena, const char *text);
char *arena_printf(struct arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Replaces text, unless it is NULL, by a copy in the arena. False when memory runs out. */
bool arena_keep_text(struct arena *arena, const char **text);

/* Empties the arena but keeps one block for reuse. */
void arena_clear(struct arena *arena);
void arena_free(struct arena *arena);

#endif
