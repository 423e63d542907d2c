/* Functions, their closures, and recursive definitions. */
#include "generate.h"

#include "milner/support/pointer_map.h"

/* So many captured variables are loaded into registers on entry; others at each use. */
enum { LOADED_CAPTURES = 8 };

/* Until its code is generated, a closure holds its arity instead. */
uint32_t closure_arity(Value closure) {
    Value code = block_fields(closure)[0];
    return value_is_int(code) ? (uint32_t)value_int(code) : closure_code(closure)->arity;
}

static Generator generator_new(Unit *unit, uint32_t arity) {
    Generator g = {.unit = unit, .arena = unit->c->arena, .is_reachable = true, .arity = arity};
    registers_take(&g, 1 + arity);
    return g;
}

/* Constants need no capturing, and a function finds itself in register 0. */
static Variables captured_by(Generator *g, const Function *function, const Variable *self) {
    Variables captured = {0};
    for (uint32_t i = 0; i < function->captures.count; i++) {
        Variable *variable = function->captures.items[i];
        if (variable != self && variable->place.kind != PLACE_CONSTANT) {
            VECTOR_PUSH(g->arena, captured, variable);
        }
    }
    return captured;
}

static void load_captures(Generator *g, Variables captured) {
    for (uint32_t i = 0; i < captured.count; i++) {
        captured.items[i]->place = (Place){.kind = PLACE_CAPTURED, .index = 1 + (int32_t)i};
    }
    uint32_t count = captured.count < LOADED_CAPTURES ? captured.count : LOADED_CAPTURES;
    for (uint32_t first = 0; first < count; first += MOST_OPERANDS) {
        uint32_t n = count - first < MOST_OPERANDS ? count - first : MOST_OPERANDS;
        Register registers = registers_take(g, n);
        EMIT(g, OP_FIELDS1 + n - 1, .a = registers, .b = 0, .c = 1 + (int32_t)first);
        for (uint32_t i = 0; i < n; i++) {
            captured.items[first + i]->place = place_register(registers + (Register)i);
        }
    }
    g->loaded = count;
    g->body = g->last_placed = g->code.count;
}

static Value generate_code(Unit *unit, const Function *function, Variables captured,
                           Variable *self) {
    Generator g = generator_new(unit, function->parameters.count);
    Place *outside = ARENA_ARRAY(g.arena, Place, captured.count + 1);
    for (uint32_t i = 0; i < captured.count; i++) {
        outside[i] = captured.items[i]->place;
    }
    if (self) {
        outside[captured.count] = self->place;
        self->place = place_register(0);
        g.self = self;
    }
    for (uint32_t i = 0; i < g.arity; i++) {
        function->parameters.items[i]->place = place_register(1 + (Register)i);
    }
    load_captures(&g, captured);
    generate_body(&g, function->body);
    for (uint32_t i = 0; i < captured.count; i++) {
        captured.items[i]->place = outside[i];
    }
    if (self) {
        self->place = outside[captured.count];
    }
    Machine *machine = unit->c->machine;
    if ((size_t)g.widest > machine->widest_function) {
        machine->widest_function = (size_t)g.widest;
    }
    return (Value)(uintptr_t)emit_finish(&g, captured.count == 0);
}

static Value closure_without_code(Generator *g, const Function *function) {
    Value closure = constant_block(g->unit->c, header_new(SHAPE_CLOSURE, 0, 1));
    block_fields(closure)[0] = value_of_int(function->parameters.count);
    return closure;
}

static void give_code(Generator *g, Value closure, const Function *function) {
    Value code = generate_code(g->unit, function, (Variables){0}, NULL);
    block_fields(closure)[0] = code;
}

Value generate_closed(Generator *g, const Function *function) {
    for (uint32_t i = 0; i < function->captures.count; i++) {
        if (function->captures.items[i]->place.kind != PLACE_CONSTANT) {
            return 0;
        }
    }
    Value closure = closure_without_code(g, function);
    give_code(g, closure, function);
    return closure;
}

static Register place_operand(Generator *g, Place place) {
    if (place.kind == PLACE_REGISTER) {
        return place.index;
    }
    generate_place(g, place, g->top);
    return registers_take(g, 1);
}

void generate_closure(Generator *g, const Function *function, Variable *self, Destination to) {
    Value closure = self ? 0 : generate_closed(g, function);
    if (closure) {
        generate_place(g, (Place){.kind = PLACE_CONSTANT, .constant = closure}, to);
        return;
    }
    Variables captured = captured_by(g, function, self);
    Value code = emit_constant(g, generate_code(g->unit, function, captured, self));
    Instruction make = {.opcode = OP_CLOSURE1 + captured.count - 1, .k = code};
    if (captured.count <= MOST_OPERANDS) {
        int32_t *operands[] = {&make.b, &make.c, &make.d, &make.e};
        for (uint32_t i = 0; i < captured.count; i++) {
            *operands[i] = place_operand(g, captured.items[i]->place);
        }
    } else {
        make = (Instruction){.opcode = OP_BLOCK,
                             .b = registers_take(g, 1 + captured.count),
                             .k = header_new(SHAPE_CLOSURE, 0, 1 + captured.count)};
        EMIT(g, OP_CONSTANT, .a = make.b, .k = code);
        for (uint32_t i = 0; i < captured.count; i++) {
            generate_place(g, captured.items[i]->place, make.b + 1 + (Register)i);
        }
    }
    make.a = result_register(g, to);
    make.f = g->top;
    emit(g, make);
    result_deliver(g, make.a, to);
}

