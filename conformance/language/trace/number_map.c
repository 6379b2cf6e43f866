/* A hash table from numbers to objects. */
#include "conformance/language/trace/number_map.h"

struct number_slot {
    void *object;
    uint32_t number;
    bool used;
};

static struct number_slot *find(const struct number_map *map, uint32_t number)
{
    for (size_t i = (size_t)(number * UINT64_C(0x9e3779b97f4a7c15) >> 32);; i++) {
        struct number_slot *slot = &map->slots[i & (map->capacity - 1)];
        if (!slot->used || slot->number == number) {
            return slot;
        }
    }
}

void *number_map_get(const struct number_map *map, uint32_t number)
{
    return map->capacity ? find(map, number)->object : NULL;
}

bool number_map_set(struct number_map *map, struct arena *arena, uint32_t number, void *object)
{
    if (2 * map->count >= map->capacity) {
        struct number_map grown = {.count = map->count,
                                   .capacity = map->capacity ? 2 * map->capacity : 16};
        grown.slots = arena_alloc(arena, grown.capacity * sizeof *grown.slots);
        if (!grown.slots) {
            return false;
        }
        for (size_t i = 0; i < map->capacity; i++) {
            if (map->slots[i].used) {
                *find(&grown, map->slots[i].number) = map->slots[i];
            }
        }
        *map = grown;
    }
    struct number_slot *slot = find(map, number);
    map->count += !slot->used;
    *slot = (struct number_slot){object, number, true};
    return true;
}

void number_map_drop(struct number_map *map, uint32_t first, uint32_t count)
{
    for (size_t i = 0; i < count && i < map->capacity; i++) {
        struct number_slot *slot =
            count <= map->capacity ? find(map, first + (uint32_t)i) : &map->slots[i];
        if (slot->number - first < count) {
            slot->object = NULL;
        }
    }
}
