/* The ML stack. It starts small, and moves when it grows.
 *
 * The instructions that made the calls under way are on a second stack, the return stack. Were they
 * in the frames, the processor could not start on one return before it had finished the last.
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

/* The instruction that made a call. The caller's frame is b slots down, and a takes the result. */
typedef const Instruction *Caller;

typedef struct {
    Value *limit;     /* no frame has started above this since the last clearing */
    Value *handler;   /* the registers of the innermost try */
    Value *watermark; /* or `base` */
    Caller *diverted; /* its entry in the return stack */
    Caller displaced; /* what that held */
    Value *base, *end;
    Caller *callers; /* the return stack, which follows `end` in memory */
    Caller *rp;      /* its first free entry, while C code runs */
    size_t widest;   /* registers of the largest frame that can run */
    Instruction watermark_stub[2];
} Stack;

/* Tagged like an integer, so that the collector passes over it. */
static inline Value address_word(const void *address) {
    return (Value)(uintptr_t)address | 1;
}

static inline void *word_address(Value word) {
    return (void *)(uintptr_t)(word - 1);
}

/* Replaces the memory of `stack`, which is all zeros the first time, by a small empty one. */
bool stack_init(Stack *stack);
void stack_free(Stack *stack);

/* Moves the limit above `fp`, and returns where that frame now is; NULL if the stack is full.
 * `rp` moves with it. */
Value *stack_extend(Stack *stack, Value *fp);

/* Undoes the diversion, and makes another some way below the frame `fp`, which goes with `rp`. */
void stack_set_watermark(Stack *stack, Value *fp);

/* After a collection that scanned up to `top`. */
void stack_clear_above(Stack *stack, Value *top);

/* After a run: clears all, and gives the memory of a deep one back. */
void stack_reset(Stack *stack);

#endif