/* ---- let rec ---- */

/* Functions that capture only each other and constants are constants too. */
static bool bind_closed_functions(Generator *g, const Node *node) {
    Variables variables = node->variables;
    for (uint32_t i = 0; i < variables.count; i++) {
        variables.items[i]->place.kind = PLACE_CONSTANT;
    }
    for (uint32_t i = 0; i < variables.count; i++) {
        const Node *value = node->parts[i];
        if (value->kind != NODE_FUNCTION || captured_by(g, value->function, NULL).count > 0) {
            return false;
        }
    }
    for (uint32_t i = 0; i < variables.count; i++) {
        variables.items[i]->place.constant = closure_without_code(g, node->parts[i]->function);
    }
    for (uint32_t i = 0; i < variables.count; i++) {
        give_code(g, variables.items[i]->place.constant, node->parts[i]->function);
    }
    return true;
}

static void note_definitions(Generator *g, PointerMap *definitions, const Node *node) {
    if (node->kind == NODE_LET) {
        pointer_map_put(g->arena, definitions, node->variable, node->parts[0]);
    }
    for (uint32_t i = 0; node->kind == NODE_LETREC && i < node->variables.count; i++) {
        pointer_map_put(g->arena, definitions, node->variables.items[i], node->parts[i]);
    }
}

/* A header with room for the block that the node makes afresh; 0 if that is not known. Inference
 * has checked that such a value does not hold any of the names being defined. */
static Header header_made_by(Generator *g, const Node *node) {
    PointerMap definitions = {0};
    while (node) {
        guard_check(g->arena->guard);
        note_definitions(g, &definitions, node);
        NodeKind kind = node->kind;
        if (kind == NODE_BLOCK || kind == NODE_LIST) {
            return kind == NODE_BLOCK ? node->header : header_new(SHAPE_LIST, 0, 2);
        }
        if (kind == NODE_FUNCTION) {
            return header_new(SHAPE_CLOSURE, 0, 1 + node->function->captures.count);
        }
        if (kind == NODE_VARIABLE) {
            const Variable *variable = node->variable;
            node = pointer_map_get(&definitions, variable);
            pointer_map_put(g->arena, &definitions, variable, NULL);
        } else if (kind == NODE_CATCH) {
            node = node->parts[node->label->is_let];
        } else {
            bool has_body = kind == NODE_LET || kind == NODE_LETREC || kind == NODE_SEQUENCE;
            node = has_body ? node->parts[node->count - 1] : NULL;
        }
    }
    return 0;
}

/* As in OCaml: blank blocks first, then the values that are not recursive, then the others, each
 * copied into its blank. */
static void bind_by_filling(Generator *g, const Node *node) {
    uint32_t count = node->variables.count;
    Header *headers = ARENA_ARRAY(g->arena, Header, count);
    Register first = registers_take(g, count);
    for (uint32_t i = 0; i < count; i++) {
        node->variables.items[i]->place = place_register(first + (Register)i);
        headers[i] = header_made_by(g, node->parts[i]);
        EMIT(g, headers[i] ? OP_BLANK : OP_CONSTANT, .a = first + (Register)i, .f = g->top,
             .k = headers[i] ? headers[i] : VALUE_UNIT);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!headers[i]) {
            generate(g, node->parts[i], first + (Register)i);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (headers[i]) {
            Register value = generate_temporary(g, node->parts[i]);
            EMIT(g, OP_FILL, .a = first + (Register)i, .b = value, .f = g->top);
            g->top = value;
        }
    }
}

void generate_letrec(Generator *g, const Node *node, Destination to) {
    if (bind_closed_functions(g, node)) {
        /* They need no instructions. */
    } else if (node->variables.count == 1 && node->parts[0]->kind == NODE_FUNCTION) {
        Variable *self = node->variables.items[0];
        Register closure = g->top;
        generate_closure(g, node->parts[0]->function, self, closure);
        g->top = closure;
        self->place = place_register(registers_take(g, 1));
    } else {
        bind_by_filling(g, node);
    }
    generate(g, node->parts[node->count - 1], to);
}

/* ---- Whole units ---- */

Value generate_partial_code(Compiler *c, uint32_t lacking) {
    Unit unit = {.c = c};
    Generator g = generator_new(&unit, lacking);
    EMIT(&g, lacking <= 2 ? OP_RESUME1 + lacking - 1 : OP_RESUME, .a = (int32_t)lacking);
    return (Value)(uintptr_t)emit_finish(&g, false);
}

Value generate_completion(Generator *g, Value closure) {
    Generator inner = generator_new(g->unit, 1);
    EMIT(&inner, OP_COMPLETE1 + closure_arity(closure) - 2, .k = emit_constant(&inner, closure));
    return emit_constant(g, (Value)(uintptr_t)emit_finish(&inner, false));
}

const Code *generate_item(Compiler *c, const Function *function, size_t *registers) {
    Unit unit = {.c = c};
    Generator g = generator_new(&unit, 0);
    generate_body(&g, function->body);
    const Code *code = emit_finish(&g, true);
    for (uint32_t i = 0; i < unit.calls.count; i++) {
        Instruction *call = unit.calls.items[i];
        call->k = (Value)(uintptr_t)closure_code(call->k)->instructions;
    }
    *registers = (size_t)g.widest;
    return code;
}
