/* A precise collector of two generations. Blocks are born in the nursery; a minor collection copies
 * those still reachable to the old space, and a major one marks and sweeps that. */
#ifndef MILNER_EVAL_HEAP_HEAP_H
#define MILNER_EVAL_HEAP_HEAP_H

#include "old_space.h"

enum {
    NURSERY_MIN_BYTES = 256 << 10,
    NURSERY_MAX_BYTES = 8 << 20,
    REMEMBERED_CAPACITY = 1 << 15,
};

typedef struct {
    Value *next, *end; /* the free part of the nursery */
    Value *nursery;
    size_t nursery_bytes; /* how much of it is to be used */
    /* Fields of old blocks that have been given a young value. Collect when it is full. */
    Value **remembered;
    size_t remembered_count;
    size_t bytes_before; /* old.bytes when the latest minor collection began */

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
    return (offset >> 3 | offset << 61) < NURSERY_MAX_BYTES / 8;
}

/* The write barrier. True if a minor collection must come before the next store. */
static inline bool heap_store(Heap *heap, Value *field, Value value) {
    Value before = *field;
    *field = value;
    if (!heap_is_young(heap, value) || heap_is_young(heap, (Value)(uintptr_t)field) ||
        heap_is_young(heap, before)) {
        return false;
    }
    heap->remembered[heap->remembered_count++] = field;
    return heap->remembered_count == REMEMBERED_CAPACITY;
}

/* An old block, whose fields the caller fills with nothing young; 0 if there is no memory. */
Value heap_new_old(Heap *heap, Header header);

/* A minor collection: begin, give it all the roots, finish. */
void heap_minor_begin(Heap *heap);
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
