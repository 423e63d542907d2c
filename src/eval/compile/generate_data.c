/* Arithmetic, and making, reading and writing blocks. */
#include "generate.h"

static const Place UNIT = {.kind = PLACE_CONSTANT, .constant = VALUE_UNIT};

static bool commutes(Opcode op) {
    return op == OP_ADD || op == OP_MUL || op == OP_AND || op == OP_OR || op == OP_XOR ||
           op == OP_FADD || op == OP_FMUL;
}

/* Which operand can be the k of the opcode after this one; -1 if neither. */
static int constant_operand(const Node *node, Value *constant) {
    Opcode op = node->opcode;
    if (op < OP_ADD || op > OP_FDIV_K) {
        return -1;
    }
    if (node_is_constant(node->parts[1], constant)) {
        return (op == OP_DIV || op == OP_MOD) && *constant == value_of_int(0) ? -1 : 1;
    }
    return commutes(op) && node_is_constant(node->parts[0], constant) ? 0 : -1;
}

void generate_operation(Generator *g, const Node *node, Destination to) {
    Opcode op = node->opcode;
    Register operands[MOST_OPERANDS] = {0};
    Value constant = 0;
    int known = constant_operand(node, &constant);
    if (known >= 0) {
        operands[0] = generate_operand(g, node->parts[1 - known]);
        constant = op >= OP_FADD ? float_pack(value_float(constant)) : constant;
        op++;
    } else if ((op == OP_ARRAY_GET || op == OP_ARRAY_SET) &&
               node_is_constant(node->parts[0], &constant)) {
        generate_operands(g, node->parts + 1, node->count - 1, operands + 1);
        constant = emit_constant(g, constant);
        op = op == OP_ARRAY_GET ? OP_ARRAY_GET_K : OP_ARRAY_SET_K;
    } else {
        generate_operands(g, node->parts, node->count, operands);
    }
    if ((op >= OP_FADD && op <= OP_FDIV_K) || (op >= OP_FNEG && op <= OP_INT_OF_FLOAT)) {
        emit_hold_float(g, node->parts + (known == 0), operands, known >= 0 ? 1 : node->count);
    }
    Register result = result_register(g, to);
    if (op == OP_FORCE) {
        operands[1] = operands[0];
        operands[0] = registers_take(g, 1);
    }
    EMIT(g, op, .a = result, .b = operands[0], .c = operands[1], .d = operands[2], .f = g->top,
         .k = constant);
    if (node->opcode == OP_ARRAY_SET || op == OP_STRING_SET) {
        generate_place(g, UNIT, to);
    } else {
        result_deliver(g, result, to);
    }
}

void generate_block(Generator *g, const Node *node, Destination to) {
    Register fields[MOST_OPERANDS] = {0};
    Opcode op = node->count <= MOST_OPERANDS ? OP_BLOCK1 + node->count - 1 : OP_BLOCK;
    if (op == OP_BLOCK) {
        fields[0] = generate_row(g, node->parts, node->count);
    } else {
        generate_operands(g, node->parts, node->count, fields);
    }
    Register result = result_register(g, to);
    EMIT(g, op, .a = result, .b = fields[0], .c = fields[1], .d = fields[2], .e = fields[3],
         .f = g->top, .k = node->header);
    result_deliver(g, result, to);
}

void generate_list(Generator *g, const Node *node, Destination to) {
    Register list = generate_temporary(g, node->parts[node->count - 1]);
    for (uint32_t i = node->count - 1; i-- > 0;) {
        Register head = generate_operand(g, node->parts[i]);
        EMIT(g, OP_BLOCK2, .a = list, .b = head, .c = list, .f = g->top,
             .k = header_new(SHAPE_LIST, 0, 2));
        g->top = list + 1;
    }
    result_deliver(g, list, to);
}

static void access_cell(Generator *g, const Node *node, Register cell, Destination to) {
    if (node->kind == NODE_FIELD) {
        result_deliver(g, cell, to);
        return;
    }
    if (node->kind == NODE_SET_FIELD) {
        generate(g, node->parts[1], cell);
    } else {
        EMIT(g, OP_ADD_K, .a = cell, .b = cell, .k = node->constant);
    }
    generate_place(g, UNIT, to);
}

static void read_field(Generator *g, const Node *node, Destination to) {
    Value block;
    bool is_known = node_is_constant(node->parts[0], &block);
    Register operand = is_known ? 0 : generate_operand(g, node->parts[0]);
    Register result = result_register(g, to);
    if (is_known) {
        EMIT(g, OP_FIELD_K, .a = result, .c = (int32_t)node->index, .k = emit_constant(g, block));
    } else {
        emit_field(g, result, operand, (int32_t)node->index);
    }
    result_deliver(g, result, to);
}

void generate_access(Generator *g, const Node *node, Destination to) {
    const Node *block = node->parts[0];
    if (block->kind == NODE_VARIABLE && block->variable->place.kind == PLACE_CELL) {
        access_cell(g, node, block->variable->place.index, to);
        return;
    }
    if (node->kind == NODE_FIELD) {
        read_field(g, node, to);
        return;
    }
    Register operands[2] = {0};
    generate_operands(g, node->parts, node->count, operands);
    if (node->kind == NODE_INCREMENT) {
        EMIT(g, OP_INCREMENT, .b = operands[0], .k = node->constant);
    } else {
        EMIT(g, OP_SET_FIELD, .b = operands[0], .c = (int32_t)node->index, .d = operands[1],
             .f = g->top);
    }
    generate_place(g, UNIT, to);
}

void generate_fields(Generator *g, Register block, Variables fields, uint32_t first) {
    for (; first < fields.count; first++) {
        if (fields.items[first]->uses == 0) {
            continue;
        }
        uint32_t count =
            fields.count - first < MOST_OPERANDS ? fields.count - first : MOST_OPERANDS;
        while (fields.items[first + count - 1]->uses == 0) {
            count--;
        }
        Register registers = registers_take(g, count);
        EMIT(g, OP_FIELDS1 + count - 1, .a = registers, .b = block, .c = (int32_t)first);
        for (uint32_t i = 0; i < count; i++) {
            fields.items[first + i]->place = place_register(registers + (Register)i);
        }
        first += count - 1;
    }
}
