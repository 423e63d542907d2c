/* Compiling and running one item, or one call of a primitive. */
#include "compile/generate.h"
#include "compile/lower.h"
#include "library/channels.h"

#include <stdlib.h>

typedef struct {
    Compiler compiler;
    Item *item;
    VECTOR(Binder *) binders; /* that the item defines */
    const Code *code;
} Compiling;

static void note_binder(Pattern *variable, void *state) {
    Compiling *compiling = state;
    VECTOR_PUSH(compiling->compiler.arena, compiling->binders, variable->alias.binder);
}

static void note_binders(Compiling *compiling, Item *item) {
    for (uint32_t i = 0; item->kind == ITEM_LET && i < item->let.count; i++) {
        pattern_each_variable(item->let.items[i].pattern, note_binder, compiling);
    }
    if (item->kind == ITEM_EXCEPTION && !item->exception.alias) {
        VECTOR_PUSH(compiling->compiler.arena, compiling->binders, item->exception.binder);
    }
}

/* A definition's result is its one value, or the tuple of them. */
static Node *lower_results(Compiler *c, void *state) {
    const Compiling *compiling = state;
    uint32_t count = compiling->binders.count;
    Node *tuple = node_mutable_block(c, SHAPE_TUPLE, 0, count, NULL);
    for (uint32_t i = 0; i < count; i++) {
        tuple->parts[i] = lower_name(c, compiling->binders.items[i]);
    }
    return count == 0 ? node_constant(c, VALUE_UNIT) : count == 1 ? tuple->parts[0] : tuple;
}

static Expr *expression_of(Item *item) {
    if (item->kind == ITEM_LET && item->let.count == 1 &&
        pattern_bare(item->let.items[0].pattern)->kind == PATTERN_ANY) {
        return item->let.items[0].value;
    }
    return item->kind == ITEM_EXPR ? item->expr : NULL;
}

static void make_first_constants(Compiler *c) {
    Value *roots = c->machine->roots;
    for (uint32_t lacking = 1; lacking < MAX_ARITY; lacking++) {
        roots[ROOT_PARTIAL + lacking] = generate_partial_code(c, lacking);
    }
    for (int i = 0; i < KNOWN_EXCEPTION_COUNT; i++) {
        roots[ROOT_EXCEPTIONS + i] = constant_exception(c, i);
    }
    roots[ROOT_EXTERNAL] = constant_block(c, header_new(SHAPE_CLOSURE, 0, 1));
    block_fields(roots[ROOT_EXTERNAL])[0] = roots[ROOT_PARTIAL + 1];
    roots[ROOT_EMPTY_ARRAY] = constant_block(c, header_new(SHAPE_ARRAY, 0, 0));
}

static Function *open_unit(Compiler *c) {
    if (!c->machine->roots[ROOT_EMPTY_ARRAY]) {
        make_first_constants(c);
    }
    return function_open(c);
}

static const Code *close_unit(Compiler *c, Function *function, Node *body) {
    Machine *machine = c->machine;
    size_t registers = 0;
    function->body = body;
    const Code *code = generate_item(c, function, &registers);
    machine->stack.widest =
        registers > machine->widest_function ? registers : machine->widest_function;
    return code;
}

static Node *lower_phrase(Compiler *c, void *state) {
    Item *item = ((Compiling *)state)->item;
    Expr *expr = expression_of(item);
    return expr ? lower_expr(c, expr) : lower_item(c, item, (Rest){lower_results, state});
}

static void compile(void *state) {
    Compiling *compiling = state;
    Compiler *c = &compiling->compiler;
    Function *function = open_unit(c);
    compiling->code = close_unit(c, function, lower_whole(c, (Rest){lower_phrase, compiling}));
    if (!machine_reserve_globals(c->machine, compiling->binders.count)) {
        guard_fail(c->arena->guard, FAILURE_MEMORY, "Out of memory");
    }
}

