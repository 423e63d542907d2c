/* Operands, bindings and control. */
#include "generate.h"

bool node_place(const Node *node, Place *place) {
    if (node->kind == NODE_CONSTANT) {
        *place = (Place){.kind = PLACE_CONSTANT, .constant = node->constant};
        return true;
    }
    bool reads = node->kind == NODE_FIELD;
    node = reads ? node->parts[0] : node;
    if (node->kind != NODE_VARIABLE) {
        return false;
    }
    *place = node->variable->place;
    return !reads || place->kind == PLACE_CELL;
}

Register result_register(Generator *g, Destination to) {
    if (to >= 0) {
        return to;
    }
    Register spare = registers_take(g, 1);
    g->top = spare;
    return spare;
}

void result_deliver(Generator *g, Register from, Destination to) {
    if (to == TO_CALLER) {
        emit_return(g, from);
    } else if (to != TO_NOWHERE) {
        emit_move(g, to, from);
    }
}

void generate_place(Generator *g, Place place, Destination to) {
    if (to == TO_NOWHERE) {
        return;
    }
    if (place.kind == PLACE_CONSTANT) {
        EMIT(g, to == TO_CALLER ? OP_RETURN_K : OP_CONSTANT, .a = to,
             .k = emit_constant(g, place.constant));
    } else if (place.kind == PLACE_CAPTURED) {
        Register result = result_register(g, to);
        emit_field(g, result, 0, place.index);
        result_deliver(g, result, to);
    } else {
        result_deliver(g, place.index, to);
    }
}

static void generate_unit(Generator *g, Destination to) {
    generate_place(g, (Place){.kind = PLACE_CONSTANT, .constant = VALUE_UNIT}, to);
}

Register generate_temporary(Generator *g, const Node *node) {
    generate(g, node, g->top);
    return registers_take(g, 1);
}

Register generate_operand(Generator *g, const Node *node) {
    Place place;
    bool in_register =
        node_place(node, &place) && (place.kind == PLACE_REGISTER || place.kind == PLACE_CELL);
    return in_register ? place.index : generate_temporary(g, node);
}

/* A cheap and cautious test. */
static bool may_assign(const Node *node, int depth) {
    NodeKind kind = node->kind;
    if (depth == 0 || (kind > NODE_FIELD && kind != NODE_IF)) {
        return true;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (i > MAX_ARITY || may_assign(node->parts[i], depth - 1)) {
            return true;
        }
    }
    return false;
}

/* Constants and variables come last, so that they hold no register during a call. A cell's contents
 * can wait too, unless an operand to their left may assign to it. */
