/* Marking, and when to mark next. */
#include "heap.h"

#include <stdlib.h>

/* Fields still to be marked from. */
typedef struct MarkRange {
    const Value *next, *end;
} MarkRange;

#ifdef MILNER_GC_STRESS
enum { LEAST_GROWTH = 0, GROWTH_PERCENT = 5 };
#else
enum { LEAST_GROWTH = 4 << 20, GROWTH_PERCENT = 100 };
#endif

enum { RANGES_KEPT = 1 << 12, QUEUE_LENGTH = 32 };

static bool grow_ranges(Heap *heap) {
    size_t capacity = heap->range_capacity ? 2 * heap->range_capacity : 256;
    MarkRange *ranges = realloc(heap->ranges, capacity * sizeof *ranges);
    if (ranges) {
        heap->ranges = ranges;
        heap->range_capacity = capacity;
    }
    return ranges != NULL;
}

/* Code starts with the one value that holds all its constants. */
static size_t value_fields(Header header) {
    ShapeId shape = header_shape(header);
    return shape > SHAPE_CODE ? header_size(header) : shape == SHAPE_CODE;
}

/* Marking mostly waits for memory. So a block that is found is asked for at once, and then waits its
 * turn in a short queue. */
bool heap_mark(Heap *heap, const Value *roots, size_t count) {
    Value queue[QUEUE_LENGTH];
    size_t found = 0, seen = 0, waiting = 0;
    MarkRange range = {roots, roots + count};
    for (;;) {
        while (found - seen < QUEUE_LENGTH && (range.next < range.end || waiting > 0)) {
            if (range.next == range.end) {
                range = heap->ranges[--waiting];
            }
            Value value = *range.next++;
            if (value_is_block(value) && value != 0) {
                __builtin_prefetch(block_words(value));
                __builtin_prefetch(old_space_marks(value));
                queue[found++ % QUEUE_LENGTH] = value;
            }
        }
        if (seen == found || interrupt_pending()) {
            return !interrupt_requested;
        }
        Value block = queue[seen++ % QUEUE_LENGTH];
        size_t fields = old_space_mark(block) ? value_fields(*block_words(block)) : 0;
        if (fields > 0 && range.next < range.end) {
            if (waiting == heap->range_capacity && !grow_ranges(heap)) {
                return false;
            }
            heap->ranges[waiting++] = range;
        }
        if (fields > 0) {
            range = (MarkRange){block_fields(block), block_fields(block) + fields};
        }
    }
}

bool heap_mark_all_code(Heap *heap) {
    for (Large *large = heap->old.large; large; large = large->next) {
        Value block = (Value)(uintptr_t)large->words;
        if (block_shape(block) == SHAPE_CODE && !heap_mark(heap, &block, 1)) {
            return false;
        }
    }
    return true;
}

void heap_sweep(Heap *heap, size_t root_bytes) {
    old_space_sweep(&heap->old);
    size_t live = heap->old.bytes;
    size_t growth = (live + root_bytes) / 100 * GROWTH_PERCENT + LEAST_GROWTH;
    /* Near the limit the heap may pass it by an eighth, or collections would come without pause. */
    size_t room = (live < heap->limit ? heap->limit - live : 0) + heap->limit / 8;
    heap->next_major = live + (growth < room ? growth : room);
    old_space_trim(&heap->old, (heap->next_major - live) / PAGE_BYTES + RESERVED_PAGES);
    if (heap->range_capacity > RANGES_KEPT) {
        free(heap->ranges);
        heap->ranges = NULL;
        heap->range_capacity = 0;
    }
}
