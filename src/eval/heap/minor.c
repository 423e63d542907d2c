/* The nursery and its collection. */
#include "heap.h"

#include "milner/platform/memory.h"

#include <stdlib.h>

enum { FIRST_MAJOR_BYTES = 2 << 20 };

bool heap_init(Heap *heap, size_t limit) {
    heap->nursery = heap->next = heap->end = memory_map(NURSERY_BYTES);
    heap->remembered = malloc(REMEMBERED_CAPACITY * sizeof *heap->remembered);
    heap->limit = limit;
    heap->next_major = FIRST_MAJOR_BYTES;
    return heap->nursery && heap->remembered && old_space_reserve(&heap->old, RESERVED_PAGES);
}

void heap_free(Heap *heap) {
    memory_unmap(heap->nursery, NURSERY_BYTES);
    free(heap->remembered);
    free(heap->ranges);
    old_space_free(&heap->old);
}

Value heap_new_old(Heap *heap, Header header) {
    if (header_is_large(header)) {
        return old_space_large(&heap->old, header);
    }
    if (!old_space_reserve(&heap->old, (heap->end > heap->nursery ? SURVIVOR_PAGES : 0) + 1)) {
        return 0;
    }
    Value *cell = old_space_cell(&heap->old, 1 + header_size(header));
    *cell = header;
    return (Value)(uintptr_t)cell;
}

bool heap_open_nursery(Heap *heap, size_t words) {
    bool has_room = old_space_reserve(&heap->old, RESERVED_PAGES);
    size_t bytes = heap->old.spare_pages > SURVIVOR_PAGES ? NURSERY_BYTES : 0;
#ifdef MILNER_GC_STRESS
    bytes = bytes ? words * sizeof(Value) : 0;
#endif
    heap->end = heap->nursery + bytes / sizeof(Value);
    return has_room && bytes >= words * sizeof(Value);
}

/* Moves the young block at *place. The original keeps the new address in place of its header and,
 * while it waits in `uncopied`, the next one waiting in place of its first field. */
static inline void promote(Heap *heap, Value *place, Value *uncopied) {
    Value *words = block_words(*place);
    Header header = words[0];
    if (!(header & 1)) {
        *place = header;
        return;
    }
    size_t size = header_size(header);
    Value *copy = old_space_cell(&heap->old, 1 + size);
    copy[0] = header;
    copy[1] = words[1];
    if (header_shape(header) > SHAPE_CODE) {
        words[1] = *uncopied;
        *uncopied = *place;
    } else if (size > 1) {
        memcpy(copy + 2, words + 2, (size - 1) * sizeof(Value));
    }
    *place = words[0] = (Value)(uintptr_t)copy;
}

static void copy_fields(Heap *heap, Value uncopied) {
    while (uncopied) {
        const Value *words = block_words(uncopied);
        Value *copy = block_words(words[0]);
        size_t size = header_size(copy[0]);
        uncopied = words[1];
        if (heap_is_young(heap, copy[1])) {
            promote(heap, &copy[1], &uncopied);
        }
        for (size_t i = 2; i <= size; i++) {
            copy[i] = words[i];
            if (heap_is_young(heap, copy[i])) {
                promote(heap, &copy[i], &uncopied);
            }
        }
    }
}

static void promote_root(Heap *heap, Value *root) {
    Value uncopied = 0;
    promote(heap, root, &uncopied);
    copy_fields(heap, uncopied);
}

void heap_minor_roots(Heap *heap, Value *roots, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (heap_is_young(heap, roots[i])) {
            promote_root(heap, &roots[i]);
        }
    }
}

void heap_minor_finish(Heap *heap) {
    for (size_t i = 0; i < heap->remembered_count; i++) {
        heap_minor_roots(heap, heap->remembered[i], 1);
    }
    heap->remembered_count = 0;
#ifdef MILNER_GC_STRESS
    size_t used = (size_t)(heap->next - heap->nursery) * sizeof(Value);
    memset(heap->nursery, 0xdc, used); /* a stale address now leads nowhere */
#endif
    heap->next = heap->end = heap->nursery;
}
