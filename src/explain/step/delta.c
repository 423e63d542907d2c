/* The δ rules. The interpreter computes those on numbers, characters and strings; the ones here
 * take terms apart or pass them on. */
#include "reducer.h"

enum { MOST_OPERANDS = 4 };

/* A primitive with operands of the shapes that it asks for. */
typedef struct {
    Reducer *r;
    const Primitive *primitive;
    Term *operands[MOST_OPERANDS];
} Call;

struct Primitive {
    const char *name;
    /* A letter for each operand: one of SCALARS; `p` for a pair; `!` for any term with all its data
     * known; `_` for one that is passed on unseen. */
    const char *shapes;
    Move (*rule)(const Call *call);
    int variant; /* tells apart the primitives that share a rule */
};

static const struct {
    char shape;
    ConstantKind kind;
    const char *type, *problem;
} SCALARS[] = {
    {'i', CONSTANT_INT, "int", "is not an integer"},
    {'f', CONSTANT_FLOAT, "float", "is not a float"},
    {'c', CONSTANT_CHAR, "char", "is not a character"},
    {'s', CONSTANT_STRING, "string", "is not a string"},
    {'b', CONSTANT_BOOL, "bool", "is not a boolean"},
    {'l', CONSTANT_INT32, "int32", "is not an int32"},
    {'L', CONSTANT_INT64, "int64", "is not an int64"},
};

enum { SCALAR_COUNT = sizeof SCALARS / sizeof *SCALARS };

static Move delta_constant(const Call *call, Constant constant) {
    if (constant.kind == CONSTANT_STRING && constant.length > LIMIT_REDUCER_STRING) {
        guard_fail(call->r->guard, FAILURE_LIMIT, "Evaluation stopped: a string grew too long");
    }
    return move_reduce(STEP_DELTA, term_constant(&call->r->heap, constant));
}

/* Wraps to 63 bits. */
static Move delta_integer(const Call *call, uint64_t integer) {
    return delta_constant(call, (Constant){CONSTANT_INT, .integer = (int64_t)(integer << 1) / 2});
}

static Move delta_boolean(const Call *call, bool holds) {
    return delta_constant(call, (Constant){CONSTANT_BOOL, .integer = holds});
}

/* ---- Numbers and strings ---- */

static Move compute(const Call *call) {
    enum { WORK_PER_CALL = 40, BYTES_PER_WORK = 32 };
    Reducer *r = call->r;
    Constant operands[MOST_OPERANDS];
    for (size_t i = 0; call->primitive->shapes[i]; i++) {
        operands[i] = call->operands[i]->constant;
        r->heap.work += operands[i].length / BYTES_PER_WORK;
    }
    ScalarResult result =
        machine_apply(r->options.machine, r->heap.arena, call->primitive->name, operands);
    r->heap.work += WORK_PER_CALL + result.value.length / BYTES_PER_WORK;
    if (result.kind != SCALAR_RAISED) {
        return delta_constant(call, result.value);
    }
    Term *argument = result.has_argument ? term_constant(&r->heap, result.value) : NULL;
    return move_reduce(STEP_DELTA, definitions_raise(r, result.exception, argument));
}

/* A call of the interpreter costs as much as ten steps and copies its strings, so the next three
 * do without one what loops do at every turn. The variant is the sign of the second operand. */
static Move add(const Call *call) {
    return delta_integer(
        call, (uint64_t)(call->operands[0]->constant.integer +
                         call->primitive->variant * call->operands[1]->constant.integer));
}

static Move string_length(const Call *call) {
    return delta_integer(call, call->operands[0]->constant.length);
}

static Move string_get(const Call *call) {
    Constant whole = call->operands[0]->constant;
    uint64_t index = (uint64_t)call->operands[1]->constant.integer;
    return index < whole.length
               ? delta_constant(
                     call, (Constant){CONSTANT_CHAR, .integer = whole.bytes[index] & UINT8_MAX})
               : compute(call);
}

