/* Expressions that bind no names. */
#include "lower.h"

Expr *expr_bare(Expr *expr) {
    while (expr->plain || expr->kind == EXPR_ANNOTATED) {
        expr = expr->plain ? expr->plain : expr->annotated.expr;
    }
    return expr;
}

static Node *unit(Compiler *c) {
    return node_literal(c, VALUE_UNIT);
}

bool binder_unfolds(const Binder *binder) {
    const Variable *variable = binder->compiled;
    return !binder->primitive && !*(const Value *)binder->compiled && variable->unfolds;
}

/* Items run one by one, so a global's value is known by the time that code mentions it. */
Node *lower_name(Compiler *c, const Binder *binder) {
    Value global = *(const Value *)binder->compiled;
    if (global) {
        return node_constant(c, global);
    }
    Variable *variable = binder->compiled;
    Node *node = node_variable(c, variable);
    return variable->unfolds ? NODE(c, NODE_APPLY, node, unit(c)) : node;
}

Node *lower_failure(Compiler *c, KnownException exception, Span span) {
    const char *path = c->source->path ? c->source->path : "//toplevel//";
    Position position = source_position(c->source, span.start);
    Node *place[] = {node_literal(c, constant_string(c, path, strlen(path))),
                     node_literal(c, value_of_int(position.line)),
                     node_literal(c, value_of_int(position.column))};
    Node *fields[] = {node_literal(c, c->machine->roots[ROOT_EXCEPTIONS + exception]),
                      node_block(c, SHAPE_TUPLE, 0, 3, place)};
    Node *value = node_block(c, SHAPE_EXCEPTION, 0, 2, fields);
    return node_operation(c, OP_RAISE, 1, &value);
}

/* The nodes start at index `first`. */
static Node **lower_all(Compiler *c, Expr **exprs, uint32_t count, uint32_t first) {
    Node **nodes = ARENA_ARRAY(c->arena, Node *, first + count);
    for (uint32_t i = 0; i < count; i++) {
        nodes[first + i] = lower_expr(c, exprs[i]);
    }
    return nodes;
}

static Node *cons(Compiler *c, Node *head, Node *tail) {
    return node_block(c, SHAPE_LIST, 0, 2, (Node *[]){head, tail});
}

/* The last part of a LIST is the tail, into which the literals at the end are folded. */
static Node *lower_list(Compiler *c, const Expr *expr) {
    uint32_t count = expr->group.count;
    Node **items = lower_all(c, expr->group.items, count, 0);
    Node *tail = node_literal(c, VALUE_NIL);
    while (count > 0 && tail->kind == NODE_CONSTANT) {
        tail = cons(c, items[--count], tail);
    }
    if (count == 0) {
        return tail;
    }
    items[count] = tail;
    return node_new(c, NODE_LIST, count + 1, items);
}

static Node *lower_array(Compiler *c, const Expr *expr) {
    uint32_t count = expr->group.count;
    return count == 0 ? node_constant(c, c->machine->roots[ROOT_EMPTY_ARRAY])
                      : node_mutable_block(c, SHAPE_ARRAY, 0, count,
                                           lower_all(c, expr->group.items, count, 0));
}

static Node *lower_construct(Compiler *c, Expr *expr) {
    const ConstructorInfo *info = expr->construct.info;
    if (info->arity == 0) {
        return info->data
                   ? node_literal(c, VALUE_CONSTANT(constant_shape_of(c, info->data), info->tag))
                   : lower_name(c, info->exception);
    }
    Expr **arguments = &expr->construct.argument;
    if (info->arity > 1) {
        arguments = expr_bare(*arguments)->group.items;
    }
    Node **fields = lower_all(c, arguments, info->arity, 1);
    if (info->data) {
        return node_block(c, constant_shape_of(c, info->data), info->tag, info->arity, fields + 1);
    }
    fields[0] = lower_name(c, info->exception);
    return node_mutable_block(c, SHAPE_EXCEPTION, 0, 1 + info->arity, fields);
}

static Node *lower_record(Compiler *c, const Expr *expr) {
    DataInfo *data = expr->record.fields[0].info->data;
    Node **fields = ARENA_ARRAY(c->arena, Node *, data->field_count);
    Variable *base = variable_new(c);
    for (uint32_t i = 0; i < expr->record.count; i++) {
        fields[expr->record.fields[i].info->index] = lower_expr(c, expr->record.fields[i].value);
    }
    bool is_mutable = false;
    for (uint32_t i = 0; i < data->field_count; i++) {
        is_mutable |= data->fields[i]->is_mutable;
        if (!fields[i]) {
            fields[i] = node_access(c, NODE_FIELD, node_variable(c, base), i, NULL);
        }
    }
    Node *block = (is_mutable ? node_mutable_block : node_block)(c, constant_shape_of(c, data), 0,
                                                                 data->field_count, fields);
    return expr->record.base ? node_let(c, base, lower_expr(c, expr->record.base), block) : block;
}