static RunResult run(Machine *machine, const Code *code) {
    machine->stopped = (RunResult){0};
    machine->trace_depth = 0;
    machine->roots[ROOT_RESULT] = VALUE_UNIT;
    if (setjmp(machine->stop) == 0) {
        machine->stopped.status = machine_interpret(machine, code);
    }
    RunResult result = machine->stopped;
    Value *value = &machine->roots[ROOT_RESULT];
    const Value *known = &machine->roots[ROOT_EXCEPTIONS];
    if (result.status == RUN_RAISED) {
        result.status = *value == known[EXCEPTION_STACK_OVERFLOW]  ? RUN_STACK_OVERFLOW
                        : *value == known[EXCEPTION_OUT_OF_MEMORY] ? RUN_OUT_OF_MEMORY
                                                                   : RUN_RAISED;
    }
    free(machine->buffer);
    machine->buffer = NULL;
    machine->buffer_size = 0;
    machine_collect_after_run(machine, result.status == RUN_OUT_OF_MEMORY);
    result.value = *value;
    return result;
}

static RunResult run_simple_item(Machine *machine, Arena *scratch, Item *item, bool library) {
    ArenaMark mark = arena_mark(scratch);
    Compiling compiling = {{machine, scratch, item->source, library}, item};
    note_binders(&compiling, item);
    Failure failure = guard_protect(scratch->guard, compile, &compiling);
    for (uint32_t i = 0; i < compiling.binders.count; i++) {
        compiling.binders.items[i]->compiled = NULL;
    }
    if (failure) {
        guard_rethrow(scratch->guard);
    }
    RunResult result = run(machine, compiling.code);
    uint32_t count = result.status == RUN_DONE ? compiling.binders.count : 0;
    for (uint32_t i = 0; i < count; i++) {
        machine_define(machine, compiling.binders.items[i],
                       count == 1 ? result.value : block_fields(result.value)[i]);
    }
    arena_release(scratch, mark);
    return result;
}

static void forget_variable(Pattern *variable, void *machine) {
    machine_forget(machine, variable->alias.binder);
}

static void forget_items(Machine *machine, Item *const *items, uint32_t count) {
    for (Item *const *item = items; item < items + count; item++) {
        for (uint32_t i = 0; (*item)->kind == ITEM_LET && i < (*item)->let.count; i++) {
            pattern_each_variable((*item)->let.items[i].pattern, forget_variable, machine);
        }
        if ((*item)->kind == ITEM_EXCEPTION && !(*item)->exception.alias) {
            machine_forget(machine, (*item)->exception.binder);
        }
        forget_items(machine, item_code(*item).items, item_code(*item).count);
    }
}

RunResult machine_run(Machine *machine, Arena *scratch, Item *item, bool library) {
    guard_check(scratch->guard);
    if (item->kind == ITEM_EXPR || item->kind == ITEM_LET || item->kind == ITEM_EXCEPTION) {
        RunResult result = run_simple_item(machine, scratch, item, library);
        channels_flush(machine->channels);
        return result;
    }
    Items code = item_code(item);
    for (uint32_t i = 0; i < code.count; i++) {
        RunResult result = machine_run(machine, scratch, code.items[i], library);
        if (result.status != RUN_DONE) {
            forget_items(machine, code.items, i);
            return result;
        }
    }
    return (RunResult){.status = RUN_DONE, .value = VALUE_UNIT};
}

/* ---- Primitives on constants ---- */

static ScalarResult scalar_of(const Machine *machine, Arena *arena, Value value) {
    ValueView view = machine_view(machine, value);
    ScalarResult result = {view.kind == VIEW_CONSTANT ? SCALAR_VALUE : SCALAR_NONE, view.constant};
    if (view.constant.kind == CONSTANT_STRING) {
        size_t size = (size_t)view.constant.length + 1;
        result.value.bytes = memcpy(arena_alloc(arena, size), view.constant.bytes, size);
    }
    return result;
}

ScalarResult machine_apply(Machine *machine, Arena *arena, const char *primitive,
                           const Constant *arguments) {
    ArenaMark mark = arena_mark(arena);
    Compiler c = {machine, arena};
    Function *function = open_unit(&c);
    RunResult run_result =
        run(machine, close_unit(&c, function, lower_on_constants(&c, primitive, arguments)));
    arena_release(arena, mark);
    guard_check(arena->guard);
    if (run_result.status == RUN_DONE) {
        return scalar_of(machine, arena, run_result.value);
    }
    if (run_result.status != RUN_RAISED) {
        guard_fail(arena->guard, FAILURE_MEMORY, "Out of memory");
    }
    ValueView raised = machine_view(machine, run_result.value);
    bool has_argument = raised.count > 0;
    Constant argument =
        scalar_of(machine, arena, has_argument ? raised.parts[0] : VALUE_UNIT).value;
    return (ScalarResult){SCALAR_RAISED, argument, raised.exception, has_argument};
}
