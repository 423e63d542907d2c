/* The δ rules. The interpreter computes those on numbers, characters and strings; the ones here
 * take terms apart or pass them on. */
#include "reducer.h"

enum { MOST_OPERANDS = 4 };

/* A primitive with operands of the shapes that it asks for. */
typedef struct {
    Reducer *r;
    const Primitive *primitive;
    Term *redex;
    Term *operands[MOST_OPERANDS];
} Call;

struct Primitive {
    const char *name;
    /* A letter for each operand: one of SCALARS; `p` for a pair; `!` for any term with all its data
     * known; `v` for any value; `?` for any term whose outermost shape is known; `_` for one that is passed on unseen. */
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
    {'u', CONSTANT_UNIT, "unit", "is not ()"},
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

/* The variant is whether it holds of one address. */
static Move identical(const Call *call) {
    bool same = false;
    Move move =
        compare_addresses(call->r, call->operands[0], call->operands[1],
                          definitions_is_library(call->redex->form->location.source), &same);
    return move.kind == MOVE_NONE ? delta_boolean(call, same == call->primitive->variant) : move;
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

/* ---- The store ---- */

static const Symbol *contents(const Call *call) {
    return symbol_named(call->r->explainer->typing->symbols, "contents");
}

static Move reference(const Call *call) {
    Reducer *r = call->r;
    return store_allocate(r, call->redex, store_reference(r, &r->heap, call->operands[0]));
}

static Move dereference(const Call *call) {
    Term *cell = call->operands[0];
    return store_is_reference(cell) ? store_read(call->r, call->redex, cell, contents(call))
                                    : move_stuck(cell, "is not a reference");
}

static Move assign(const Call *call) {
    Term *cell = call->operands[0];
    return store_is_reference(cell)
               ? store_write(call->r, call->redex, cell, contents(call), call->operands[1])
               : move_stuck(cell, "is not a reference");
}

/* The variant is what is added. */
static Move increment(const Call *call) {
    Move read = dereference(call);
    if (read.kind != MOVE_REDUCE || !term_is_constant(read.term, CONSTANT_INT)) {
        return read.kind == MOVE_REDUCE ? move_stuck(read.term, "is not an integer") : read;
    }
    Move sum =
        delta_integer(call, (uint64_t)(read.term->constant.integer + call->primitive->variant));
    return store_write(call->r, call->redex, call->operands[0], contents(call), sum.term);
}

static Move force(const Call *call) {
    Term *lazy = call->operands[0];
    if (lazy->kind != TERM_CELL || lazy->cell.state == CELL_RECORD) {
        return move_stuck(lazy, "is not a lazy value");
    }
    return lazy->cell.state == CELL_FORCED ? move_reduce(STEP_READ, lazy->cell.contents)
                                           : move_enter_argument(call->r, 0);
}

/* The variant says whether a line ends after the operand. */
static Move print(const Call *call) {
    Reducer *r = call->r;
    Move move = move_reduce(STEP_PRINT, term_unit(&r->heap));
    Constant operand = call->operands[0]->constant;
    Text text = {.arena = r->heap.arena};
    if (operand.kind == CONSTANT_INT || operand.kind == CONSTANT_FLOAT) {
        const char *convert = operand.kind == CONSTANT_INT ? "string_of_int" : "string_of_float";
        operand = machine_apply(r->options.machine, text.arena, convert, &operand).value;
    }
    if (operand.kind == CONSTANT_STRING) {
        text_add_bytes(&text, operand.bytes, operand.length);
    } else if (operand.kind == CONSTANT_CHAR) {
        text_add_bytes(&text, &(char){(char)operand.integer}, 1);
    }
    text_add(&text, call->primitive->variant ? "\n" : "");
    if (store_is_open(r, call->redex, &move)) {
        r->write.printed = (Constant){CONSTANT_STRING, (uint32_t)text.length, .bytes = text.bytes};
    }
    return move;
}

/* These are written in ML, in terms of channels, which would be of no interest. */
static const Primitive PRINTERS[] = {
    {"print_string", "s", print}, {"print_endline", "s", print, true},
    {"print_char", "c", print},   {"print_int", "i", print},
    {"print_float", "f", print},  {"print_newline", "u", print, true},
};

const Primitive *delta_find_printer(Reducer *r, const Binder *binder) {
    for (size_t i = 0; i < sizeof PRINTERS / sizeof *PRINTERS; i++) {
        if (symbol_is(binder->name, PRINTERS[i].name) &&
            entry_value(definitions_of_library(r, SPACE_VALUE, PRINTERS[i].name))->binder ==
                binder) {
            return &PRINTERS[i];
        }
    }
    return NULL;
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
    {"%eq", "!!", identical, true},
    {"%noteq", "!!", identical, false},
    {"%identity", "_", identity},
    {"%ignore", "_", ignore},
    {"%fst", "p", project, 0},
    {"%snd", "p", project, 1},
    {"%apply", "__", apply, 0},
    {"%revapply", "__", apply, 1},
    {"%raise", "!", raise_operand},
    {"%ref", "v", reference},
    {"%deref", "?", dereference},
    {"%assign", "?v", assign},
    {"%incr", "?", increment, 1},
    {"%decr", "?", increment, -1},
    {"%lazy_force", "?", force},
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
    const TypeExpr *result = external->item->external.type;
    while (result->kind == TYPE_EXPR_ARROW) {
        result = result->args[1];
    }
    /* A constant cannot stand for bytes, which change. */
    if (result->kind == TYPE_EXPR_NAMED && symbol_is(result->name.symbol, "bytes")) {
        return NULL;
    }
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
    if (arity == 0 || arity > MOST_OPERANDS || strlen(shapes) < arity || !shape_of(result) ||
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
    return shape == '!' || (shape == 'v' && !operand->value)
               ? !matching_is_forced(r, operand)
               : shape != '_' && shape != 'v' && matching_is_pending(operand);
}

Move delta_reduce(Reducer *r, Term *term) {
    const Term *head = term;
    while (head->kind == TERM_APPLY) {
        head = head->parts[0];
    }
    const Definition *definition = head->definition;
    Call call = {r, definition->primitive, term};
    if (!call.primitive) {
        return move_stuck(term, "has no rule: channels, formats, bytes and arrays are left out");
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
