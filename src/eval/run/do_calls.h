/* Part of the interpreter's body: calls and returns. */

#define ENTRY ((const Instruction *)(uintptr_t)K)

/* Starts a function whose frame is the current one. */
#define ENTER_HERE(entry)                                                                          \
    do {                                                                                           \
        pc = (entry);                                                                              \
        if (UNLIKELY(fp > machine->stack.limit)) {                                                 \
            goto extend_stack;                                                                     \
        }                                                                                          \
        POLL;                                                                                      \
        GO(pc);                                                                                    \
    } while (0)

/* The same with the frame at b. */
#define ENTER(entry)                                                                               \
    do {                                                                                           \
        PUSH_FRAME;                                                                                \
        ENTER_HERE(entry);                                                                         \
    } while (0)

/* Makes room for a frame that starts `slots` above this one. The stack may move. */
#define MAKE_ROOM(slots)                                                                           \
    do {                                                                                           \
        if (UNLIKELY(fp + (slots) > machine->stack.limit)) {                                       \
            machine->stack.rp = rp;                                                                \
            Value *moved = stack_extend(&machine->stack, fp + (slots));                            \
            if (!moved) {                                                                          \
                THROW(machine->roots[ROOT_EXCEPTIONS + EXCEPTION_STACK_OVERFLOW]);                 \
            }                                                                                      \
            rp = machine->stack.rp;                                                                \
            fp = moved - (slots);                                                                  \
        }                                                                                          \
    } while (0)

extend_stack : MAKE_ROOM(0);
GO(pc);

/* Each reads all its operands before it writes a slot of `frame`. */
#define PASS0(frame, w, x, y, z) (void)0
#define PASS1(frame, w, x, y, z) (frame)[1] = (w)
#define PASS2(frame, w, x, y, z)                                                                   \
    Value second = (x);                                                                            \
    PASS1(frame, w, x, y, z);                                                                      \
    (frame)[2] = second
#define PASS3(frame, w, x, y, z)                                                                   \
    Value third = (y);                                                                             \
    PASS2(frame, w, x, y, z);                                                                      \
    (frame)[3] = third
#define PASS4(frame, w, x, y, z)                                                                   \
    Value fourth = (z);                                                                            \
    PASS3(frame, w, x, y, z);                                                                      \
    (frame)[4] = fourth

/* ---- Known functions ----
 * They need no closure. Its slot is cleared, or what was last there would live as long as the call. */

#define CALL(n)                                                                                    \
    INSTRUCTION(CALL##n) {                                                                         \
        PASS##n(&B, C, D, E, 0);                                                                   \
        B = VALUE_UNIT;                                                                            \
        ENTER(ENTRY);                                                                              \
    }

#define TAIL(n)                                                                                    \
    INSTRUCTION(TAIL##n) {                                                                         \
        PASS##n(fp, B, C, D, E);                                                                   \
        A = VALUE_UNIT;                                                                            \
        POLL;                                                                                      \
        GO(ENTRY);                                                                                 \
    }

CALL(0)
CALL(1)
CALL(2)
CALL(3)
TAIL(0)
TAIL(1)
TAIL(2)
TAIL(3)
TAIL(4)

#define COMPLETE(n)                                                                                \
    INSTRUCTION(COMPLETE##n) {                                                                     \
        const Value *given = block_fields(fp[0]);                                                  \
        fp[0] = VALUE_UNIT;                                                                        \
        fp[1 + (n)] = fp[1];                                                                       \
        _Pragma("GCC unroll 3") for (int i = 1; i <= (n); i++) {                                   \
            fp[i] = given[i];                                                                      \
        }                                                                                          \
        GO(ENTRY);                                                                                 \
    }

COMPLETE(1)
COMPLETE(2)
COMPLETE(3)

/* ---- Closures ---- */

#define PASS_K(frame, w, x, y, z) (frame)[1] = K

#define APPLY(name, n, pass)                                                                       \
    INSTRUCTION(name) {                                                                            \
        Value closure = checked_block(F, SHAPE_CLOSURE);                                           \
        pass(&B, C, D, E, 0);                                                                      \
        B = closure;                                                                               \
        if (closure_code(closure)->arity == (uint32_t)(n)) {                                       \
            ENTER(closure_code(closure)->instructions);                                            \
        }                                                                                          \
        count = (size_t)(n);                                                                       \
        PUSH_FRAME;                                                                                \
        goto apply;                                                                                \
    }                                                                                              \
    INSTRUCTION(TAIL_##name) {                                                                     \
        Value closure = checked_block(F, SHAPE_CLOSURE);                                           \
        pass(fp, C, D, E, 0);                                                                      \
        fp[0] = closure;                                                                           \
        POLL;                                                                                      \
        if (closure_code(closure)->arity == (uint32_t)(n)) {                                       \
            GO(closure_code(closure)->instructions);                                               \
        }                                                                                          \
        count = (size_t)(n);                                                                       \
        goto apply;                                                                                \
    }

APPLY(APPLY1, 1, PASS1)
APPLY(APPLY2, 2, PASS2)
APPLY(APPLY3, 3, PASS3)
APPLY(APPLY_K, 1, PASS_K)
APPLY(APPLY, pc->c, PASS0)

