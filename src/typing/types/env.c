/* The environment is a digital search tree: each node holds one entry, and two more bits of the key
 * choose the child. Adding copies one path, about nine nodes at 100,000 names. */
#include "milner/typing/env.h"

enum { BRANCH_BITS = 2, BRANCHES = 1 << BRANCH_BITS };

typedef struct EnvNode {
    const Entry *entry;
    const struct EnvNode *children[BRANCHES];
} EnvNode;

/* Symbol ids are dense, so their low bits spread the entries evenly. */
static uint64_t key_of(Namespace space, const Symbol *name) {
    return name->id | (uint64_t)space << 32;
}

Env env_add(Arena *arena, Env env, Entry entry) {
    Entry *added = ARENA_NEW(arena, Entry);
    *added = entry;
    added->previous = env.latest;
    added->shadowed = NULL;

    Env result = {env.map, added};
    const EnvNode **place = &result.map;
    for (uint64_t key = key_of(entry.space, entry.name);; key >>= BRANCH_BITS) {
        const EnvNode *old = *place;
        EnvNode *copy = ARENA_NEW(arena, EnvNode);
        *place = copy;
        if (old) {
            *copy = *old;
        }
        if (!old || (old->entry->name == entry.name && old->entry->space == entry.space)) {
            added->shadowed = copy->entry;
            copy->entry = added;
            return result;
        }
        place = &copy->children[key % BRANCHES];
    }
}

const Entry *env_find(Env env, Namespace space, const Symbol *name) {
    uint64_t key = key_of(space, name);
    for (const EnvNode *node = env.map; node; key >>= BRANCH_BITS) {
        if (node->entry->name == name && node->entry->space == space) {
            return node->entry;
        }
        node = node->children[key % BRANCHES];
    }
    return NULL;
}

Entries env_history(Arena *arena, Env env, Env base) {
    uint32_t count = 0;
    for (const Entry *entry = env.latest; entry && entry != base.latest; entry = entry->previous) {
        count++;
    }
    Entries entries = {ARENA_ARRAY(arena, const Entry *, count), count, count};
    for (const Entry *entry = env.latest; count > 0; entry = entry->previous) {
        entries.items[--count] = entry;
    }
    return entries;
}

Entries env_since(Arena *arena, Env env, Env base) {
    Entries entries = env_history(arena, env, base);
    uint32_t visible = 0;
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        if (env_find(env, entry->space, entry->name) == entry) {
            entries.items[visible++] = entry;
        }
    }
    entries.count = visible;
    return entries;
}