void generate_operands(Generator *g, Node *const *nodes, uint32_t count, Register *registers) {
    uint32_t first_assigning = 0;
    while (first_assigning < count && !may_assign(nodes[first_assigning], 5)) {
        first_assigning++;
    }
    for (uint32_t i = count; i-- > 0;) {
        Place place;
        bool waits =
            node_place(nodes[i], &place) && (place.kind != PLACE_CELL || i < first_assigning);
        registers[i] = waits ? TO_NOWHERE : generate_temporary(g, nodes[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (registers[i] == TO_NOWHERE) {
            registers[i] = generate_operand(g, nodes[i]);
        }
    }
}

Register generate_row(Generator *g, Node *const *nodes, uint32_t count) {
    Register first = registers_take(g, count);
    for (uint32_t i = count; i-- > 0;) {
        generate(g, nodes[i], first + (Register)i);
    }
    return first;
}

static Place bind(Generator *g, const Variable *variable, const Node *value) {
    Place place;
    if (node_place(value, &place) && place.kind != PLACE_CELL) {
        return place;
    }
    Value closure = value->kind == NODE_FUNCTION ? generate_closed(g, value->function) : 0;
    if (closure) {
        return (Place){.kind = PLACE_CONSTANT, .constant = closure};
    }
    if (value->kind == NODE_BLOCK && header_shape(value->header) == SHAPE_REF &&
        !variable->is_captured && variable->uses == variable->field_uses) {
        return (Place){.kind = PLACE_CELL, .index = generate_temporary(g, value->parts[0])};
    }
    return place_register(generate_temporary(g, value));
}

static void generate_while(Generator *g, const Node *node) {
    Target again = target_new(g), done = target_new(g);
    if (g->code.count == g->body) { /* tracing takes each arrival here for a call */
        EMIT(g, OP_MOVE, .a = 0, .b = 0);
    }
    target_place(g, again);
    generate_jump_if(g, node->parts[0], false, done);
    generate(g, node->parts[1], TO_NOWHERE);
    EMIT(g, OP_LOOP, .f = again);
    target_place(g, done);
}

static void generate_for(Generator *g, const Node *node) {
    Target again = target_new(g), done = target_new(g);
    Register index = generate_temporary(g, node->parts[0]);
    Register last = generate_temporary(g, node->parts[1]);
    bool rises = node->loop.step > 0;
    node->loop.index->place = place_register(index);
    EMIT(g, OP_JUMP_LT, .a = rises ? last : index, .b = rises ? index : last, .f = done);
    target_place(g, again);
    generate(g, node->parts[2], TO_NOWHERE);
    EMIT(g, OP_FOR_NEXT, .a = index, .b = last, .f = again, .k = value_of_int(node->loop.step));
    target_place(g, done);
}

static void generate_try(Generator *g, const Node *node, Destination to) {
    Target handler = target_new(g), done = target_new(g);
    Register link = registers_take(g, HANDLER_SIZE);
    bool goes_on = node->count > 2;
    EMIT(g, OP_TRY, .a = link, .f = handler);
    Register value = generate_operand(g, node->parts[0]);
    Register result = goes_on || to < 0 ? link : to;
    EMIT(g, OP_END_TRY, .a = link, .b = result, .c = value);
    g->top = link + 1;
    if (goes_on) {
        node->attempt.result->place = place_register(link);
        generate(g, node->parts[2], to);
    } else {
        result_deliver(g, result, to);
    }
    EMIT(g, OP_JUMP, .f = done);
    target_place(g, handler);
    node->attempt.exception->place = place_register(link);
    generate(g, node->parts[1], to);
    target_place(g, done);
}

/* A handler with one exit, or no longer than a jump, is generated in each exit's place. */
static bool is_inlined(const Label *label) {
    NodeKind kind = label->handler->kind;
    return label->uses <= 1 || kind == NODE_CONSTANT || kind == NODE_VARIABLE;
}

static void generate_catch(Generator *g, const Node *node, Destination to) {
    Label *label = node->label;
    label->handler = node->parts[1];
    if (is_inlined(label)) {
        generate(g, node->parts[0], to);
        return;
    }
    Target done = target_new(g);
    label->target = target_new(g);
    label->first_register = registers_take(g, label->parameters.count);
    generate(g, node->parts[0], to);
    EMIT(g, OP_JUMP, .f = done);
    target_place(g, label->target);
    for (uint32_t i = 0; i < label->parameters.count; i++) {
        label->parameters.items[i]->place = place_register(label->first_register + (Register)i);
    }
    generate(g, label->handler, to);
    target_place(g, done);
}

static void generate_exit(Generator *g, const Node *node, Destination to) {
    const Label *label = node->label;
    for (uint32_t i = 0; i < node->count; i++) {
        Place place = node->parts[i]->variable->place;
        if (is_inlined(label)) {
            label->parameters.items[i]->place = place;
        } else {
            generate_place(g, place, label->first_register + (Register)i);
        }
    }
    if (is_inlined(label)) {
        generate(g, label->handler, to);
    } else {
        EMIT(g, OP_JUMP, .f = label->target);
    }
}

static void generate_test(Generator *g, const Node *node, Destination to) {
    static const Node TRUE = {.kind = NODE_CONSTANT, .constant = VALUE_TRUE};
    static const Node FALSE = {.kind = NODE_CONSTANT, .constant = VALUE_FALSE};
    generate_if(g, node, &TRUE, &FALSE, to);
}

static void generate_primitive(Generator *g, const Node *node, Destination to) {
    Register args = generate_row(g, node->parts, node->count);
    Register result = result_register(g, to);
    EMIT(g, OP_PRIMITIVE, .a = result, .b = args, .f = g->top,
         .k = (Value)(uintptr_t)node->primitive);
    result_deliver(g, result, to);
}

static void generate_by_kind(Generator *g, const Node *node, Destination to) {
    switch (node->kind) {
    case NODE_CONSTANT:
        generate_place(g, (Place){.kind = PLACE_CONSTANT, .constant = node->constant}, to);
        break;
    case NODE_VARIABLE:
        generate_place(g, node->variable->place, to);
        break;
    case NODE_FUNCTION:
        generate_closure(g, node->function, NULL, to);
        break;
    case NODE_APPLY:
        generate_apply(g, node, to);
        break;
    case NODE_OPERATION:
        generate_operation(g, node, to);
        break;
    case NODE_PRIMITIVE:
        generate_primitive(g, node, to);
        break;
    case NODE_TEST:
        generate_test(g, node, to);
        break;
    case NODE_BLOCK:
        generate_block(g, node, to);
        break;
    case NODE_LIST:
        generate_list(g, node, to);
        break;
    case NODE_FIELD:
    case NODE_SET_FIELD:
    case NODE_INCREMENT:
        generate_access(g, node, to);
        break;
    case NODE_LET:
        node->variable->place = bind(g, node->variable, node->parts[0]);
        generate(g, node->parts[1], to);
        break;
    case NODE_LETREC:
        generate_letrec(g, node, to);
        break;
    case NODE_UNPACK:
        generate_fields(g, generate_operand(g, node->parts[0]), node->variables, 0);
        generate(g, node->parts[1], to);
        break;
    case NODE_SEQUENCE:
        generate(g, node->parts[0], TO_NOWHERE);
        generate(g, node->parts[1], to);
        break;
    case NODE_IF:
        generate_if(g, node->parts[0], node->parts[1], node->parts[2], to);
        break;
    case NODE_WHILE:
        generate_while(g, node);
        generate_unit(g, to);
        break;
    case NODE_FOR:
        generate_for(g, node);
        generate_unit(g, to);
        break;
    case NODE_TRY:
        generate_try(g, node, to);
        break;
    case NODE_SWITCH:
        generate_switch(g, node, to);
        break;
    case NODE_CATCH:
        generate_catch(g, node, to);
        break;
    case NODE_EXIT:
        generate_exit(g, node, to);
        break;
    }
}

/* A variable keeps the place that it is given, so the node means the same later. */
static void generate_later(Generator *g, const Node *node, Destination to) {
    Detour detour = {node, to, g->top, target_new(g), target_new(g)};
    VECTOR_PUSH(g->arena, g->detours, detour);
    EMIT(g, OP_JUMP, .f = detour.start);
    target_place(g, detour.back);
}

void generate(Generator *g, const Node *node, Destination to) {
    guard_check(g->arena->guard);
    if (g->depth >= DEEPEST_RECURSION && node->count > 0) {
        generate_later(g, node, to);
        return;
    }
    Register top = g->top;
    g->depth++;
    generate_by_kind(g, node, to);
    g->depth--;
    g->top = top;
}

void generate_body(Generator *g, const Node *body) {
    generate(g, body, TO_CALLER);
    while (g->detours.count > 0) {
        Detour detour = g->detours.items[--g->detours.count];
        g->top = detour.top;
        target_place(g, detour.start);
        generate(g, detour.node, detour.to);
        EMIT(g, OP_JUMP, .f = detour.back);
    }
}
