/* Collects a function's instructions, fuses neighbours, and lays them out as Code. */
#include "generate.h"

#define AS_ROLE(name, role) role,
static const uint8_t ROLES[OPCODE_COUNT] = {INSTRUCTIONS(AS_ROLE)};

/* Jumps to jumps are followed this far. */
enum { LONGEST_DETOUR = 8 };

static bool falls_through(Opcode op) {
    return !(op == OP_JUMP || op == OP_LOOP || op == OP_RAISE || op == OP_SWITCH ||
             op == OP_SWITCH_RANGE || (op >= OP_TAIL0 && op <= OP_COMPLETE3) ||
             (op >= OP_TAIL_APPLY1 && op <= OP_RETURN_BLOCK4));
}

void emit(Generator *g, Instruction instruction) {
    if (g->is_reachable) {
        VECTOR_PUSH(g->arena, g->code, instruction);
        g->is_reachable = falls_through(instruction.opcode);
    }
}

/* Of the last instruction, if the next can be reached only through it; else OPCODE_COUNT. */
static Opcode last_opcode(const Generator *g) {
    bool can_fuse = g->is_reachable && g->code.count > g->last_placed;
    return can_fuse ? g->code.items[g->code.count - 1].opcode : OPCODE_COUNT;
}

Value emit_constant(Generator *g, Value value) {
    if (value_is_block(value)) {
        VECTOR_PUSH(g->arena, g->constants, value);
    }
    return value;
}

void emit_move(Generator *g, Register to, Register from) {
    if (to == from) {
        return;
    }
    if (last_opcode(g) == OP_MOVE) {
        Instruction *last = &g->code.items[g->code.count - 1];
        *last = (Instruction){.opcode = OP_MOVE2, .a = last->a, .b = last->b, .c = to, .d = from};
    } else {
        EMIT(g, OP_MOVE, .a = to, .b = from);
    }
}

void emit_field(Generator *g, Register to, Register block, int32_t index) {
    if (last_opcode(g) == OP_FIELDS1) {
        Instruction *last = &g->code.items[g->code.count - 1];
        last->opcode = OP_FIELD_PAIR;
        last->d = to;
        last->e = block;
        last->f = index;
    } else {
        EMIT(g, OP_FIELDS1, .a = to, .b = block, .c = index);
    }
}

void emit_return(Generator *g, Register from) {
    Opcode op = last_opcode(g);
    bool adds = op == OP_ADD || op == OP_ADD_K;
    if ((adds || (op >= OP_BLOCK1 && op <= OP_BLOCK4)) &&
        g->code.items[g->code.count - 1].a == from) {
        g->code.items[g->code.count - 1].opcode =
            adds ? OP_RETURN_ADD + (op - OP_ADD) : OP_RETURN_BLOCK1 + (op - OP_BLOCK1);
    } else {
        EMIT(g, OP_RETURN, .a = from);
    }
    g->is_reachable = false;
}

static bool makes_float(Opcode op) {
    return (op >= OP_FADD && op <= OP_FDIV_K) || (op >= OP_FLOAT_OF_INT && op <= OP_FABS);
}

static bool only_loads_or_adds(Opcode op) {
    return op <= OP_MUL_K || (op >= OP_FIELDS1 && op <= OP_FIELD_K) || op == OP_ARRAY_GET ||
           op == OP_ARRAY_GET_K;
}

void emit_hold_float(Generator *g, Node *const *nodes, Register *operands, uint32_t count) {
    uint32_t at = g->code.count;
    while (at > g->last_placed && only_loads_or_adds(g->code.items[at - 1].opcode)) {
        at--;
    }
    if (!g->is_reachable || at == g->last_placed || !makes_float(g->code.items[at - 1].opcode)) {
        return;
    }
    Instruction *maker = &g->code.items[at - 1];
    for (uint32_t i = 0; i < count; i++) {
        if (nodes[i]->kind == NODE_OPERATION && makes_float(nodes[i]->opcode) &&
            operands[i] == maker->a) {
            operands[i] = maker->a = HELD;
            return;
        }
    }
}

