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

/* A frame that calls keeps two slots or more, so the return stack cannot fill up first. The one
 * exception, a phrase's own frame, lies above a handler. */
static size_t bytes_for(size_t slots) {
    return slots * sizeof(Value) + slots / 2 * sizeof(Caller);
}

static void place(Stack *stack, Value *base, size_t slots) {
    stack_free(stack);
    stack->base = base;
    stack->end = base + slots;
    stack->callers = (Caller *)stack->end;
}

bool stack_init(Stack *stack) {
    Value *base = memory_map(bytes_for(FIRST_SLOTS));
    if (!base) {
        return false;
    }
    place(stack, base, FIRST_SLOTS);
    stack->limit = stack->watermark = base;
    stack->watermark_stub[1].handler = opcode_handler(OP_WATERMARK);
    return true;
}

void stack_free(Stack *stack) {
    memory_unmap(stack->base, bytes_for(capacity(stack)));
}

static size_t reach(const Stack *stack) {
    return stack->widest + SHUFFLING_ROOM;
}

/* The links between handlers are the only addresses in the stack that point into it. */
static void move(Stack *stack, Value *base, size_t slots) {
    Value *from = stack->base;
    Caller *callers = (Caller *)(base + slots);
    size_t calls = (size_t)(stack->rp - stack->callers);
    if (slots >= KEPT_SLOTS) {
        memory_expect_use(base, bytes_for(slots));
    }
    memcpy(base, from, capacity(stack) * sizeof(Value));
    memcpy(callers, stack->callers, calls * sizeof(Caller));
    stack->rp = callers + calls;
    stack->handler = base + (stack->handler - from);
    for (Value *handler = stack->handler, *outer; (outer = word_address(handler[HANDLER_OUTER]));) {
        handler[HANDLER_OUTER] = address_word(base + (outer - from));
        handler = base + (outer - from);
    }
    if (stack->watermark != from) {
        stack->diverted = callers + (stack->diverted - stack->callers);
    }
    stack->watermark = base + (stack->watermark - from);
    place(stack, base, slots);
}

/* When memory is short, it settles for less than the usual growth. */
static bool grow(Stack *stack, size_t needed) {
    size_t slots = capacity(stack);
    while (slots < needed && slots < MOST_SLOTS) {
        slots = slots < MOST_SLOTS / GROWTH ? slots * GROWTH : MOST_SLOTS;
    }
    for (; slots >= needed; slots /= 2) {
        Value *base = memory_map(bytes_for(slots));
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
    size_t calls = (size_t)(stack->rp - stack->callers);
    if (needed + calls > MOST_SLOTS || (needed > capacity(stack) && !grow(stack, needed))) {
        return NULL;
    }
    stack->limit = stack->base + depth + HEADROOM;
    return stack->base + depth;
}

void stack_set_watermark(Stack *stack, Value *fp) {
    if (stack->watermark != stack->base) {
        *stack->diverted = stack->displaced;
        stack->watermark = stack->base;
    }
    if (fp - stack->base <= 2 * WATERMARK_DISTANCE) {
        return;
    }
    Value *frame = fp;
    Caller *caller = stack->rp - 1;
    while (fp - frame < WATERMARK_DISTANCE) {
        frame -= (*caller--)->b;
    }
    stack->watermark = frame;
    stack->diverted = caller;
    stack->displaced = *caller;
    *caller = stack->watermark_stub;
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
