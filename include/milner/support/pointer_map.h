/* A mutable hash table from pointers to pointers, in an arena. All zeros is empty. */
#ifndef MILNER_SUPPORT_POINTER_MAP_H
#define MILNER_SUPPORT_POINTER_MAP_H

#include "milner/support/arena.h"

typedef struct {
    struct PointerMapSlot *slots;
    uint32_t count;
    uint32_t capacity;
} PointerMap;

/* NULL where the key is absent. */
void *pointer_map_get(const PointerMap *map, const void *key);
void pointer_map_put(Arena *arena, PointerMap *map, const void *key, void *value);

#endif
