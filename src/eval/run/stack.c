#include "stack.h"

#include "milner/eval/limits.h"
#include "milner/platform/memory.h"

enum {
#ifdef MILNER_GC_STRESS
    WATERMARK_DISTANCE = 16,
    HEADROOM = 32,
    FIRST_SLOTS = 128, /* so that the stack moves in most tests */
#else
    WATERMARK_DISTANCE = 512,
    HEADROOM = 512,
    FIRST_SLOTS = 64 << 10,
#endif
    /* A partial, surplus or traced application writes this far beyond a frame's start. */
    SHUFFLING_ROOM = 3 * MAX_ARITY,
    MOST_SLOTS = LIMIT_STACK_BYTES / sizeof(Value),
    /* Growing copies the stack, so it is done seldom. */
    GROWTH = 8,
    /* A stack of up to this size is kept from one run to the next. */
    KEPT_SLOTS = GROWTH * FIRST_SLOTS,
};

static size_t capacity(const Stack *stack) {
    return (size_t)(stack->end - stack->base);
}

bool stack_init(Stack *stack) {
    Value *base = memory_map(FIRST_SLOTS * sizeof(Value));
    if (!base) {
        return false;
    }
    stack_free(stack);
    stack->limit = stack->watermark = stack->base = base;
    stack->end = base + FIRST_SLOTS;
    stack->watermark_stub[1].handler = opcode_handler(OP_WATERMARK);
    return true;
}

void stack_free(Stack *stack) {
    memory_unmap(stack->base, capacity(stack) * sizeof(Value));
}

static size_t reach(const Stack *stack) {
    return stack->widest + SHUFFLING_ROOM;
}

/* The links between handlers are the only addresses in the stack that point into it. */
static void move(Stack *stack, Value *base, size_t slots) {
    Value *from = stack->base;
    if (slots >= KEPT_SLOTS) {
        memory_expect_use(base, slots * sizeof(Value));
    }
    memcpy(base, from, capacity(stack) * sizeof(Value));
    stack->handler = base + (stack->handler - from);
    for (Value *handler = stack->handler, *outer; (outer = link_address(handler[0]));) {
        handler[0] = frame_link(base + (outer - from));
        handler = link_address(handler[0]);
    }
    stack->watermark = base + (stack->watermark - from);
    stack_free(stack);
    stack->base = base;
    stack->end = base + slots;
}

/* When memory is short, it settles for less than the usual growth. */
static bool grow(Stack *stack, size_t needed) {
    size_t slots = capacity(stack);
    while (slots < needed && slots < MOST_SLOTS) {
        slots = slots < MOST_SLOTS / GROWTH ? slots * GROWTH : MOST_SLOTS;
    }
    for (; slots >= needed; slots /= 2) {
        Value *base = memory_map(slots * sizeof(Value));
        if (base) {
            move(stack, base, slots);
            return true;
        }
    }
    return false;
}

/* A call writes its arguments before it checks the limit, hence the second reach. */
Value *stack_extend(Stack *stack, Value *fp) {
    size_t depth = (size_t)(fp - stack->base);
    size_t needed = depth + HEADROOM + 2 * reach(stack);
    if (needed > capacity(stack) && !grow(stack, needed)) {
        return NULL;
    }
    stack->limit = stack->base + depth + HEADROOM;
    return stack->base + depth;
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
    size_t room = (size_t)(stack->end - stack->limit);
    Value *dirty = stack->limit + (reach(stack) < room ? reach(stack) : room);
    if (dirty > top) {
        memset(top, 0, (size_t)(dirty - top) * sizeof(Value));
    }
    if (stack->limit > top + HEADROOM) {
        stack->limit = top + HEADROOM;
    }
}

void stack_reset(Stack *stack) {
    if (capacity(stack) <= KEPT_SLOTS || !stack_init(stack)) {
        stack_clear_above(stack, stack->base);
        stack->limit = stack->watermark = stack->base;
    }
}
