/* Part of the interpreter's body: comparisons, matching, loops and exceptions. */

INSTRUCTION(JUMP) {
    GO(TARGET);
}

#define WORD_TEST(name, operator, other)                                                           \
    INSTRUCTION(name) {                                                                            \
        JUMP_IF((int64_t)checked_like(A, other) operator(int64_t)(other));                         \
    }

WORD_TEST(JUMP_EQ, ==, B)
WORD_TEST(JUMP_NE, !=, B)
WORD_TEST(JUMP_LT, <, B)
WORD_TEST(JUMP_LE, <=, B)
WORD_TEST(JUMP_EQ_K, ==, K)
WORD_TEST(JUMP_NE_K, !=, K)
WORD_TEST(JUMP_LT_K, <, K)
WORD_TEST(JUMP_LE_K, <=, K)
WORD_TEST(JUMP_GT_K, >, K)
WORD_TEST(JUMP_GE_K, >=, K)

INSTRUCTION(JUMP_FLOAT) {
    double x = FLOAT(a), y = FLOAT(b);
    Order order = x < y ? ORDER_LESS : x > y ? ORDER_GREATER : x == y ? ORDER_EQUAL : ORDER_NONE;
    JUMP_IF(order & pc->c);
}

/* Declares `order`. */
#define ORDER_OF(left, right, total)                                                               \
    Order order = value_is_int(checked_like(left, right))                                          \
                      ? order_of_words(left, right)                                                \
                      : values_order(machine, left, right, total);                                 \
    if (UNLIKELY(order == ORDER_FUNCTIONAL)) {                                                     \
        goto functional;                                                                           \
    }

INSTRUCTION(JUMP_ORDER) {
    ORDER_OF(A, B, pc->d)
    JUMP_IF(order & pc->c);
}

INSTRUCTION(COMPARE) {
    ORDER_OF(B, C, true)
    A = value_of_int((int64_t)(order >> 1) - 1);
    NEXT;
}

#define EQUALITY(name, sense)                                                                      \
    INSTRUCTION(name) {                                                                            \
        if (value_is_word(checked_like(A, B)) || value_is_word(B)) {                               \
            JUMP_IF((A == B) == (sense));                                                          \
        }                                                                                          \
        if (value_has_shape(A, SHAPE_STRING)) {                                                    \
            JUMP_IF(strings_equal(A, checked_block(B, SHAPE_STRING)) == (sense));                  \
        }                                                                                          \
        ORDER_OF(A, B, pc->d)                                                                      \
        JUMP_IF((order == ORDER_EQUAL) == (sense));                                                \
    }

EQUALITY(JUMP_EQUAL, true)
EQUALITY(JUMP_UNEQUAL, false)

functional : THROW(machine_fault(machine, ROOT_FUNCTIONAL));

/* ---- Matching ---- */

#define MATCH(n)                                                                                   \
    INSTRUCTION(MATCH##n) {                                                                        \
        if (!value_is_block(checked_variant(B))) {                                                 \
            GO(TARGET);                                                                            \
        }                                                                                          \
        LOAD_FIELDS(0, n);                                                                         \
        prefetch_children(&A, n);                                                                  \
        NEXT;                                                                                      \
    }                                                                                              \
    INSTRUCTION(CASE##n) {                                                                         \
        if (!value_is_block(checked_variant(B)) || *block_words(B) != K) {                         \
            GO(TARGET);                                                                            \
        }                                                                                          \
        LOAD_FIELDS(0, n);                                                                         \
        prefetch_children(&A, n);                                                                  \
        NEXT;                                                                                      \
    }

MATCH(0)
MATCH(1)
MATCH(2)
MATCH(3)
MATCH(4)

#define TABLE ((const Instruction *const *)(uintptr_t)K)

/* The cases look redundant, but the processor can guess a case and go on, where it would have to wait
 * for the tag to index a table. */
#define GO_BY(table, key)                                                                          \
    switch (key) {                                                                                 \
        WAY(table, 0)                                                                              \
        WAY(table, 1)                                                                              \
        WAY(table, 2)                                                                              \
        WAY(table, 3)                                                                              \
        WAY(table, 4) WAY(table, 5) WAY(table, 6) WAY(table, 7) default : GO((table)[key]);        \
    }
#define WAY(table, n)                                                                              \
    case n:                                                                                        \
        GO((table)[n]);

INSTRUCTION(SWITCH) {
    Value subject = checked_variant(B);
    if (!value_is_block(subject)) {
        GO_BY(TABLE, constant_payload(subject))
    }
    Value second = block_fields(subject)[block_size(subject) > 1];
    Value *to = &A;
    to[0] = block_fields(subject)[0];
    to[1] = second;
    GO_BY(TABLE + pc->c, block_tag(subject))
}

INSTRUCTION(SWITCH_RANGE) {
    uint64_t index = (uint64_t)(((int64_t)B >> pc->c) - pc->d);
    if (index < (uint64_t)pc->e) {
        GO(TABLE[index]);
    }
    GO(TARGET);
}

/* ---- Loops ---- */

INSTRUCTION(LOOP) {
    POLL;
    GO(TARGET);
}

INSTRUCTION(FOR_NEXT) {
    if (checked_int(A) == checked_int(B)) {
        NEXT;
    }
    A += K - 1;
    POLL;
    GO(TARGET);
}

/* ---- Exceptions ---- */

INSTRUCTION(TRY) {
    PUSH_HANDLER(&A, pc);
    NEXT;
}

INSTRUCTION(END_TRY) {
    POP_HANDLER(&A);
    B = C;
    NEXT;
}

INSTRUCTION(RAISE) {
    THROW(checked_fields(B, 1));
}

raise : {
    Value *handler = machine->stack.handler;
    POP_HANDLER(handler);
    pc = word_address(handler[HANDLER_TRY]);
    rp = machine->stack.callers + value_int(handler[HANDLER_CALLS]);
    fp = handler - pc->a;
    *handler = result;
    if (UNLIKELY(fp < machine->stack.watermark)) {
        machine->stack.rp = rp;
        stack_set_watermark(&machine->stack, fp);
    }
    GO(TARGET);
}

INSTRUCTION(UNCAUGHT) {
    machine->roots[ROOT_RESULT] = fp[0];
    machine->heap.next = hp;
    return RUN_RAISED;
}