/* The frame holds a closure and `count` arguments, which is not its arity. */
apply : {
    MAKE_ROOM(0);
    size_t arity = closure_code(fp[0])->arity;
    if (count < arity) {
        /* A partial application is a closure that captures the function and its arguments. */
        if (UNLIKELY(hp + count + 3 > machine->heap.end)) {
            OUTSIDE(count + 1, machine_collect(machine, count + 3));
        }
        Value *block = hp;
        hp += count + 3;
        block[0] = header_new(SHAPE_CLOSURE, 0, count + 2);
        block[1] = machine->roots[ROOT_PARTIAL + arity - count];
        block[2] = fp[0];
        for (size_t i = 1; i <= count; i++) {
            block[2 + i] = fp[i];
        }
        RETURN((Value)(uintptr_t)block);
    }
    /* The call moves up, and this frame keeps the surplus for a stub to apply the result to. */
#define APPLY_SURPLUS(arity, extra)                                                                \
    do {                                                                                           \
        pc = machine->stubs.surplus[extra];                                                        \
        Value *callee = fp + SURPLUS_FRAME(extra);                                                 \
        move_call_up(fp, callee, arity, extra);                                                    \
        fp = callee;                                                                               \
        *rp++ = pc;                                                                                \
        ENTER_HERE(closure_code(fp[0])->instructions);                                             \
    } while (0)
    if (count == 2) {
        APPLY_SURPLUS(1, 1);
    }
    if (count == 3 && arity == 2) {
        APPLY_SURPLUS(2, 1);
    }
    APPLY_SURPLUS(arity, count - arity);
}

/* The usual sizes have code of their own, where the loops unroll. */
#define RESUME(name, lacking)                                                                      \
    INSTRUCTION(name) {                                                                            \
        size_t given = block_size(fp[0]) - 2;                                                      \
        if (given == 1) {                                                                          \
            GO(resume(fp, 1, lacking));                                                            \
        }                                                                                          \
        if (given == 2) {                                                                          \
            GO(resume(fp, 2, lacking));                                                            \
        }                                                                                          \
        GO(resume(fp, given, lacking));                                                            \
    }

RESUME(RESUME1, 1)
RESUME(RESUME2, 2)
RESUME(RESUME, (size_t)pc->a)

/* ---- Returns ---- */

INSTRUCTION(RETURN) {
    RETURN(A);
}

INSTRUCTION(RETURN_K) {
    RETURN(K);
}

INSTRUCTION(WATERMARK) {
    machine->stack.rp = ++rp; /* the diverted return is yet to be made */
    stack_set_watermark(&machine->stack, fp);
    RETURN(fp[0]);
}

INSTRUCTION(HALT) {
    machine->roots[ROOT_RESULT] = fp[0];
    machine->heap.next = hp;
    return RUN_DONE;
}

/* ---- Lazy values ---- */

SIMPLE(IS_FORCED, value_of_bool(value_is_forced(checked_block(B, SHAPE_LAZY))))

INSTRUCTION(FORCE) {
    Value lazy = checked_block(C, SHAPE_LAZY);
    Value contents = block_fields(lazy)[0];
    if (block_tag(lazy) == LAZY_FORCED) {
        A = contents;
        NEXT;
    }
    if (UNLIKELY(block_tag(lazy) == LAZY_RAISES)) {
        THROW(contents);
    }
    block_set_tag(lazy, LAZY_RAISES);
    block_fields(lazy)[0] = machine->roots[ROOT_EXCEPTIONS + EXCEPTION_UNDEFINED];
    PUSH_FRAME;
    PUSH_HANDLER(fp, machine->stubs.force_raise);
    fp[FORCE_LAZY] = lazy;
    pc = machine->stubs.force_return;
    (&B)[0] = contents;
    (&B)[1] = VALUE_UNIT;
    ENTER(closure_code(contents)->instructions);
}

INSTRUCTION(FORCE_RETURN) {
    POP_HANDLER(fp);
    block_set_tag(fp[FORCE_LAZY], LAZY_FORCED);
    STORE(block_fields(fp[FORCE_LAZY]), fp[FORCE_RESULT]);
    RETURN(fp[FORCE_RESULT]);
}

INSTRUCTION(FORCE_RAISE) {
    STORE(block_fields(fp[FORCE_LAZY]), fp[0]);
    THROW(fp[0]);
}

/* ---- Tracing ----
 * The call moves up, leaving a frame that reports how it ends. */

INSTRUCTION(TRACE) {
    const void *displaced = NULL;
    const Trace *trace = trace_find(machine, pc, fp[0], &displaced);
    if (trace) {
        const Instruction *stub = machine->stubs.trace_return;
        const Code *called = closure_code(trace->closure);
        MAKE_ROOM(stub->b);
        trace_report(trace, TRACE_CALL, machine->trace_depth, fp + 1);
        memmove(fp + stub->b, fp, (1 + called->arity + called->loaded) * sizeof(Value));
        PUSH_HANDLER(fp, machine->stubs.trace_raise);
        fp[TRACE_SLOT] = address_word(trace);
        fp[TRACE_DEPTH] = value_of_int(machine->trace_depth++);
        fp += stub->b;
        *rp++ = stub;
    }
    goto *displaced;
}

INSTRUCTION(TRACE_RETURN) {
    POLL;
    POP_HANDLER(fp);
    machine->trace_depth = (uint32_t)value_int(fp[TRACE_DEPTH]);
    trace_report(word_address(fp[TRACE_SLOT]), TRACE_RETURN, machine->trace_depth,
                 &fp[TRACE_OUTCOME]);
    RETURN(fp[TRACE_OUTCOME]);
}

INSTRUCTION(TRACE_RAISE) {
    POLL;
    machine->trace_depth = (uint32_t)value_int(fp[TRACE_DEPTH]);
    trace_report(word_address(fp[TRACE_SLOT]), TRACE_RAISE, machine->trace_depth, &fp[0]);
    THROW(fp[0]);
}
