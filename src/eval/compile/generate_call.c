/* Calls. An argument is computed straight into its slot of the new frame where that is safe, and
 * the call instruction itself moves those that already lie in registers. */
#include "generate.h"

enum {
    MOVED_BY_CALL = 3,
    /* Nodes that are looked through for a register, before supposing that it is read. */
    SEARCH_FUEL = 64,
};

/* Slot 0 is the closure, and the arguments follow. */
typedef struct {
    uint32_t count;                     /* of arguments */
    const Node *pending[1 + MAX_ARITY]; /* not yet evaluated */
    Register from[1 + MAX_ARITY];       /* where the others are */
    bool is_direct;                     /* the code is known, and needs no closure passed */
    Value callee;                       /* its closure; 0 for this function's own body */
} Call;

static bool is_fixed(const Node *node, Place *place) {
    return node_place(node, place) && place->kind != PLACE_CELL;
}

static Call call_of(Generator *g, const Node *node, bool is_tail) {
    Call call = {.count = node->count - 1};
    const Node *function = node->parts[0];
    Value closure;
    if (node_is_constant(function, &closure) && closure_arity(closure) == call.count &&
        block_size(closure) == 1) {
        call.is_direct = true;
        call.callee = emit_constant(g, closure);
    } else if (is_tail && function->kind == NODE_VARIABLE && function->variable == g->self) {
        call.is_direct = call.count == g->arity;
    }
    for (uint32_t i = call.is_direct; i <= call.count; i++) {
        call.pending[i] = node->parts[i];
    }
    return call;
}

static void generate_call(Generator *g, const Node *node, Destination to) {
    Call call = call_of(g, node, false);
    Register frame = g->top;
    uint32_t moved = call.is_direct || call.count <= MOVED_BY_CALL ? MOVED_BY_CALL : 0;
    uint32_t last_moved = 0;
    for (uint32_t i = call.count + 1; i-- > call.is_direct;) {
        Place place;
        if (!is_fixed(call.pending[i], &place)) {
            /* The first to be evaluated has the slots below its own to work in. */
            generate(g, call.pending[i], call.from[i] = frame + (Register)i);
            registers_take(g, g->top == frame ? i + 1 : 0);
            call.pending[i] = NULL;
        }
    }
    for (uint32_t i = call.is_direct; i <= call.count; i++) {
        Place place;
        if (!call.pending[i] || !node_place(call.pending[i], &place)) {
            continue;
        }
        if (place.kind == PLACE_REGISTER && i <= moved) {
            call.from[i] = place.index;
            last_moved = i;
        } else {
            generate_place(g, place, call.from[i] = frame + (Register)i);
        }
    }
    g->top = frame;
    registers_take(g, call.count + 1);
    Register result = to >= 0 ? to : frame;
    Opcode op = call.is_direct ? OP_CALL0 + last_moved
                : moved        ? OP_APPLY1 + call.count - 1
                               : OP_APPLY;
    EMIT(g, op, .a = result, .b = frame, .c = moved ? call.from[1] : (int32_t)call.count,
         .d = call.from[2], .e = call.from[3], .f = call.from[0], .k = call.callee);
}

/* ---- Tail calls, whose slots are this frame's own ---- */

static bool place_reads(Place place, Register slot) {
    return place.kind != PLACE_CONSTANT && slot == (place.kind == PLACE_CAPTURED ? 0 : place.index);
}

/* A variable that the node itself binds has no place yet, which reads as register 0. */
static bool node_reads(const Node *node, Register slot, int *fuel) {
    if (--*fuel < 0) {
        return true;
    }
    if (node->kind == NODE_VARIABLE) {
        return place_reads(node->variable->place, slot);
    }
    for (uint32_t i = 0; node->kind == NODE_FUNCTION && i < node->function->captures.count; i++) {
        if (place_reads(node->function->captures.items[i]->place, slot)) {
            return true;
        }
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node_reads(node->parts[i], slot, fuel)) {
            return true;
        }
    }
    return false;
}

/* Whether another argument still needs what is in this one's slot. */
static bool is_needed(const Call *call, uint32_t slot) {
    int fuel = SEARCH_FUEL;
    for (uint32_t i = call->is_direct; i <= call->count; i++) {
        if (i != slot && (call->pending[i] ? node_reads(call->pending[i], (Register)slot, &fuel)
                                           : call->from[i] == (Register)slot)) {
            return true;
        }
    }
    return false;
}

/* It can be evaluated at any time: it has no effect, and no other argument can change it. */
static bool can_wait(const Node *node, int depth) {
    Place place;
    bool adds = node->kind == NODE_OPERATION &&
                (node->opcode == OP_ADD || node->opcode == OP_SUB || node->opcode == OP_MUL);
    if (depth > 0 && (adds || node->kind == NODE_BLOCK)) {
        for (uint32_t i = 0; i < node->count; i++) {
            if (!can_wait(node->parts[i], depth - 1)) {
                return false;
            }
        }
        return true;
    }
    return node->kind == NODE_FUNCTION || is_fixed(node, &place);
}

static void evaluate(Generator *g, Call *call, uint32_t slot) {
    const Node *node = call->pending[slot];
    call->pending[slot] = NULL;
    if (is_needed(call, slot)) {
        call->from[slot] = generate_temporary(g, node);
    } else {
        generate(g, node, call->from[slot] = (Register)slot);
    }
}

