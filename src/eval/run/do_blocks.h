/* Part of the interpreter's body: moving values, and making, reading and writing blocks. */

SIMPLE(MOVE, B)
SIMPLE(CONSTANT, K)

INSTRUCTION(MOVE2) {
    A = B;
    C = D;
    NEXT;
}

#define LOAD_FIELDS(first, n)                                                                      \
    do {                                                                                           \
        const Value *from = block_fields(checked_fields(B, (size_t)(first) + (n))) + (first);      \
        Value *to = &A;                                                                            \
        _Pragma("GCC unroll 4") for (int i = 0; i < (n); i++) {                                    \
            to[i] = from[i];                                                                       \
        }                                                                                          \
    } while (0)

#define FIELDS(n)                                                                                  \
    INSTRUCTION(FIELDS##n) {                                                                       \
        LOAD_FIELDS(pc->c, n);                                                                     \
        NEXT;                                                                                      \
    }

FIELDS(1)
FIELDS(2)
FIELDS(3)
FIELDS(4)
SIMPLE(FIELD_K, block_fields(checked_fields(K, (size_t)pc->c + 1))[pc->c])

INSTRUCTION(FIELD_PAIR) {
    A = block_fields(checked_fields(B, (size_t)pc->c + 1))[pc->c];
    D = block_fields(checked_fields(E, (size_t)pc->f + 1))[pc->f];
    NEXT;
}

INSTRUCTION(SET_FIELD) {
    STORE(block_fields(checked_fields(B, (size_t)pc->c + 1)) + pc->c, D);
    NEXT;
}

INSTRUCTION(INCREMENT) {
    Value *field = block_fields(checked_fields(B, 1));
    *field = checked_int(*field) + K - 1;
    NEXT;
}

/* ---- Arrays and strings ---- */

/* A negative index is a huge one. */
#define INDEX_BELOW(length)                                                                        \
    uint64_t index = (uint64_t)value_int(checked_int(C));                                          \
    if (UNLIKELY(index >= (length))) {                                                             \
        goto out_of_bounds;                                                                        \
    }

SIMPLE(ARRAY_LENGTH, value_of_int((int64_t)block_size(checked_block(B, SHAPE_ARRAY))))
SIMPLE(STRING_LENGTH, value_of_int((int64_t)string_length(checked_block(B, SHAPE_STRING))))

#define ARRAY_ACCESS(suffix, array)                                                                \
    INSTRUCTION(ARRAY_GET##suffix) {                                                               \
        INDEX_BELOW(block_size(checked_block(array, SHAPE_ARRAY)))                                 \
        A = block_fields(array)[index];                                                            \
        NEXT;                                                                                      \
    }                                                                                              \
    INSTRUCTION(ARRAY_SET##suffix) {                                                               \
        INDEX_BELOW(block_size(checked_block(array, SHAPE_ARRAY)))                                 \
        STORE(block_fields(array) + index, D);                                                     \
        NEXT;                                                                                      \
    }

ARRAY_ACCESS(, B)
ARRAY_ACCESS(_K, K)

INSTRUCTION(STRING_GET) {
    INDEX_BELOW(string_length(checked_block(B, SHAPE_STRING)))
    A = value_of_char((unsigned char)string_bytes(B)[index]);
    NEXT;
}

INSTRUCTION(STRING_SET) {
    INDEX_BELOW(string_length(checked_block(B, SHAPE_STRING)))
    string_bytes(B)[index] = (char)constant_payload(checked_char(D));
    NEXT;
}

out_of_bounds : THROW(machine_fault(machine, ROOT_OUT_OF_BOUNDS));

/* ---- Allocation ---- */

/* The last n fields of the newest block are the operands from b on. */
#define PUT_FIELDS1(n) hp[-(n)] = B
#define PUT_FIELDS2(n) PUT_FIELDS1(n), hp[1 - (n)] = C
#define PUT_FIELDS3(n) PUT_FIELDS2(n), hp[2 - (n)] = D
#define PUT_FIELDS4(n) PUT_FIELDS3(n), hp[3 - (n)] = E

#define BLOCKS(n)                                                                                  \
    INSTRUCTION(BLOCK##n) {                                                                        \
        ALLOCATE(K, n);                                                                            \
        PUT_FIELDS##n(n);                                                                          \
        A = result;                                                                                \
        NEXT;                                                                                      \
    }                                                                                              \
    INSTRUCTION(RETURN_BLOCK##n) {                                                                 \
        ALLOCATE(K, n);                                                                            \
        PUT_FIELDS##n(n);                                                                          \
        RETURN((Value)(uintptr_t)(hp - 1 - (n)));                                                  \
    }                                                                                              \
    INSTRUCTION(CLOSURE##n) {                                                                      \
        ALLOCATE(header_new(SHAPE_CLOSURE, 0, 1 + (n)), 1 + (n));                                  \
        hp[-1 - (n)] = K;                                                                          \
        PUT_FIELDS##n(n);                                                                          \
        A = result;                                                                                \
        NEXT;                                                                                      \
    }

BLOCKS(1)
BLOCKS(2)
BLOCKS(3)
BLOCKS(4)

INSTRUCTION(BLOCK) {
    size_t size = header_size(K);
    if (size < SMALL_WORDS) {
        ALLOCATE(K, size);
    } else {
        OUTSIDE(pc->f, result = machine_new_block(machine, K, true));
    }
    const Value *from = &B;
    for (size_t i = 0; i < size; i++) {
        block_fields(result)[i] = from[i];
    }
    A = result;
    NEXT;
}

INSTRUCTION(BLANK) {
    OUTSIDE(pc->f, result = machine_new_block(machine, K, true));
    for (size_t i = 0; i < block_size(result); i++) {
        block_fields(result)[i] = VALUE_UNIT;
    }
    A = result;
    NEXT;
}

INSTRUCTION(FILL) {
    block_set_tag(A, block_tag(B)); /* a lazy value may have been forced since it was made */
    OUTSIDE(pc->f, machine_blit(machine, &B, 0, &A, 0, block_size(B)));
    NEXT;
}
