/* The interpreter. It is one function, so that its state stays in the processor's registers and
 * each instruction jumps straight to the next; the instructions are in the do_ files. */

/* Each instruction must keep a jump of its own for the processor to predict, and short copying
 * loops must not become calls. */
#ifndef __clang__
#pragma GCC optimize("no-gcse", "no-crossjumping", "no-tree-loop-distribute-patterns")
#endif

#include "../state.h"
#include "checks.h"

#include <math.h>

#define INSTRUCTION(name) do_##name:
#define ALWAYS_INLINE __attribute__((always_inline)) static inline
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* The registers that the operands name. */
#define A fp[pc->a]
#define B fp[pc->b]
#define C fp[pc->c]
#define D fp[pc->d]
#define E fp[pc->e]
#define F fp[pc->f]
#define K pc->k

#define GO(target)                                                                                 \
    do {                                                                                           \
        pc = (target);                                                                             \
        goto * pc->handler;                                                                        \
    } while (0)
#define NEXT GO(pc + 1)
#define TARGET ((const Instruction *)((const char *)pc + pc->f))
#define JUMP_IF(condition)                                                                         \
    do {                                                                                           \
        if (condition) {                                                                           \
            GO(TARGET);                                                                            \
        }                                                                                          \
        NEXT;                                                                                      \
    } while (0)

/* Every loop passes one of these: a call, a tail call or a jump back. */
#define POLL                                                                                       \
    do {                                                                                           \
        if (UNLIKELY(interrupt_pending())) {                                                       \
            goto interrupted;                                                                      \
        }                                                                                          \
    } while (0)

#define THROW(exception)                                                                           \
    do {                                                                                           \
        result = (exception);                                                                      \
        goto raise;                                                                                \
    } while (0)

/* Makes the frame at b the current one. */
#define PUSH_FRAME (fp += pc->b, *rp++ = pc)

#define PUSH_HANDLER(registers, instruction)                                                       \
    do {                                                                                           \
        Value *slots = (registers);                                                                \
        slots[HANDLER_OUTER] = address_word(machine->stack.handler);                               \
        slots[HANDLER_TRY] = address_word(instruction);                                            \
        slots[HANDLER_CALLS] = value_of_int(rp - machine->stack.callers);                          \
        machine->stack.handler = slots;                                                            \
    } while (0)
#define POP_HANDLER(registers) (machine->stack.handler = word_address((registers)[HANDLER_OUTER]))

#define RETURN(value)                                                                              \
    do {                                                                                           \
        result = (value);                                                                          \
        pc = *--rp;                                                                                \
        fp -= pc->b;                                                                               \
        A = result;                                                                                \
        NEXT;                                                                                      \
    } while (0)

/* Runs C code that may collect, with the first `registers` in use. */
#define OUTSIDE(registers, statement)                                                              \
    do {                                                                                           \
        machine->stack.rp = rp;                                                                    \
        machine->fp = fp;                                                                          \
        machine->top = fp + (registers);                                                           \
        machine->heap.next = hp;                                                                   \
        statement;                                                                                 \
        hp = machine->heap.next;                                                                   \
    } while (0)

/* Makes `result` a block of `size` fields, which are hp[-size] to hp[-1]. If it has to collect
 * first, the instruction starts again. */
#define ALLOCATE(header, size)                                                                     \
    do {                                                                                           \
        if (UNLIKELY(hp + 1 + (size) > machine->heap.end)) {                                       \
            count = 1 + (size);                                                                    \
            goto collect;                                                                          \
        }                                                                                          \
        result = (Value)(uintptr_t)hp;                                                             \
        *hp = (header);                                                                            \
        hp += 1 + (size);                                                                          \
    } while (0)

#define STORE(field, value)                                                                        \
    do {                                                                                           \
        if (UNLIKELY(heap_store(&machine->heap, (field), (value)))) {                              \
            OUTSIDE(pc->f, machine_collect(machine, 0));                                           \
        }                                                                                          \
    } while (0)

