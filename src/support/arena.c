#include "milner/support/arena.h"

#include "milner/platform/memory.h"
#include "milner/support/guard.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    /* Each chunk is as large as all before it, between these bounds. */
    SMALLEST_CHUNK = 16 << 10,
    LARGEST_CHUNK = 64 << 20,
    /* Larger chunks go back to the system, so that one huge phrase does not stay resident. */
    LARGEST_SPARE = 2 << 20,
};

struct ArenaChunk {
    ArenaChunk *previous;
    size_t size;
    char bytes[];
};

static _Noreturn void out_of_memory(Arena *arena) {
    guard_fail(arena->guard, FAILURE_MEMORY, "Out of memory");
}

void arena_init(Arena *arena, Guard *guard) {
    *arena = (Arena){.guard = guard};
}

static void free_chunks(ArenaChunk *chunk) {
    while (chunk) {
        ArenaChunk *previous = chunk->previous;
        free(chunk);
        chunk = previous;
    }
}

void arena_free(Arena *arena) {
    free_chunks(arena->chunk);
    free_chunks(arena->spare);
    arena_init(arena, arena->guard);
}

ArenaMark arena_mark(const Arena *arena) {
    return (ArenaMark){arena->chunk, arena->next};
}

void arena_release(Arena *arena, ArenaMark mark) {
    char *used_end = arena->next;
    while (arena->chunk != mark.chunk) {
        ArenaChunk *chunk = arena->chunk;
        arena->chunk = chunk->previous;
        arena->size -= chunk->size;
        used_end = NULL;
        if (chunk->size > LARGEST_SPARE) {
            free(chunk);
        } else {
            ARENA_POISON(chunk->bytes, chunk->size);
            chunk->previous = arena->spare;
            arena->spare = chunk;
        }
    }
    arena->next = mark.next;
    arena->end = mark.chunk ? mark.chunk->bytes + mark.chunk->size : NULL;
    if (mark.chunk) {
        ARENA_POISON(mark.next, (size_t)((used_end ? used_end : arena->end) - mark.next));
    }
}

/* Spares that are too small are freed, so an arena never holds more than it once used. */
static ArenaChunk *take_spare(Arena *arena, size_t needed) {
    while (arena->spare) {
        ArenaChunk *chunk = arena->spare;
        arena->spare = chunk->previous;
        if (chunk->size >= needed) {
            return chunk;
        }
        free(chunk);
    }
    return NULL;
}

static ArenaChunk *new_chunk(Arena *arena, size_t needed) {
    size_t size = arena->size < SMALLEST_CHUNK  ? SMALLEST_CHUNK
                  : arena->size > LARGEST_CHUNK ? LARGEST_CHUNK
                                                : arena->size;
    if (needed > PTRDIFF_MAX / 2) {
        out_of_memory(arena);
    }
    size = size < sizeof(ArenaChunk) + needed ? sizeof(ArenaChunk) + needed : size;
    ArenaChunk *chunk = memory_allocate(&size);
    if (!chunk) {
        out_of_memory(arena);
    }
    chunk->size = size - sizeof *chunk;
    ARENA_POISON(chunk->bytes, chunk->size);
    return chunk;
}

static void add_chunk(Arena *arena, size_t size) {
    ArenaChunk *chunk = take_spare(arena, size);
    if (!chunk) {
        chunk = new_chunk(arena, size);
    }
    chunk->previous = arena->chunk;
    arena->chunk = chunk;
    arena->size += chunk->size;
    arena->next = chunk->bytes;
    arena->end = chunk->bytes + chunk->size;
}

void *arena_alloc_in_new_chunk(Arena *arena, size_t size) {
    add_chunk(arena, size);
    char *block = arena->next;
    arena->next += size;
    ARENA_UNPOISON(block, size);
    return memset(block, 0, size);
}

char *arena_copy_text(Arena *arena, const char *text, size_t length) {
    char *copy = arena_alloc(arena, length + 1);
    return length > 0 ? memcpy(copy, text, length) : copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    char short_text[256];
    va_list first_try;
    va_copy(first_try, arguments);
    int length = vsnprintf(short_text, sizeof short_text, format, first_try);
    va_end(first_try);
    if (length < 0) {
        out_of_memory(arena);
    }
    if ((size_t)length < sizeof short_text) {
        return arena_copy_text(arena, short_text, (size_t)length);
    }
    char *text = arena_alloc(arena, (size_t)length + 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void *arena_grow(Arena *arena, const void *items, uint32_t *capacity, size_t item_size) {
    if (*capacity > UINT32_MAX / 2 || *capacity > PTRDIFF_MAX / 2 / item_size) {
        out_of_memory(arena);
    }
    uint32_t grown = *capacity ? *capacity * 2 : 4;
    void *copy = arena_alloc(arena, grown * item_size);
    if (*capacity > 0) {
        memcpy(copy, items, *capacity * item_size);
    }
    *capacity = grown;
    return copy;
}
