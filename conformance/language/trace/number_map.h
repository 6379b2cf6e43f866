/* Finds GL's objects by their names, which are numbers. */
#ifndef LANGUAGE_TRACE_NUMBER_MAP_H
#define LANGUAGE_TRACE_NUMBER_MAP_H

#include <stdint.h>

#include "conformance/util/memory.h"

/* All zero is empty. Its memory is in the arena that it is given. */
struct number_map {
    struct number_slot *slots;
    size_t count, capacity;
};

/* NULL if there is none. */
void *number_map_get(const struct number_map *map, uint32_t number);
/* A NULL object takes the number out. False when memory runs out. */
bool number_map_set(struct number_map *map, struct arena *arena, uint32_t number, void *object);
/* Takes out `count` numbers from `first` on. */
void number_map_drop(struct number_map *map, uint32_t first, uint32_t count);

#endif
