/* Part of the interpreter's body: numbers and characters. An integer n is the word 2n + 1,
 * and most operations work on that form. */

#define INT_OPERATION(name, formula)                                                               \
    INSTRUCTION(name) {                                                                            \
        Value x = checked_int(B), y = checked_int(C);                                              \
        A = (formula);                                                                             \
        NEXT;                                                                                      \
    }                                                                                              \
    INSTRUCTION(name##_K) {                                                                        \
        Value x = checked_int(B), y = K;                                                           \
        A = (formula);                                                                             \
        NEXT;                                                                                      \
    }

INT_OPERATION(ADD, x + y - 1)
INT_OPERATION(SUB, x - y + 1)
INT_OPERATION(MUL, (x - 1) * (Value)value_int(y) + 1)
INT_OPERATION(AND, (x & y))
INT_OPERATION(OR, x | y)
INT_OPERATION(XOR, (x ^ y) | 1)
INT_OPERATION(LSL, ((x - 1) << (y >> 1 & 63)) + 1)
INT_OPERATION(LSR, x >> (y >> 1 & 63) | 1)
INT_OPERATION(ASR, (Value)((int64_t)x >> (y >> 1 & 63)) | 1)

/* min_int / -1 fits in 64 bits, and then wraps. The constant is never 0. */
#define DIVISION(name, operator)                                                                   \
    INSTRUCTION(name) {                                                                            \
        if (UNLIKELY(C == value_of_int(0))) {                                                      \
            THROW(machine->roots[ROOT_EXCEPTIONS + EXCEPTION_DIVISION_BY_ZERO]);                   \
        }                                                                                          \
        A = value_of_int(value_int(checked_int(B)) operator value_int(checked_int(C)));            \
        NEXT;                                                                                      \
    }                                                                                              \
    INSTRUCTION(name##_K) {                                                                        \
        A = value_of_int(value_int(checked_int(B)) operator value_int(K));                         \
        NEXT;                                                                                      \
    }

DIVISION(DIV, /)
DIVISION(MOD, %)

#define SIMPLE(name, formula)                                                                      \
    INSTRUCTION(name) {                                                                            \
        A = (formula);                                                                             \
        NEXT;                                                                                      \
    }
#define FLOAT(operand) (pc->operand == HELD ? held : value_float(checked_float(fp[pc->operand])))

SIMPLE(NEG, 2 - checked_int(B))
SIMPLE(ABS, (int64_t)checked_int(B) < 0 ? 2 - B : B)
SIMPLE(INT_OF_FLOAT, int_of_float(FLOAT(b)))
SIMPLE(CHAR_CODE, value_of_int(constant_payload(checked_char(B))))
SIMPLE(CHAR_OF_CODE, value_of_char((unsigned char)value_int(checked_int(B))))

#define BOX(shape, word)                                                                           \
    do {                                                                                           \
        ALLOCATE(header_new(shape, 0, 1), 1);                                                      \
        hp[-1] = (word);                                                                           \
        A = result;                                                                                \
        NEXT;                                                                                      \
    } while (0)

#define FLOAT_RESULT(name, formula)                                                                \
    INSTRUCTION(name) {                                                                            \
        double real = (formula);                                                                   \
        if (pc->a == HELD) {                                                                       \
            held = real;                                                                           \
            NEXT;                                                                                  \
        }                                                                                          \
        Value word = float_pack(real);                                                             \
        if (UNLIKELY(!value_is_packed_float(word))) {                                              \
            BOX(SHAPE_FLOAT, word);                                                                \
        }                                                                                          \
        A = word;                                                                                  \
        NEXT;                                                                                      \
    }

/* The constant is a packed word, whatever its size. */
#define FLOAT_OPERATION(name, operator)                                                            \
    FLOAT_RESULT(name, FLOAT(b) operator FLOAT(c))                                                 \
    FLOAT_RESULT(name##_K, FLOAT(b) operator float_unpack(K))

FLOAT_OPERATION(FADD, +)
FLOAT_OPERATION(FSUB, -)
FLOAT_OPERATION(FMUL, *)
FLOAT_OPERATION(FDIV, /)
FLOAT_RESULT(FNEG, -FLOAT(b))
FLOAT_RESULT(FABS, fabs(FLOAT(b)))
FLOAT_RESULT(FSQRT, sqrt(FLOAT(b)))
FLOAT_RESULT(FLOAT_OF_INT, (double)value_int(checked_int(B)))

/* x and y are sign-extended, and `mask` has the bits of their type. */
#define FIXED_OPERATION(name, divides, formula)                                                    \
    INSTRUCTION(FIXED_##name) {                                                                    \
        uint64_t x = (uint64_t)value_integer(checked_fixed(B)), y = (uint64_t)value_integer(C);    \
        uint64_t mask = value_is_block(B) ? UINT64_MAX : UINT32_MAX;                               \
        if ((divides) && UNLIKELY(y == 0)) {                                                       \
            THROW(machine->roots[ROOT_EXCEPTIONS + EXCEPTION_DIVISION_BY_ZERO]);                   \
        }                                                                                          \
        if (mask == UINT64_MAX) {                                                                  \
            BOX(SHAPE_INT64, formula);                                                             \
        }                                                                                          \
        A = value_of_int32((int64_t)(formula));                                                    \
        NEXT;                                                                                      \
    }
#define PLACES (y & (mask == UINT64_MAX ? 63 : 31))

FIXED_OPERATION(ADD, false, x + y)
FIXED_OPERATION(SUB, false, x - y)
FIXED_OPERATION(MUL, false, (x * y))
/* The least int64 divided by -1 would trap. */
FIXED_OPERATION(DIV, true, y == UINT64_MAX ? -x : (uint64_t)((int64_t)x / (int64_t)y))
FIXED_OPERATION(MOD, true, y == UINT64_MAX ? 0 : (uint64_t)((int64_t)x % (int64_t)y))
FIXED_OPERATION(AND, false, (x & y))
FIXED_OPERATION(OR, false, x | y)
FIXED_OPERATION(XOR, false, x ^ y)
FIXED_OPERATION(LSL, false, x << PLACES)
FIXED_OPERATION(LSR, false, (x & mask) >> PLACES)
FIXED_OPERATION(ASR, false, (uint64_t)((int64_t)x >> PLACES))

SIMPLE(TO_INT, value_of_int(value_integer(checked_fixed(B))))
SIMPLE(TO_INT32, value_of_int32(value_integer(B)))

INSTRUCTION(TO_INT64) {
    BOX(SHAPE_INT64, (uint64_t)value_integer(B));
}

INSTRUCTION(RETURN_ADD) {
    RETURN(checked_int(B) + checked_int(C) - 1);
}

INSTRUCTION(RETURN_ADD_K) {
    RETURN(checked_int(B) + K - 1);
}

INSTRUCTION(PRIMITIVE) {
    OUTSIDE(pc->f, result = ((PrimitiveFunction)(uintptr_t)K)(machine, &B));
    if (UNLIKELY(result == VALUE_RAISED)) {
        THROW(machine->roots[ROOT_RESULT]);
    }
    A = result;
    NEXT;
}