static Node *lower_field(Compiler *c, const Expr *expr) {
    const FieldExpr *field = expr->field.field;
    Node *record = lower_expr(c, expr->field.record);
    return expr->kind == EXPR_FIELD ? node_access(c, NODE_FIELD, record, field->info->index, NULL)
                                    : node_access(c, NODE_SET_FIELD, record, field->info->index,
                                                  lower_expr(c, field->value));
}

static Node *lower_if(Compiler *c, const Expr *expr) {
    Node *condition = lower_expr(c, expr->branch.condition);
    if (expr->branch.test != TEST_BOOL) {
        Value empty = expr->branch.test == TEST_ZERO ? value_of_int(0) : VALUE_NIL;
        condition = node_test(c, COMPARE_WORDS, ORDER_EQUAL, condition, node_constant(c, empty));
    }
    Node *then = lower_expr(c, expr->branch.then);
    Node *otherwise = expr->branch.otherwise ? lower_expr(c, expr->branch.otherwise) : unit(c);
    return NODE(c, NODE_IF, condition, then, otherwise);
}

static Node *lower_for(Compiler *c, const ForLoop *loop) {
    Pattern *pattern = pattern_bare(loop->index);
    Variable *index =
        pattern->kind == PATTERN_VAR ? lower_declare(c, pattern->alias.binder) : variable_new(c);
    Node *node = node_new(c, NODE_FOR, 3,
                          lower_all(c, (Expr *[]){loop->first, loop->last, loop->body}, 3, 0));
    node->loop.index = index;
    node->loop.step = loop->downward ? -1 : 1;
    return node;
}

static Node *lower_assert(Compiler *c, const Expr *expr) {
    Node *condition = lower_expr(c, expr->asserted);
    return NODE(c, NODE_IF, condition, unit(c),
                lower_failure(c, EXCEPTION_ASSERT_FAILURE, expr->span));
}

static Node *lower_pair(Compiler *c, const Expr *expr) {
    Node *left = lower_expr(c, expr->pair.left);
    Node *right = lower_expr(c, expr->pair.right);
    if (expr->kind == EXPR_CONS) {
        return cons(c, left, right);
    }
    return NODE(c, expr->kind == EXPR_WHILE ? NODE_WHILE : NODE_SEQUENCE, left, right);
}

static Node *lower_form(Compiler *c, void *state) {
    guard_check(c->arena->guard);
    Expr *expr = state;
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return node_literal(c, constant_value(c, expr->constant));
    case EXPR_VAR:
    case EXPR_APPLY:
    case EXPR_OPERATOR:
        return lower_call(c, expr);
    case EXPR_FUN:
    case EXPR_FUNCTION:
        return lower_function(c, expr);
    case EXPR_MU:
        return lower_mu(c, expr);
    case EXPR_LAZY:
        return lower_lazy(c, expr);
    case EXPR_LET:
        return lower_let(c, expr);
    case EXPR_LET_ITEM:
        return lower_let_item(c, expr);
    case EXPR_IF:
        return lower_if(c, expr);
    case EXPR_MATCH:
        return lower_match(c, expr);
    case EXPR_TRY:
        return lower_try(c, expr);
    case EXPR_TUPLE:
        return node_block(c, SHAPE_TUPLE, 0, expr->group.count,
                          lower_all(c, expr->group.items, expr->group.count, 0));
    case EXPR_LIST:
        return lower_list(c, expr);
    case EXPR_ARRAY:
        return lower_array(c, expr);
    case EXPR_CONS:
    case EXPR_SEQUENCE:
    case EXPR_WHILE:
        return lower_pair(c, expr);
    case EXPR_FOR:
        return lower_for(c, expr->loop);
    case EXPR_CONSTRUCT:
        return lower_construct(c, expr);
    case EXPR_RECORD:
        return lower_record(c, expr);
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
        return lower_field(c, expr);
    case EXPR_ANNOTATED:
        return lower_expr(c, expr->annotated.expr);
    case EXPR_ASSERT:
        return lower_assert(c, expr);
    case EXPR_NEWTYPE:
        return lower_expr(c, expr->newtype.body);
    case EXPR_REFUTED:
        return lower_failure(c, EXCEPTION_MATCH_FAILURE, expr->span);
    case EXPR_HOLE:
        break;
    }
    diagnostic_throw(c->arena, (Location){c->source, expr->span}, "A hole cannot be evaluated");
}

Rest rest_of_expr(Expr *expr) {
    return (Rest){lower_form, expr_bare(expr)};
}

/* Callers look at what some forms become, as a match does at a tuple, so those leave no gap. */
Node *lower_expr(Compiler *c, Expr *expr) {
    expr = expr_bare(expr);
    ExprKind kind = expr->kind;
    bool may_chain = kind == EXPR_APPLY || kind == EXPR_OPERATOR || kind == EXPR_LET ||
                     kind == EXPR_LET_ITEM || kind == EXPR_IF || kind == EXPR_SEQUENCE ||
                     kind == EXPR_CONS || kind == EXPR_CONSTRUCT;
    return may_chain ? lower_part(c, rest_of_expr(expr)) : lower_form(c, expr);
}
