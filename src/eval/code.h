/* Compiled functions: instructions over the registers of a frame.
 *
 *   fp[0]      the closure, if the function captures anything
 *   fp[1…n]    the arguments; locals and temporaries follow
 *
 * A call's frame starts inside the caller's, above all that the caller still needs. The way back is
 * on a stack of its own; see run/stack.h. */
#ifndef MILNER_EVAL_CODE_H
#define MILNER_EVAL_CODE_H

#include "value.h"

/* Longer runs of parameters and of arguments are split. */
enum { MAX_ARITY = 16 };

/* b, c, d and e: the fields, captures or arguments that one instruction can name. */
enum { MOST_OPERANDS = 4 };

/* The registers of a `try`: the handler outside it, its instruction, and the calls under way. */
enum { HANDLER_OUTER, HANDLER_TRY, HANDLER_CALLS, HANDLER_SIZE };

/* In place of a register: the float that one instruction leaves, unpacked, for another. Between the
 * two there are no calls, jumps or other such floats. */
enum { HELD = -1 };

/* What the operand f, or k, means to the pass that finishes a function. */
enum { PLAIN, JUMPS, CALLS };

/* a to e are registers unless said otherwise, and k is a constant. Where an instruction may
 * collect, f counts the registers in use. Numbered families must stay in order. */
