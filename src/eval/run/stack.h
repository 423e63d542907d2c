/* The ML stack. It starts small, and moves when it grows.
 *
 * The collector needs no map of live registers. It takes every slot in use as a root and clears all
 * that may have been written above them, so a slot that is dead or not yet written still holds a
 * good value, or 0.
 *
 * A minor collection leaves nothing young in the stack. So that the next need not scan deep frames
 * again, it diverts the return from one frame, the watermark; the frames below are unchanged for as
 * long as that return has not happened. */
#ifndef MILNER_EVAL_RUN_STACK_H
#define MILNER_EVAL_RUN_STACK_H

#include "../code.h"

typedef struct {
    Value *limit;     /* no frame has started above this since the last clearing */
    Value *handler;   /* the innermost try: the one outside it, then its instruction */
    Value *watermark; /* or `base` */
    Value diverted;   /* what watermark[-1] held */
    Value *base, *end;
    size_t widest; /* registers of the largest frame that can run */
    Instruction watermark_stub[2];
} Stack;

static inline Value frame_link(const void *address) {
    return (Value)(uintptr_t)address | 1;
}

static inline void *link_address(Value link) {
    return (void *)(uintptr_t)(link - 1);
}

/* Replaces the memory of `stack`, which is all zeros the first time, by a small empty one. */
bool stack_init(Stack *stack);
void stack_free(Stack *stack);

/* Moves the limit above `fp`, and returns where that frame now is; NULL if the stack is full. */
Value *stack_extend(Stack *stack, Value *fp);

/* Undoes the diversion, and makes another some way below the frame `fp`. */
void stack_set_watermark(Stack *stack, Value *fp);

/* After a collection that scanned up to `top`. */
void stack_clear_above(Stack *stack, Value *top);

/* After a run: clears all, and gives the memory of a deep one back. */
void stack_reset(Stack *stack);

#endif
