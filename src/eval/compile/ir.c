#include "ir.h"

#include "milner/eval/limits.h"

Node *node_new(Compiler *c, NodeKind kind, uint32_t count, Node *const *parts) {
    Node *node = arena_alloc(c->arena, sizeof(Node) + count * sizeof(Node *));
    node->kind = kind;
    node->count = count;
    for (uint32_t i = 0; parts && i < count; i++) {
        node->parts[i] = parts[i];
    }
    return node;
}

Node *node_constant(Compiler *c, Value value) {
    Node *node = node_new(c, NODE_CONSTANT, 0, NULL);
    node->constant = value;
    return node;
}

Node *node_literal(Compiler *c, Value value) {
    Node *node = node_constant(c, value);
    node->is_literal = true;
    return node;
}

Node *node_variable(Compiler *c, Variable *variable) {
    for (Function *f = c->function; f->depth > variable->listed; f = f->outer) {
        if (++c->capture_count > LIMIT_CAPTURES) {
            guard_fail(c->arena->guard, FAILURE_LIMIT,
                       "This phrase is too large: its functions capture too many variables");
        }
        VECTOR_PUSH(c->arena, f->captures, variable);
        variable->is_captured = true;
    }
    variable->listed = c->function->depth;
    variable->uses++;
    Node *node = node_new(c, NODE_VARIABLE, 0, NULL);
    node->variable = variable;
    return node;
}

Node *node_operation(Compiler *c, Opcode opcode, uint32_t count, Node *const *operands) {
    Node *node = node_new(c, NODE_OPERATION, count, operands);
    node->opcode = opcode;
    return node;
}

Node *node_test(Compiler *c, Comparing comparing, Order orders, Node *left, Node *right) {
    Node *node = NODE(c, NODE_TEST, left, right);
    node->test.comparing = comparing;
    node->test.orders = orders;
    return node;
}

Node *node_mutable_block(Compiler *c, ShapeId shape, uint32_t tag, uint32_t count,
                         Node *const *fields) {
    Node *node = node_new(c, NODE_BLOCK, count, fields);
    node->header = header_new(shape, tag, count);
    return node;
}

Node *node_block(Compiler *c, ShapeId shape, uint32_t tag, uint32_t count, Node *const *fields) {
    for (uint32_t i = 0; i < count; i++) {
        if (fields[i]->kind != NODE_CONSTANT || !fields[i]->is_literal) {
            return node_mutable_block(c, shape, tag, count, fields);
        }
    }
    Value block = constant_block(c, header_new(shape, tag, count));
    for (uint32_t i = 0; i < count; i++) {
        block_fields(block)[i] = fields[i]->constant;
    }
    return node_literal(c, block);
}

Node *node_access(Compiler *c, NodeKind kind, Node *block, uint32_t index, Node *value) {
    if (block->kind == NODE_VARIABLE) {
        block->variable->field_uses++;
    }
    Node *node = value ? NODE(c, kind, block, value) : NODE(c, kind, block);
    node->index = index;
    return node;
}

Node *node_let(Compiler *c, Variable *variable, Node *value, Node *body) {
    Node *node = NODE(c, NODE_LET, value, body);
    node->variable = variable;
    return node;
}

Node *node_catch(Compiler *c, Label *label, Node *body, Node *handler) {
    Node *node = NODE(c, NODE_CATCH, body, handler);
    node->label = label;
    return node;
}

/* Each parameter is passed the variable that is `bound` to it now. */
Node *node_exit(Compiler *c, Label *label) {
    Node *node = node_new(c, NODE_EXIT, label->parameters.count, NULL);
    for (uint32_t i = 0; i < node->count; i++) {
        node->parts[i] = node_variable(c, label->parameters.items[i]->bound);
    }
    node->label = label;
    label->uses++;
    return node;
}

Variable *variable_new(Compiler *c) {
    Variable *variable = ARENA_NEW(c->arena, Variable);
    variable->depth = variable->listed = c->function->depth;
    return variable;
}

Function *function_open(Compiler *c) {
    Function *function = ARENA_NEW(c->arena, Function);
    function->outer = c->function;
    function->depth = c->function ? c->function->depth + 1 : 0;
    c->function = function;
    return function;
}

Variable *function_parameter(Compiler *c) {
    Variable *parameter = variable_new(c);
    VECTOR_PUSH(c->arena, c->function->parameters, parameter);
    return parameter;
}

Node *function_close(Compiler *c, Node *body) {
    Function *function = c->function;
    for (uint32_t i = 0; i < function->captures.count; i++) {
        function->captures.items[i]->listed = function->depth - 1;
    }
    function->body = body;
    c->function = function->outer;
    Node *node = node_new(c, NODE_FUNCTION, 0, NULL);
    node->function = function;
    return node;
}
