/* Part of the interpreter's body: integers, floats and characters. An integer n is the word 2n + 1,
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
#define FLOAT(value) value_float(checked_block((value), SHAPE_FLOAT))

SIMPLE(NEG, 2 - checked_int(B))
SIMPLE(ABS, (int64_t)checked_int(B) < 0 ? 2 - B : B)
SIMPLE(INT_OF_FLOAT, int_of_float(FLOAT(B)))
SIMPLE(CHAR_CODE, value_of_int(constant_payload(checked_char(B))))
SIMPLE(CHAR_OF_CODE, value_of_char((unsigned char)value_int(checked_int(B))))

#define FLOAT_RESULT(name, formula)                                                                \
    INSTRUCTION(name) {                                                                            \
        double real = (formula);                                                                   \
        ALLOCATE(header_new(SHAPE_FLOAT, 0, 1), 1);                                                \
        memcpy(hp - 1, &real, sizeof real);                                                        \
        A = result;                                                                                \
        NEXT;                                                                                      \
    }

FLOAT_RESULT(FADD, FLOAT(B) + FLOAT(C))
FLOAT_RESULT(FADD_K, FLOAT(B) + FLOAT(K))
FLOAT_RESULT(FSUB, FLOAT(B) - FLOAT(C))
FLOAT_RESULT(FSUB_K, FLOAT(B) - FLOAT(K))
FLOAT_RESULT(FMUL, FLOAT(B) * FLOAT(C))
FLOAT_RESULT(FMUL_K, FLOAT(B) * FLOAT(K))
FLOAT_RESULT(FDIV, FLOAT(B) / FLOAT(C))
FLOAT_RESULT(FDIV_K, FLOAT(B) / FLOAT(K))
FLOAT_RESULT(FNEG, -FLOAT(B))
FLOAT_RESULT(FLOAT_OF_INT, (double)value_int(checked_int(B)))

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
