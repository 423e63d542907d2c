/* How a primitive gets its operands, and the primitives that work on any term. */
#include "delta.h"

Move delta_constant(const Call *call, Constant constant) {
    return move_reduce(STEP_DELTA, term_constant(&call->r->heap, constant));
}

Move delta_integer(const Call *call, uint64_t integer) {
    return delta_constant(call, (Constant){CONSTANT_INT, .integer = (int64_t)(integer << 1) / 2});
}

Move delta_float(const Call *call, double real) {
    return delta_constant(call, (Constant){CONSTANT_FLOAT, .real = real});
}

Move delta_raise(const Call *call, const char *exception, const char *message) {
    Term *argument = message ? term_text(&call->r->heap, message) : NULL;
    return move_reduce(STEP_DELTA, definitions_raise(call->r, exception, argument));
}

static Move delta_boolean(const Call *call, bool holds) {
    return delta_constant(call, (Constant){CONSTANT_BOOL, .integer = holds});
}

/* ---- Logic and comparison ---- */

static Move negate(const Call *call) {
    return delta_boolean(call, !call->operands[0]->constant.integer);
}

/* The variant is the left operand that decides: true for ||, false for &&. */
static Move connective(const Call *call) {
    bool decided = call->operands[0]->constant.integer == call->primitive->variant;
    return move_reduce(STEP_DELTA, call->operands[decided ? 0 : 1]);
}

enum {
    LESS = 1 << ORDER_LESS,
    SAME = 1 << ORDER_SAME,
    MORE = 1 << ORDER_MORE,
    UNORDERED = 1 << ORDER_NONE,
};

/* The variant is the set of orders for which it holds. */
static Move relate(const Call *call) {
    Order order = ORDER_SAME;
    Move move = compare_terms(call->r, call->operands[0], call->operands[1], false, &order);
    return move.kind == MOVE_NONE ? delta_boolean(call, call->primitive->variant & (1 << order))
                                  : move;
}

/* The first operand if it stands in the relation to the second, and otherwise the second. */
static Move choose(const Call *call) {
    Move move = relate(call);
    bool compared = move.kind == MOVE_REDUCE && move.term->kind == TERM_CONSTANT;
    return compared ? move_reduce(STEP_DELTA, call->operands[!move.term->constant.integer]) : move;
}

static Move compare(const Call *call) {
    Order order = ORDER_SAME;
    Move move = compare_terms(call->r, call->operands[0], call->operands[1], true, &order);
    return move.kind == MOVE_NONE ? delta_integer(call, (uint64_t)order - ORDER_SAME) : move;
}

static bool is_immediate(const Term *term) {
    if (term->kind == TERM_CONSTANT) {
        return term->constant.kind != CONSTANT_STRING && term->constant.kind != CONSTANT_FLOAT;
    }
    return term_is_data(term) && term->count == 0;
}

/* Substitution copies, so == means something only where an operand takes no memory. */
static Move identical(const Call *call) {
    if (!is_immediate(call->operands[0]) && !is_immediate(call->operands[1])) {
        return move_stuck(call->operands[0], "has no address for == to compare");
    }
    return relate(call);
}

/* ---- Passing terms on ---- */

static Move identity(const Call *call) {
    return move_reduce(STEP_DELTA, call->operands[0]);
}

static Move ignore(const Call *call) {
    return delta_constant(call, (Constant){.kind = CONSTANT_UNIT});
}

static Move project(const Call *call) {
    return move_reduce(STEP_DELTA, call->operands[0]->parts[call->primitive->variant]);
}

/* The variant is the operand that is the function. */
static Move apply(const Call *call) {
    int function = call->primitive->variant;
    return move_reduce(STEP_DELTA, term_apply(&call->r->heap, call->operands[function],
                                              call->operands[1 - function]));
}

static Move raise_operand(const Call *call) {
    (void)call;
    return (Move){.kind = MOVE_RAISE};
}

static const Primitive GENERAL_PRIMITIVES[] = {
    {"%not", "b", negate},
    {"%sequand", "b_", connective, {false}},
    {"%sequor", "b_", connective, {true}},
    {"%equal", "!!", relate, {SAME}},
    {"%notequal", "!!", relate, {LESS | MORE | UNORDERED}},
    {"%lessthan", "!!", relate, {LESS}},
    {"%lessequal", "!!", relate, {LESS | SAME}},
    {"%greaterthan", "!!", relate, {MORE}},
    {"%greaterequal", "!!", relate, {MORE | SAME}},
    {"%compare", "!!", compare},
    {"%min", "!!", choose, {LESS | SAME}},
    {"%max", "!!", choose, {MORE | SAME}},
    {"%eq", "!!", identical, {SAME}},
    {"%noteq", "!!", identical, {LESS | MORE}},
    {"%identity", "_", identity},
    {"%ignore", "_", ignore},
    {"%fst", "p", project, {0}},
    {"%snd", "p", project, {1}},
    {"%apply", "__", apply, {0}},
    {"%revapply", "__", apply, {1}},
    {"%raise", "!", raise_operand},
    {NULL},
};

/* ---- Calls ---- */

const Primitive *delta_find(const char *name, uint32_t arity) {
    const Primitive *tables[] = {GENERAL_PRIMITIVES, NUMBER_PRIMITIVES, STRING_PRIMITIVES};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        for (const Primitive *primitive = tables[i]; primitive->name; primitive++) {
            if (strcmp(primitive->name, name) == 0 && strlen(primitive->shapes) == arity) {
                return primitive;
            }
        }
    }
    return NULL;
}

static const char *unless_constant(const Term *term, ConstantKind kind, const char *problem) {
    return term->kind == TERM_CONSTANT && term->constant.kind == kind ? NULL : problem;
}

/* What is wrong with an operand, or NULL. */
static const char *misfit(const Term *term, char shape) {
    switch (shape) {
    case 'i':
        return unless_constant(term, CONSTANT_INT, "is not an integer");
    case 'f':
        return unless_constant(term, CONSTANT_FLOAT, "is not a float");
    case 'c':
        return unless_constant(term, CONSTANT_CHAR, "is not a character");
    case 's':
        return unless_constant(term, CONSTANT_STRING, "is not a string");
    case 'b':
        return unless_constant(term, CONSTANT_BOOL, "is not a boolean");
    case 'p':
        return term->kind == TERM_TUPLE && term->count == 2 ? NULL : "is not a pair";
    default:
        return NULL;
    }
}

static bool is_awaited(Reducer *r, const Term *operand, char shape) {
    return shape == '!' ? !matching_is_forced(r, operand)
                        : shape != '_' && matching_is_pending(operand);
}

Move delta_reduce(Reducer *r, Term *term) {
    const Term *head = term;
    while (head->kind == TERM_APPLY) {
        head = head->parts[0];
    }
    const Definition *definition = head->definition;
    Call call = {r, definition->primitive};
    if (!call.primitive) {
        return move_stuck(term, "has no rule: only pure primitives can be reduced");
    }
    for (uint32_t i = definition->arity; i-- > 0; term = term->parts[0]) {
        call.operands[i] = term->parts[1];
    }
    for (uint32_t i = 0; i < definition->arity; i++) {
        char shape = call.primitive->shapes[i];
        if (is_awaited(r, call.operands[i], shape)) {
            return move_enter_argument(r, definition->arity - 1 - i);
        }
        const char *problem = misfit(call.operands[i], shape);
        if (problem) {
            return move_stuck(call.operands[i], problem);
        }
    }
    return call.primitive->rule(&call);
}