// clang-format off
#define INSTRUCTIONS(X)                                                                            \
    X(MOVE, PLAIN)             /* a = b */                                                         \
    X(MOVE2, PLAIN)            /* a = b, then c = d */                                             \
    X(CONSTANT, PLAIN)         /* a = k */                                                         \
    /* a = b ∘ c, or b ∘ k */                                                                      \
    X(ADD, PLAIN) X(ADD_K, PLAIN) X(SUB, PLAIN) X(SUB_K, PLAIN) X(MUL, PLAIN) X(MUL_K, PLAIN)      \
    X(DIV, PLAIN) X(DIV_K, PLAIN) X(MOD, PLAIN) X(MOD_K, PLAIN) X(AND, PLAIN) X(AND_K, PLAIN)      \
    X(OR, PLAIN) X(OR_K, PLAIN) X(XOR, PLAIN) X(XOR_K, PLAIN) X(LSL, PLAIN) X(LSL_K, PLAIN)        \
    X(LSR, PLAIN) X(LSR_K, PLAIN) X(ASR, PLAIN) X(ASR_K, PLAIN)                                    \
    X(FADD, PLAIN) X(FADD_K, PLAIN) X(FSUB, PLAIN) X(FSUB_K, PLAIN) X(FMUL, PLAIN)                 \
    X(FMUL_K, PLAIN) X(FDIV, PLAIN) X(FDIV_K, PLAIN)                                               \
    /* The same for an int32 or an int64, whichever b is. */                                       \
    X(FIXED_ADD, PLAIN) X(FIXED_SUB, PLAIN) X(FIXED_MUL, PLAIN) X(FIXED_DIV, PLAIN)                \
    X(FIXED_MOD, PLAIN) X(FIXED_AND, PLAIN) X(FIXED_OR, PLAIN) X(FIXED_XOR, PLAIN)                 \
    X(FIXED_LSL, PLAIN) X(FIXED_LSR, PLAIN) X(FIXED_ASR, PLAIN)                                    \
    X(COMPARE, PLAIN) X(ARRAY_GET, PLAIN) X(STRING_GET, PLAIN)                                     \
    /* a = ∘ b */                                                                                  \
    X(NEG, PLAIN) X(ABS, PLAIN) X(FLOAT_OF_INT, PLAIN) X(FNEG, PLAIN) X(FSQRT, PLAIN)              \
    X(FABS, PLAIN) X(INT_OF_FLOAT, PLAIN) X(TO_INT, PLAIN) X(TO_INT32, PLAIN) X(TO_INT64, PLAIN)   \
    X(IS_FORCED, PLAIN)                                                                            \
    X(CHAR_CODE, PLAIN) X(CHAR_OF_CODE, PLAIN) X(ARRAY_LENGTH, PLAIN) X(STRING_LENGTH, PLAIN)      \
    /* a, a + 1, … = the fields of b from number c on */                                           \
    X(FIELDS1, PLAIN) X(FIELDS2, PLAIN) X(FIELDS3, PLAIN) X(FIELDS4, PLAIN)                        \
    X(FIELD_PAIR, PLAIN)       /* a = field number c of b, then d = field number f of e */         \
    X(FIELD_K, PLAIN)          /* a = field number c of k */                                       \
    X(SET_FIELD, PLAIN)        /* field number c of b = d */                                       \
    X(INCREMENT, PLAIN)        /* the first field of b += k */                                     \
    X(ARRAY_SET, PLAIN) X(STRING_SET, PLAIN) /* b.(c) = d */                                       \
    X(ARRAY_GET_K, PLAIN) X(ARRAY_SET_K, PLAIN) /* with the array k for b */                       \
    /* a = a block with header k and fields b, c, … */                                             \
    X(BLOCK1, PLAIN) X(BLOCK2, PLAIN) X(BLOCK3, PLAIN) X(BLOCK4, PLAIN)                            \
    X(BLOCK, PLAIN)            /* the same with fields b, b + 1, … */                              \
    /* a = a closure of the code k and b, c, … */                                                  \
    X(CLOSURE1, PLAIN) X(CLOSURE2, PLAIN) X(CLOSURE3, PLAIN) X(CLOSURE4, PLAIN)                    \
    X(BLANK, PLAIN)            /* a = a block with header k, for FILL */                           \
    X(FILL, PLAIN)             /* the fields of a = those of b */                                  \
    X(PRIMITIVE, PLAIN)        /* a = the C function k of b, b + 1, … */                           \
    /* To f if a ∘ b, or a ∘ k, as signed words. */                                                \
    X(JUMP, JUMPS) X(JUMP_EQ, JUMPS) X(JUMP_NE, JUMPS) X(JUMP_LT, JUMPS) X(JUMP_LE, JUMPS)         \
    X(JUMP_EQ_K, JUMPS) X(JUMP_NE_K, JUMPS) X(JUMP_LT_K, JUMPS) X(JUMP_LE_K, JUMPS)                \
    X(JUMP_GT_K, JUMPS) X(JUMP_GE_K, JUMPS)                                                        \
    /* To f if a stands to b in one of the set of Orders c. */                                     \
    X(JUMP_FLOAT, JUMPS)                                                                           \
    /* The same for any values, and two cases of it. If d, the order is that of `compare`. */      \
    X(JUMP_ORDER, JUMPS) X(JUMP_EQUAL, JUMPS) X(JUMP_UNEQUAL, JUMPS)                               \
    /* To f if b is a constant; else a, a + 1, … = its first fields. */                            \
    X(MATCH0, JUMPS) X(MATCH1, JUMPS) X(MATCH2, JUMPS) X(MATCH3, JUMPS) X(MATCH4, JUMPS)           \
    /* The same, but to f unless b is a block with the header k. */                                \
    X(CASE0, JUMPS) X(CASE1, JUMPS) X(CASE2, JUMPS) X(CASE3, JUMPS) X(CASE4, JUMPS)                \
    /* By b's constructor through the table k, where c constants come first. A block also gives    \
     * a and a + 1 its first two fields, or its only one twice. */                                 \
    X(SWITCH, PLAIN)                                                                               \
    X(SWITCH_RANGE, JUMPS)     /* to entry (b >> c) - d of the e in the table k, or else to f */   \
    X(LOOP, JUMPS)             /* back to f */                                                     \
    X(FOR_NEXT, JUMPS)         /* unless a = b: a += k, and back to f */                           \
    /* a = a call of the code k, with its frame at b; c, d, e are moved to be its first            \
     * arguments. */                                                                               \
    X(CALL0, CALLS) X(CALL1, CALLS) X(CALL2, CALLS) X(CALL3, CALLS)                                \
    /* The same in this frame; b, c, d, e are moved at once, and then a is cleared. */             \
    X(TAIL0, CALLS) X(TAIL1, CALLS) X(TAIL2, CALLS) X(TAIL3, CALLS) X(TAIL4, CALLS)                \
    /* The code of a partial application of k, which holds so many arguments and lacks one. */     \
    X(COMPLETE1, CALLS) X(COMPLETE2, CALLS) X(COMPLETE3, CALLS)                                    \
    /* a = the closure f applied to c, d, e, with its frame at b. */                               \
    X(APPLY1, PLAIN) X(APPLY2, PLAIN) X(APPLY3, PLAIN)                                             \
    X(APPLY_K, PLAIN)          /* the same for the one argument k */                               \
    X(APPLY, PLAIN)            /* the same for c arguments that are in place */                    \
    X(FORCE, PLAIN)            /* a = the lazy value c; a call that this needs has its frame at b */\
    X(TAIL_APPLY1, PLAIN) X(TAIL_APPLY2, PLAIN) X(TAIL_APPLY3, PLAIN) X(TAIL_APPLY, PLAIN)         \
    X(TAIL_APPLY_K, PLAIN)                                                                         \
    X(RETURN, PLAIN) X(RETURN_K, PLAIN) /* a, or k */                                              \
    X(RETURN_ADD, PLAIN) X(RETURN_ADD_K, PLAIN)                                                    \
    X(RETURN_BLOCK1, PLAIN) X(RETURN_BLOCK2, PLAIN) X(RETURN_BLOCK3, PLAIN)                        \
    X(RETURN_BLOCK4, PLAIN)                                                                        \
    X(TRY, JUMPS)              /* a, a + 1, … hold the handler f, which finds its exception in a */\
    X(END_TRY, PLAIN)          /* leaves the handler in a; then b = c */                           \
    X(RAISE, PLAIN)            /* b */                                                             \
    /* The rest are the machine's own. */                                                          \
    /* The code of any other partial application, which lacks a arguments. */                      \
    X(RESUME1, PLAIN) X(RESUME2, PLAIN) X(RESUME, PLAIN)                                           \
    X(WATERMARK, PLAIN) X(HALT, PLAIN) X(UNCAUGHT, PLAIN) X(FORCE_RETURN, PLAIN)                   \
    X(FORCE_RAISE, PLAIN)                                                                          \
    X(TRACE, PLAIN) X(TRACE_RETURN, PLAIN) X(TRACE_RAISE, PLAIN)