void emit_table(Generator *g, Target *targets, uint32_t count) {
    VECTOR_PUSH(g->arena, g->tables, ((Table){g->code.count - 1, count, targets}));
}

Target target_new(Generator *g) {
    VECTOR_PUSH(g->arena, g->targets, 0);
    return (Target)g->targets.count - 1;
}

void target_place(Generator *g, Target target) {
    g->targets.items[target] = g->last_placed = g->code.count;
    g->is_reachable = true;
}

Register registers_take(Generator *g, uint32_t count) {
    Register first = g->top;
    g->top += (Register)count;
    if (g->top > g->widest) {
        g->widest = g->top;
    }
    return first;
}

static uint32_t final_target(const Generator *g, Target target) {
    uint32_t at = g->targets.items[target];
    for (int i = 0; i < LONGEST_DETOUR && g->code.items[at].opcode == OP_JUMP; i++) {
        at = g->targets.items[g->code.items[at].f];
    }
    return at;
}

static void lay_out_instruction(Generator *g, Code *code, uint32_t at) {
    Instruction draft = g->code.items[at];
    /* A jump to a jump back, or to a return, is that instruction itself. */
    if (draft.opcode == OP_JUMP) {
        const Instruction *target = &g->code.items[final_target(g, draft.f)];
        if (target->opcode == OP_LOOP || target->opcode == OP_RETURN ||
            (target->opcode >= OP_TAIL0 && target->opcode <= OP_TAIL4)) {
            draft = *target;
        }
    }
    Instruction *instruction = &code->instructions[at];
    *instruction = draft;
    instruction->handler = opcode_handler(draft.opcode);
    if (ROLES[draft.opcode] == JUMPS) {
        int64_t distance = (int64_t)final_target(g, draft.f) - at;
        instruction->f = (int32_t)(distance * (int64_t)sizeof(Instruction));
    } else if (ROLES[draft.opcode] == CALLS && draft.k) {
        VECTOR_PUSH(g->arena, g->unit->calls, instruction);
    } else if (ROLES[draft.opcode] == CALLS) {
        instruction->k = (Value)(uintptr_t)&code->instructions[g->body];
    }
}

static Value constants_block(Generator *g) {
    uint32_t count = g->constants.count;
    if (count <= 1) {
        return count == 0 ? VALUE_UNIT : g->constants.items[0];
    }
    Value block = constant_block(g->unit->c, header_new(SHAPE_TUPLE, 0, count));
    memcpy(block_fields(block), g->constants.items, count * sizeof(Value));
    return block;
}

Code *emit_finish(Generator *g, bool is_closed) {
    /* Targets that nothing jumps to may have been placed at the very end. */
    if (g->last_placed == g->code.count) {
        EMIT(g, OP_RETURN_K, .k = VALUE_UNIT);
    }
    uint64_t bytes = sizeof(Code) + (uint64_t)g->code.count * sizeof(Instruction);
    for (uint32_t i = 0; i < g->tables.count; i++) {
        bytes += (uint64_t)g->tables.items[i].count * sizeof(Instruction *);
    }
    if (bytes > INT32_MAX) {
        guard_fail(g->arena->guard, FAILURE_MEMORY, "Out of memory");
    }
    Value constants = constants_block(g);
    Header header = header_new(SHAPE_CODE, 0, (size_t)(bytes - 1) / sizeof(Value));
    Code *code = (Code *)(uintptr_t)constant_block(g->unit->c, header);
    *code = (Code){header, constants, g->arity, is_closed, (uint8_t)g->body, (uint8_t)g->loaded};
    for (uint32_t i = 0; i < g->code.count; i++) {
        lay_out_instruction(g, code, i);
    }
    const Instruction **entry = (const Instruction **)&code->instructions[g->code.count];
    for (uint32_t i = 0; i < g->tables.count; i++) {
        const Table *table = &g->tables.items[i];
        code->instructions[table->instruction].k = (Value)(uintptr_t)entry;
        for (uint32_t j = 0; j < table->count; j++) {
            *entry++ = &code->instructions[final_target(g, table->targets[j])];
        }
    }
    return code;
}
