/* Open addressing with linear probing, at most half full. A NULL key marks a free slot. */
#include "milner/support/pointer_map.h"

typedef struct PointerMapSlot {
    const void *key;
    void *value;
} Slot;

/* The slot that holds `key`, or the free one where it belongs. */
static Slot *find_slot(const PointerMap *map, const void *key) {
    uint32_t mask = map->capacity - 1;
    uint32_t i = (uint32_t)((uint64_t)(uintptr_t)key * 0x9E3779B97F4A7C15U >> 32) & mask;
    while (map->slots[i].key && map->slots[i].key != key) {
        i = (i + 1) & mask;
    }
    return &map->slots[i];
}

void *pointer_map_get(const PointerMap *map, const void *key) {
    return map->capacity > 0 ? find_slot(map, key)->value : NULL;
}

static void grow(Arena *arena, PointerMap *map) {
    PointerMap grown = {.count = map->count, .capacity = map->capacity ? map->capacity * 2 : 16};
    grown.slots = ARENA_ARRAY(arena, Slot, grown.capacity);
    for (uint32_t i = 0; i < map->capacity; i++) {
        if (map->slots[i].key) {
            *find_slot(&grown, map->slots[i].key) = map->slots[i];
        }
    }
    *map = grown;
}

void pointer_map_put(Arena *arena, PointerMap *map, const void *key, void *value) {
    if (map->count >= map->capacity / 2) {
        grow(arena, map);
    }
    Slot *slot = find_slot(map, key);
    map->count += !slot->key;
    *slot = (Slot){key, value};
}
