/* The machine's life, and the running of items. */
#include "compile/generate.h"
#include "compile/lower.h"

#include "milner/eval/limits.h"

#include <stdlib.h>

static void set_stub(Instruction stub[2], Instruction call, Opcode opcode) {
    stub[0] = call;
    stub[1].handler = opcode_handler(opcode);
}

static void set_stubs(Stubs *stubs) {
    set_stub(stubs->halt, (Instruction){.b = 3}, OP_HALT);
    set_stub(stubs->uncaught, (Instruction){.f = sizeof(Instruction)}, OP_UNCAUGHT);
    set_stub(stubs->trace_return, (Instruction){.a = 4, .b = 6}, OP_TRACE_RETURN);
    set_stub(stubs->trace_raise, (Instruction){.f = sizeof(Instruction)}, OP_TRACE_RAISE);
    for (int count = 1; count < MAX_ARITY; count++) {
        set_stub(stubs->surplus[count], (Instruction){.b = count + 2}, OP_TAIL_APPLY);
        stubs->surplus[count][1].c = count;
    }
}

Machine *machine_new(const MachineHost *host) {
    Machine *machine = calloc(1, sizeof *machine);
    if (!machine) {
        return NULL;
    }
    machine->host = *host;
    set_stubs(&machine->stubs);
    if (!heap_init(&machine->heap, LIMIT_HEAP_BYTES) || !shapes_init(machine) ||
        !stack_init(&machine->stack)) {
        machine_free(machine);
        return NULL;
    }
    return machine;
}

void machine_free(Machine *machine) {
    if (!machine) {
        return;
    }
    for (Trace *trace = machine->traces, *next; trace; trace = next) {
        next = trace->next;
        free(trace);
    }
    for (GlobalChunk *chunk = machine->globals, *next; chunk; chunk = next) {
        next = chunk->next;
        free(chunk);
    }
    shapes_free(machine);
    heap_free(&machine->heap);
    stack_free(&machine->stack);
    free(machine);
}

size_t machine_heap_limit(const Machine *machine) {
    return machine->heap.limit;
}

void machine_set_heap_limit(Machine *machine, size_t bytes) {
    machine->heap.limit = bytes;
    if (machine->heap.next_major > bytes) {
        machine->heap.next_major = bytes;
    }
}

/* ---- Globals ---- */

static void release_slot(Machine *machine, Value *slot) {
    *slot = frame_link(machine->free_global);
    machine->free_global = slot;
    machine->free_global_count++;
}

static void reserve_slots(Compiler *c, size_t count) {
    Machine *machine = c->machine;
    while (machine->free_global_count < count) {
        GlobalChunk *chunk = malloc(sizeof *chunk);
        if (!chunk) {
            guard_fail(c->arena->guard, FAILURE_MEMORY, "Out of memory");
        }
        chunk->next = machine->globals;
        machine->globals = chunk;
        for (size_t i = 0; i < GLOBALS_PER_CHUNK; i++) {
            release_slot(machine, &chunk->slots[i]);
        }
    }
}

static void define_global(Machine *machine, Binder *binder, Value value) {
    Value *slot = machine->free_global;
    machine->free_global = link_address(*slot);
    machine->free_global_count--;
    *slot = value;
    binder->compiled = slot;
}

Value machine_global(const Machine *machine, const Binder *binder) {
    if (binder->primitive) {
        return machine->roots[ROOT_EXTERNAL];
    }
    return binder->compiled ? *(const Value *)binder->compiled : VALUE_UNIT;
}

void machine_forget(Machine *machine, Binder *binder) {
    if (binder->compiled) {
        machine_trace(machine, binder, NULL, NULL);
        release_slot(machine, binder->compiled);
        binder->compiled = NULL;
    }
}

/* ---- Items ---- */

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
    roots[ROOT_EXTERNAL] = constant_block(c, header_new(SHAPE_CLOSURE, 0, 1));
    block_fields(roots[ROOT_EXTERNAL])[0] = roots[ROOT_PARTIAL + 1];
    roots[ROOT_EMPTY_ARRAY] = constant_block(c, header_new(SHAPE_ARRAY, 0, 0));
}

static void compile(void *state) {
    Compiling *compiling = state;
    Item *item = compiling->item;
    Compiler *c = &compiling->compiler;
    Machine *machine = c->machine;
    if (!machine->roots[ROOT_EMPTY_ARRAY]) {
        make_first_constants(c);
    }
    Function *function = function_open(c);
    Expr *expr = expression_of(item);
    function->body =
        expr ? lower_expr(c, expr) : lower_item(c, item, (Rest){lower_results, compiling});
    size_t registers = 0;
    compiling->code = generate_item(c, function, &registers);
    reserve_slots(c, compiling->binders.count);
    machine->stack.widest =
        registers > machine->widest_function ? registers : machine->widest_function;
}

static RunResult run(Machine *machine, const Code *code) {
    machine->stopped = (RunResult){0};
    machine->trace_depth = 0;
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

static void note_known_exception(Machine *machine, const Binder *binder) {
    for (int i = 0; i < KNOWN_EXCEPTION_COUNT; i++) {
        Value *root = &machine->roots[ROOT_EXCEPTIONS + i];
        if (!*root && symbol_is(binder->name, known_exception_name(i))) {
            *root = machine_global(machine, binder);
        }
    }
}

static RunResult run_simple_item(Machine *machine, Arena *scratch, Item *item, bool library) {
    ArenaMark mark = arena_mark(scratch);
    Compiling compiling = {{machine, scratch, item->source, library}, item};
    note_binders(&compiling, item);
    machine->roots[ROOT_RESULT] = VALUE_UNIT;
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
        define_global(machine, compiling.binders.items[i],
                      count == 1 ? result.value : block_fields(result.value)[i]);
    }
    if (library && item->kind == ITEM_EXCEPTION && count > 0) {
        note_known_exception(machine, item->exception.binder);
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
        forget_items(machine, item_code(*item).items, item_code(*item).count);
    }
}

RunResult machine_run(Machine *machine, Arena *scratch, Item *item, bool library) {
    guard_check(scratch->guard);
    if (item->kind == ITEM_EXPR || item->kind == ITEM_LET || item->kind == ITEM_EXCEPTION) {
        return run_simple_item(machine, scratch, item, library);
    }
    for (uint32_t i = 0; i < item_code(item).count; i++) {
        RunResult result = machine_run(machine, scratch, item->module.code.items[i], library);
        if (result.status != RUN_DONE) {
            forget_items(machine, item->module.code.items, i);
            return result;
        }
    }
    return (RunResult){.status = RUN_DONE, .value = VALUE_UNIT};
}