/* Those that can wait go when their slot is free, if it comes to that. */
static void evaluate_all(Generator *g, Call *call) {
    for (uint32_t i = call->count + 1; i-- > call->is_direct;) {
        Place place;
        call->from[i] = TO_NOWHERE;
        if (node_place(call->pending[i], &place) && place.kind == PLACE_REGISTER) {
            call->pending[i] = NULL;
            call->from[i] = place.index;
        } else if (!can_wait(call->pending[i], 2)) {
            evaluate(g, call, i);
        }
    }
    for (;;) {
        int next = -1;
        for (uint32_t i = 0; i <= call->count; i++) {
            next = call->pending[i] && (next < 0 || !is_needed(call, i)) ? (int)i : next;
        }
        if (next < 0) {
            return;
        }
        evaluate(g, call, (uint32_t)next);
    }
}

/* Moves the arguments to their slots one at a time, saving any that a move would overwrite. */
static void move_all(Generator *g, Call *call) {
    for (uint32_t slot = 1; slot <= call->count; slot++) {
        Register saved = TO_NOWHERE;
        for (uint32_t i = call->is_direct; i <= call->count && call->from[slot] != (Register)slot;
             i++) {
            if (call->from[i] == (Register)slot) {
                saved = saved == TO_NOWHERE ? registers_take(g, 1) : saved;
                call->from[i] = saved;
            }
        }
        if (saved != TO_NOWHERE) {
            emit_move(g, saved, (Register)slot);
        }
        emit_move(g, (Register)slot, call->from[slot]);
        call->from[slot] = (Register)slot;
    }
}

static uint32_t last_misplaced(const Call *call) {
    uint32_t last = call->count;
    while (last > 0 && call->from[last] == (Register)last) {
        last--;
    }
    return last;
}

static void generate_tail_call(Generator *g, const Node *node) {
    Call call = call_of(g, node, true);
    if (g->top <= (Register)call.count) {
        registers_take(g, call.count + 1 - (uint32_t)g->top);
    }
    evaluate_all(g, &call);
    const Register *from = call.from;
    if (call.is_direct) {
        if (last_misplaced(&call) > MOST_OPERANDS) {
            move_all(g, &call);
        }
        /* Another function would leave this closure in its slot, and so keep all that it captures. */
        Register cleared = call.callee ? 0 : registers_take(g, 1);
        EMIT(g, OP_TAIL0 + last_misplaced(&call), .a = cleared, .b = from[1], .c = from[2],
             .d = from[3], .e = from[4], .k = call.callee);
    } else if (call.count <= MOVED_BY_CALL) {
        EMIT(g, OP_TAIL_APPLY1 + call.count - 1, .c = from[1], .d = from[2], .e = from[3],
             .f = from[0]);
    } else {
        move_all(g, &call);
        EMIT(g, OP_TAIL_APPLY, .c = (int32_t)call.count, .f = from[0]);
    }
}

/* ---- Choosing the kind of call ---- */

/* A known function with too few arguments needs no call: the result is made here. */
static void generate_partial(Generator *g, const Node *node, Value closure, Destination to) {
    uint32_t lacking = closure_arity(closure) - (node->count - 1);
    bool has_own_code = lacking == 1 && block_size(closure) == 1;
    uint32_t count = node->count - has_own_code;
    Register kept[MOST_OPERANDS] = {0};
    generate_operands(g, node->parts + has_own_code, count, kept);
    Register result = result_register(g, to);
    EMIT(g, OP_CLOSURE1 + count - 1, .a = result, .b = kept[0], .c = kept[1], .d = kept[2],
         .e = kept[3], .f = g->top,
         .k = has_own_code ? generate_completion(g, closure)
                           : g->unit->c->machine->roots[ROOT_PARTIAL + lacking]);
    result_deliver(g, result, to);
}

/* `f a b` as `(f a) b`, which evaluates the arguments in the same order. */
static const Node *split_surplus(Generator *g, const Node *node, uint32_t arity) {
    Node *outer = node_new(g->unit->c, NODE_APPLY, node->count - arity, node->parts + arity);
    outer->parts[0] = node_new(g->unit->c, NODE_APPLY, 1 + arity, node->parts);
    return outer;
}

/* Most often `thunk ()`. */
static void generate_apply_to_constant(Generator *g, const Node *function, Value argument,
                                       Destination to) {
    Register frame = g->top;
    Register closure = generate_operand(g, function);
    g->top = frame;
    registers_take(g, 2);
    EMIT(g, to == TO_CALLER ? OP_TAIL_APPLY_K : OP_APPLY_K, .a = to >= 0 ? to : frame, .b = frame,
         .f = closure, .k = emit_constant(g, argument));
}

void generate_apply(Generator *g, const Node *node, Destination to) {
    const Node *function = node->parts[0];
    uint32_t count = node->count - 1;
    Value closure, argument;
    bool is_known = node_is_constant(function, &closure);
    bool is_self = function->kind == NODE_VARIABLE && function->variable == g->self;
    if (is_known && count < closure_arity(closure) && count <= MOVED_BY_CALL) {
        generate_partial(g, node, closure, to);
    } else if (is_known && count > closure_arity(closure)) {
        generate_apply(g, split_surplus(g, node, closure_arity(closure)), to);
    } else if (!is_known && !is_self && count == 1 && node_is_constant(node->parts[1], &argument)) {
        generate_apply_to_constant(g, function, argument, to);
    } else if (to == TO_CALLER) {
        generate_tail_call(g, node);
    } else {
        generate_call(g, node, to);
    }
}
