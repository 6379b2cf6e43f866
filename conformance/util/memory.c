/* Grows arrays, and hands out an arena's blocks. */
#include "conformance/util/memory.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 16, FIRST_BLOCK = 4096, LARGEST_DOUBLED_BLOCK = 1 << 20 };

struct arena_block {
    struct arena_block *older;
    size_t size, used;
    alignas(double) unsigned char bytes[];
};

bool array_grow(void *items_address, size_t *capacity, size_t needed, size_t item_size)
{
    size_t grown = *capacity ? *capacity + *capacity / 2 : FIRST_CAPACITY;
    if (grown < needed) {
        grown = needed;
    }
    if (grown > SIZE_MAX / item_size) {
        return false;
    }
    void *items = NULL;
    memcpy(&items, items_address, sizeof items);
    items = realloc(items, grown * item_size);
    if (!items) {
        return false;
    }
    memcpy(items_address, &items, sizeof items);
    *capacity = grown;
    return true;
}

static void *take(struct arena *arena, size_t size)
{
    if (size > SIZE_MAX / 2) {
        return NULL;
    }
    size = (size + alignof(double) - 1) & ~(alignof(double) - 1);
    struct arena_block *block = arena->newest;
    if (!block || block->size - block->used < size) {
        size_t block_size = block ? 2 * block->size : FIRST_BLOCK;
        if (block_size > LARGEST_DOUBLED_BLOCK) {
            block_size = LARGEST_DOUBLED_BLOCK;
        }
        if (block_size < size) {
            block_size = size;
        }
        block = malloc(sizeof *block + block_size);
        if (!block) {
            return NULL;
        }
        *block = (struct arena_block){.older = arena->newest, .size = block_size};
        arena->newest = block;
    }
    block->used += size;
    return block->bytes + block->used - size;
}

void *arena_alloc(struct arena *arena, size_t size)
{
    void *memory = take(arena, size);
    return memory ? memset(memory, 0, size) : NULL;
}

void *arena_copy(struct arena *arena, const void *data, size_t size)
{
    void *memory = take(arena, size);
    return memory && size ? memcpy(memory, data, size) : memory;
}

char *arena_string(struct arena *arena, const char *text)
{
    return arena_copy(arena, text, strlen(text) + 1);
}

bool arena_keep_text(struct arena *arena, const char **text)
{
    return !*text || (*text = arena_string(arena, *text));
}

char *arena_printf(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = length < 0 ? NULL : take(arena, (size_t)length + 1);
    if (text) {
        va_start(arguments, format);
        vsnprintf(text, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    return text;
}

static void free_blocks(struct arena_block *block)
{
    while (block) {
        struct arena_block *older = block->older;
        free(block);
        block = older;
    }
}

void arena_clear(struct arena *arena)
{
    if (arena->newest) {
        free_blocks(arena->newest->older);
        arena->newest->older = NULL;
        arena->newest->used = 0;
    }
}

void arena_free(struct arena *arena)
{
    free_blocks(arena->newest);
    arena->newest = NULL;
}