/* separator, list of strings */
static Move string_concat(const Call *call) {
    Text text = {.arena = call->r->heap.arena};
    Constant separator = call->operands[0]->constant;
    Term *cell = call->operands[1];
    for (; cell->kind == TERM_CONS && text.length <= LIMIT_REDUCER_STRING; cell = cell->parts[1]) {
        Term *piece = cell->parts[0];
        if (piece->kind != TERM_CONSTANT || piece->constant.kind != CONSTANT_STRING) {
            return move_stuck(piece, "is not a string");
        }
        text_add_bytes(&text, separator.bytes, cell == call->operands[1] ? 0 : separator.length);
        text_add_bytes(&text, piece->constant.bytes, piece->constant.length);
        call->r->heap.work += 1 + (separator.length + piece->constant.length) / sizeof(Term);
    }
    Move move = delta_constant(
        call, (Constant){CONSTANT_STRING, (uint32_t)text.length, .bytes = text_string(&text)});
    return cell->kind == TERM_NIL ? move : move_stuck(cell, "is not a list");
}

/* ---- Logic and comparison ---- */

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

static const Primitive PRIMITIVES[] = {
    {"%addint", "ii", add, 1},
    {"%subint", "ii", add, -1},
    {"%string_length", "s", string_length},
    {"%string_get", "si", string_get},
    {"string_concat", "s!", string_concat},
    {"%sequand", "b_", connective, false},
    {"%sequor", "b_", connective, true},
    {"%equal", "!!", relate, SAME},
    {"%notequal", "!!", relate, LESS | MORE | UNORDERED},
    {"%lessthan", "!!", relate, LESS},
    {"%lessequal", "!!", relate, LESS | SAME},
    {"%greaterthan", "!!", relate, MORE},
    {"%greaterequal", "!!", relate, MORE | SAME},
    {"%compare", "!!", compare},
    {"%min", "!!", choose, LESS | SAME},
    {"%max", "!!", choose, MORE | SAME},
    {"%eq", "!!", identical, SAME},
    {"%noteq", "!!", identical, LESS | MORE},
    {"%identity", "_", identity},
    {"%ignore", "_", ignore},
    {"%fst", "p", project, 0},
    {"%snd", "p", project, 1},
    {"%apply", "__", apply, 0},
    {"%revapply", "__", apply, 1},
    {"%raise", "!", raise_operand},
};

/* ---- Calls ---- */

static char shape_of(const TypeExpr *type) {
    for (size_t i = 0; i < SCALAR_COUNT && type->kind == TYPE_EXPR_NAMED; i++) {
        if (symbol_is(type->name.symbol, SCALARS[i].type)) {
            return SCALARS[i].shape;
        }
    }
    return '\0';
}

const Primitive *delta_find(Arena *arena, const Binder *external, uint32_t arity) {
    for (size_t i = 0; i < sizeof PRIMITIVES / sizeof *PRIMITIVES; i++) {
        if (strcmp(PRIMITIVES[i].name, external->primitive) == 0 &&
            strlen(PRIMITIVES[i].shapes) == arity) {
            return &PRIMITIVES[i];
        }
    }
    char *shapes = arena_alloc(arena, arity + 1);
    const TypeExpr *type = external->item->external.type;
    for (uint32_t i = 0; i < arity; i++, type = type->args[1]) {
        shapes[i] = shape_of(type->args[0]);
    }
    if (arity == 0 || arity > MOST_OPERANDS || strlen(shapes) < arity || !shape_of(type) ||
        machine_pure_arity(external->primitive) != arity) {
        return NULL;
    }
    Primitive *primitive = ARENA_NEW(arena, Primitive);
    *primitive = (Primitive){external->primitive, shapes, compute};
    return primitive;
}

/* What is wrong with an operand, or NULL. */
static const char *misfit(const Term *term, char shape) {
    for (size_t i = 0; i < SCALAR_COUNT; i++) {
        if (SCALARS[i].shape == shape) {
            bool fits = term->kind == TERM_CONSTANT && term->constant.kind == SCALARS[i].kind;
            return fits ? NULL : SCALARS[i].problem;
        }
    }
    return shape == 'p' && (term->kind != TERM_TUPLE || term->count != 2) ? "is not a pair" : NULL;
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
