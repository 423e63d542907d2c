#include "stack.h"

#include "../heap/mapping.h"

enum {
#ifdef MILNER_GC_STRESS
    WATERMARK_DISTANCE = 16,
    HEADROOM = 32,
#else
    WATERMARK_DISTANCE = 512,
    HEADROOM = 512,
#endif
    /* A partial, surplus or traced application writes this far beyond a frame's start. */
    SHUFFLING_ROOM = 3 * MAX_ARITY,
    KEPT_SLOTS = MAPPING_GRAIN / sizeof(Value),
};

bool stack_init(Stack *stack, size_t bytes) {
    stack->base = mapping_new(bytes);
    if (!stack->base) {
        return false;
    }
    stack->end = stack->base + bytes / sizeof(Value);
    stack->limit = stack->deepest = stack->watermark = stack->base;
    stack->watermark_stub[1].handler = opcode_handler(OP_WATERMARK);
    mapping_expect_use(stack->base + KEPT_SLOTS, bytes - KEPT_SLOTS * sizeof(Value));
    return true;
}

void stack_free(Stack *stack) {
    mapping_free(stack->base, (size_t)(stack->end - stack->base) * sizeof(Value));
}

static size_t reach(const Stack *stack) {
    return stack->widest + SHUFFLING_ROOM;
}

/* A call writes its arguments before it checks the limit, hence the second reach. */
bool stack_extend(Stack *stack, Value *fp) {
    if ((size_t)(stack->end - fp) < HEADROOM + 2 * reach(stack)) {
        return false;
    }
    stack->limit = fp + HEADROOM;
    if (stack->limit > stack->deepest) {
        stack->deepest = stack->limit;
    }
    return true;
}

void stack_set_watermark(Stack *stack, Value *fp) {
    if (stack->watermark != stack->base) {
        stack->watermark[-1] = stack->diverted;
        stack->watermark = stack->base;
    }
    if (fp - stack->base <= 2 * WATERMARK_DISTANCE) {
        return;
    }
    Value *frame = fp;
    while (fp - frame < WATERMARK_DISTANCE) {
        frame -= ((const Instruction *)link_address(frame[-1]))->b;
    }
    stack->watermark = frame;
    stack->diverted = frame[-1];
    frame[-1] = frame_link(stack->watermark_stub);
}

void stack_clear_above(Stack *stack, Value *top) {
    Value *dirty = stack->limit + reach(stack);
    if (dirty > top) {
        memset(top, 0, (size_t)(dirty - top) * sizeof(Value));
    }
    if (stack->limit > top + HEADROOM) {
        stack->limit = top + HEADROOM;
    }
}

void stack_reset(Stack *stack) {
    Value *kept = stack->base + KEPT_SLOTS;
    if (stack->deepest > kept) {
        mapping_clear(kept, (size_t)(stack->end - kept) * sizeof(Value));
        stack->limit = stack->limit < kept ? stack->limit : kept;
    }
    stack_clear_above(stack, stack->base);
    stack->limit = stack->deepest = stack->watermark = stack->base;
}