/* The first word of bytes settles most cases, and is padded with zeros. */
static inline bool strings_equal(Value left, Value right) {
    size_t length = string_length(left);
    return length == string_length(right) && block_fields(left)[1] == block_fields(right)[1] &&
           (length <= sizeof(Value) ||
            memcmp(string_bytes(left), string_bytes(right), length) == 0);
}

/* A constructor of three or more fields is most often a node of a tree, whose next level can be on its
 * way from memory while the keys are compared. Fetching a word that is no address does no harm. */
ALWAYS_INLINE void prefetch_children(const Value *fields, int count) {
    _Pragma("GCC unroll 4") for (int i = 0; count >= 3 && i < count; i++) {
        __builtin_prefetch(block_words(fields[i]));
    }
}

/* Where C leaves the result open, this is what OCaml gives on x86-64. */
static inline Value int_of_float(double real) {
    return value_of_int(real >= -0x1p63 && real < 0x1p63 ? (int64_t)real : 0);
}

/* Turns the frame of a partial application, which was given so many arguments and now has those
 * that it lacked, into the frame of its function. Returns where that starts. */
ALWAYS_INLINE const Instruction *resume(Value *fp, size_t given, size_t lacking) {
    const Value *call = block_fields(fp[0]) + 1;
    for (size_t i = lacking; i > 0; i--) {
        fp[given + i] = fp[i];
    }
    _Pragma("GCC unroll 3") for (size_t i = 0; i <= given; i++) {
        fp[i] = call[i];
    }
    return closure_code(call[0])->instructions;
}

/* Moves a closure and `arity` arguments to `callee`, and those after them to fp[1] on. */
ALWAYS_INLINE void move_call_up(Value *fp, Value *callee, size_t arity, size_t surplus) {
    Value kept[MAX_ARITY];
    for (size_t i = 0; i < surplus; i++) {
        kept[i] = fp[1 + arity + i];
    }
    _Pragma("GCC unroll 3") for (size_t i = 1 + arity; i-- > 0;) {
        callee[i] = fp[i];
    }
    for (size_t i = 0; i < surplus; i++) {
        fp[1 + i] = kept[i];
    }
}

/* With `handlers`, it only says where its instructions are. */
__attribute__((noinline)) static RunStatus interpret(Machine *machine, const Code *code,
                                                     const void *const **handlers) {
#define AS_HANDLER(name, role) &&do_##name,
    static const void *const HANDLERS[OPCODE_COUNT] = {INSTRUCTIONS(AS_HANDLER)};
    if (handlers) {
        *handlers = HANDLERS;
        return RUN_DONE;
    }
    const Instruction *pc;
    Value *fp = machine->stack.base;
    Caller *rp = machine->stack.callers;
    Value *hp = machine->heap.next;
    Value result;     /* on its way to a caller or a handler */
    double held = 0;  /* see HELD */
    size_t count = 0; /* words for `collect`, arguments for `apply` */

    machine->stack.handler = NULL;
    PUSH_HANDLER(fp, machine->stubs.uncaught);
    pc = machine->stubs.halt;
    PUSH_FRAME;
    pc = code->instructions;
    goto extend_stack;

#include "do_arithmetic.h"
#include "do_blocks.h"
#include "do_calls.h"
#include "do_jumps.h"

collect : {
    OUTSIDE(pc->f, machine_collect(machine, count));
    const void *handler = pc->handler;
    trace_find(machine, pc, 0, &handler); /* starting again is no new call */
    goto *handler;
}

interrupted:
    machine->heap.next = hp;
    return RUN_INTERRUPTED;
}

RunStatus machine_interpret(Machine *machine, const Code *code) {
    return interpret(machine, code, NULL);
}

const void *opcode_handler(Opcode opcode) {
    const void *const *handlers;
    interpret(NULL, NULL, &handlers);
    return handlers[opcode];
}
