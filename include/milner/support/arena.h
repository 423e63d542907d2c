/* Bump allocation, freed as a stack. Running out of memory throws through the arena's guard. */
#ifndef MILNER_SUPPORT_ARENA_H
#define MILNER_SUPPORT_ARENA_H

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Under AddressSanitizer, arena memory that is not allocated is poisoned. */
#ifdef MILNER_SANITIZE
#include <sanitizer/asan_interface.h>
#define ARENA_POISON(start, size) __asan_poison_memory_region((start), (size))
#define ARENA_UNPOISON(start, size) __asan_unpoison_memory_region((start), (size))
#else
#define ARENA_POISON(start, size) ((void)(start), (void)(size))
#define ARENA_UNPOISON(start, size) ((void)(start), (void)(size))
#endif

typedef struct Guard Guard;
typedef struct ArenaChunk ArenaChunk;

typedef struct Arena {
    Guard *guard;
    char *next;
    char *end;
    ArenaChunk *chunk;
    ArenaChunk *spare; /* kept from a release, so that a loop of phrases does not call malloc */
    size_t size;       /* bytes in all chunks in use */
} Arena;

typedef struct {
    ArenaChunk *chunk;
    char *next;
} ArenaMark;

void arena_init(Arena *arena, Guard *guard);
void arena_free(Arena *arena);
ArenaMark arena_mark(const Arena *arena);
/* Frees everything allocated since `mark`. */
void arena_release(Arena *arena, ArenaMark mark);

/* The slow half of arena_alloc. */
void *arena_alloc_in_new_chunk(Arena *arena, size_t size);

/* Zeroed memory, aligned for pointers and doubles. */
static inline void *arena_alloc(Arena *arena, size_t size) {
    size = (size + 7) & ~(size_t)7;
    if (size >= (size_t)((uintptr_t)arena->end - (uintptr_t)arena->next)) {
        return arena_alloc_in_new_chunk(arena, size);
    }
    void *block = arena->next;
    arena->next += size;
    ARENA_UNPOISON(block, size);
    return memset(block, 0, size);
}

#define ARENA_NEW(arena, T) ((T *)arena_alloc((arena), sizeof(T)))
#define ARENA_ARRAY(arena, T, count) ((T *)arena_alloc((arena), sizeof(T) * (size_t)(count)))

/* A copy of `length` bytes, with a NUL after them. */
char *arena_copy_text(Arena *arena, const char *text, size_t length);
__attribute__((format(printf, 2, 3))) char *arena_format(Arena *arena, const char *format, ...);
__attribute__((format(printf, 2, 0))) char *arena_vformat(Arena *arena, const char *format,
                                                          va_list arguments);

/* A growable array in an arena; all zeros is empty. Pushing may move the items. */
#define VECTOR(T)                                                                                  \
    struct {                                                                                       \
        T *items;                                                                                  \
        uint32_t count;                                                                            \
        uint32_t capacity;                                                                         \
    }

/* `item` must not itself push on the vector. */
#define VECTOR_PUSH(arena, vector, item)                                                           \
    ((vector).count == (vector).capacity                                                           \
         ? (void)((vector).items = arena_grow((arena), (vector).items, &(vector).capacity,         \
                                              sizeof *(vector).items))                             \
         : (void)0,                                                                                \
     (vector).items[(vector).count] = (item), (void)(vector).count++)

/* A copy of a full array with twice the capacity. */
void *arena_grow(Arena *arena, const void *items, uint32_t *capacity, size_t item_size);

#endif
