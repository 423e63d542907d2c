/* When to collect, and from which roots. */
#include "../state.h"

enum { CODE_COLLECTED_FROM = 128 << 10 };

static void collect_minor(Machine *machine) {
    Heap *heap = &machine->heap;
    Stack *stack = &machine->stack;
    heap_minor_roots(heap, &machine->roots[ROOT_RESULT], 1);
    heap_minor_roots(heap, stack->watermark, (size_t)(machine->top - stack->watermark));
    heap_minor_finish(heap);
}

static bool mark_roots(Machine *machine) {
    Heap *heap = &machine->heap;
    bool marked = heap_mark(heap, machine->roots, ROOT_COUNT);
    for (const GlobalChunk *chunk = machine->globals; chunk && marked; chunk = chunk->next) {
        marked = heap_mark(heap, chunk->slots, GLOBALS_PER_CHUNK);
    }
    for (const Trace *trace = machine->traces; trace && marked; trace = trace->next) {
        marked = heap_mark(heap, &trace->closure, 1);
    }
    return marked;
}

/* A frame does not name its code, so code is freed only when there are no frames. */
static bool collect_major(Machine *machine) {
    Heap *heap = &machine->heap;
    size_t depth = (size_t)(machine->top - machine->stack.base);
    old_space_unmark(&heap->old);
    if (!mark_roots(machine) || !heap_mark(heap, machine->stack.base, depth) ||
        (depth > 0 && !heap_mark_all_code(heap))) {
        return false;
    }
    heap_sweep(heap, depth * sizeof(Value));
    return true;
}

static void collect_major_or_stop(Machine *machine, size_t wanted) {
    bool finished = collect_major(machine);
    machine_poll(machine);
    if (!finished || machine->heap.old.bytes + wanted > machine->heap.limit) {
        machine_stop(machine, RUN_OUT_OF_MEMORY);
    }
}

/* `wanted` bytes are about to be taken in the old space. */
static void collect(Machine *machine, size_t words, size_t wanted) {
    Heap *heap = &machine->heap;
    collect_minor(machine);
    stack_clear_above(&machine->stack, machine->top);
    stack_set_watermark(&machine->stack, machine->fp);
    if (heap->old.bytes + wanted > heap->next_major || !heap_open_nursery(heap, words)) {
        collect_major_or_stop(machine, wanted);
        if (!heap_open_nursery(heap, words)) {
            machine_stop(machine, RUN_OUT_OF_MEMORY);
        }
    }
}

void machine_collect(Machine *machine, size_t words) {
    collect(machine, words, 0);
}

static Value new_large(Machine *machine, Header header, bool may_hold_young) {
    Heap *heap = &machine->heap;
    size_t bytes = header_size(header) * sizeof(Value);
#ifdef MILNER_POLLED_INTERRUPTS
    interrupt_countdown -= (int)(bytes >> 10); /* filling it takes as long as many steps do */
#endif
    if (heap->old.bytes + bytes > heap->next_major ||
        (may_hold_young && heap->next != heap->nursery)) {
        collect(machine, 0, bytes);
    }
    Value block = heap_new_old(heap, header);
    if (!block) {
        collect(machine, 0, 0);
        collect_major_or_stop(machine, bytes);
        old_space_free_dead(&heap->old, SIZE_MAX);
        block = heap_new_old(heap, header);
    }
    if (!block) {
        machine_stop(machine, RUN_OUT_OF_MEMORY);
    }
    return block;
}

Value machine_new_block(Machine *machine, Header header, bool may_hold_young) {
    if (header_is_large(header)) {
        return new_large(machine, header, may_hold_young);
    }
    Heap *heap = &machine->heap;
    size_t words = 1 + header_size(header);
    if (heap->next + words > heap->end) {
        machine_collect(machine, words);
    }
    Value *block = heap->next;
    heap->next += words;
    *block = header;
    return (Value)(uintptr_t)block;
}

void machine_collect_after_run(Machine *machine, bool memory_is_short) {
    Heap *heap = &machine->heap;
    stack_reset(&machine->stack);
    machine->fp = machine->top = machine->stack.base;
    collect_minor(machine);
    bool much_code = machine->new_code_bytes > CODE_COLLECTED_FROM + heap->old.bytes / 4;
    if ((memory_is_short || much_code || heap->old.bytes > heap->next_major) &&
        !interrupt_requested && collect_major(machine)) {
        machine->new_code_bytes = 0;
    }
    old_space_free_dead(&heap->old, SIZE_MAX);
}