// clang-format on

#define AS_OPCODE(name, role) OP_##name,
typedef enum { INSTRUCTIONS(AS_OPCODE) OPCODE_COUNT } Opcode;
#undef AS_OPCODE

typedef struct Instruction {
    union {
        Opcode opcode;       /* while it is compiled */
        const void *handler; /* afterwards: its place in the interpreter */
    };
    int32_t a, b, c, d, e;
    int32_t f; /* of a jump: a label while it is compiled, then a distance in bytes */
    Value k;
} Instruction;

/* A block of SHAPE_CODE. The tables of its switches follow the instructions. */
typedef struct {
    Header header;
    Value constants; /* keeps alive the blocks that the instructions mention */
    uint32_t arity;
    bool is_closed; /* it captures nothing, so it has one closure and can be called without it */
    /* So many instructions load so many captured values. A tail call to itself skips them. */
    uint8_t prologue, loaded;
    Instruction instructions[];
} Code;

static inline Code *closure_code(Value closure) {
    return (Code *)(uintptr_t)block_fields(closure)[0];
}

/* How one value stands to another. A comparison is the set of those that make it true. */
typedef enum {
    ORDER_LESS = 1,
    ORDER_EQUAL = 2,
    ORDER_GREATER = 4,
    ORDER_NONE = 8, /* a NaN */
    ORDER_ANY = 15,
    ORDER_FUNCTIONAL = 16, /* the comparison must raise */
} Order;

static inline Order order_of_words(uint64_t left, uint64_t right) {
    return 1 << (((int64_t)left >= (int64_t)right) + ((int64_t)left > (int64_t)right));
}

/* The interpreter's address for an opcode. */
const void *opcode_handler(Opcode opcode);

#endif
