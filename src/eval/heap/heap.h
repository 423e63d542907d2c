/* A precise collector of two generations. Blocks are born in the nursery; a minor collection copies
 * those still reachable to the old space, and a major one marks and sweeps that. */
#ifndef MILNER_EVAL_HEAP_HEAP_H
#define MILNER_EVAL_HEAP_HEAP_H

#include "old_space.h"

enum {
    /* It fits in the cache. A larger one would let more blocks die young, but the survivors would
     * then have to be fetched from memory, which costs more than that saves. */
    NURSERY_BYTES = 512 << 10,
    /* Rounding up to a cell's size adds less than half, and each class may start a page. */
    SURVIVOR_PAGES = (NURSERY_BYTES + NURSERY_BYTES / 2) / PAGE_BYTES + CLASS_COUNT,
    /* The rest is kept in hand, so that a phrase can run after one has used up all memory. */
    RESERVED_PAGES = SURVIVOR_PAGES + 64,
    REMEMBERED_CAPACITY = 1 << 15,
};

typedef struct {
    Value *next, *end; /* the free part of the nursery */
    Value *nursery;
    /* Fields of old blocks that have been given a young value. Collect when it is full. */
    Value **remembered;
    size_t remembered_count;

    OldSpace old;
    size_t limit;      /* on live bytes */
    size_t next_major; /* old.bytes at which one is due */
    struct MarkRange *ranges;
    size_t range_capacity;
} Heap;

bool heap_init(Heap *heap, size_t limit);
void heap_free(Heap *heap);

/* One comparison: the rotation makes a word that is no address huge. */
static inline bool heap_is_young(const Heap *heap, Value value) {
    Value offset = value - (Value)(uintptr_t)heap->nursery;
    return (offset >> 3 | offset << 61) < NURSERY_BYTES / 8;
}

/* The write barrier. True if a minor collection must come before the next store. A field that holds
 * a young value is remembered already; it is read last, since that may wait for memory. */
static inline bool heap_store(Heap *heap, Value *field, Value value) {
    bool is_new = heap_is_young(heap, value) && !heap_is_young(heap, (Value)(uintptr_t)field) &&
                  !heap_is_young(heap, *field);
    *field = value;
    if (!is_new) {
        return false;
    }
    heap->remembered[heap->remembered_count++] = field;
    return heap->remembered_count == REMEMBERED_CAPACITY;
}

/* An old block, whose fields the caller fills with nothing young; 0 if there is no memory. */
Value heap_new_old(Heap *heap, Header header);

/* A minor collection: give it all the roots, then finish. */
void heap_minor_roots(Heap *heap, Value *roots, size_t count);
void heap_minor_finish(Heap *heap);

/* Opens the empty nursery for at least `words`, having reserved the pages that its survivors may
 * need, so that a minor collection cannot fail. False if memory is short; some of the nursery may
 * be open even then. */
bool heap_open_nursery(Heap *heap, size_t words);

/* A major collection, of a heap with nothing young: old_space_unmark, mark from all the roots,
 * sweep. A root may be 0. Marking gives up, with false, at Ctrl-C or for lack of memory. */
bool heap_mark(Heap *heap, const Value *roots, size_t count);
bool heap_mark_all_code(Heap *heap);
/* `root_bytes` counts towards the work of the next one, which is put off in proportion. */
void heap_sweep(Heap *heap, size_t root_bytes);

#endif
