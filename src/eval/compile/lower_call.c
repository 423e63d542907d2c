/* Applications, in OCaml's order of evaluation. */
#include "lower.h"

static const char *primitive_of(const Expr *expr) {
    return expr->kind == EXPR_VAR ? expr->var.binder->primitive : NULL;
}

typedef struct {
    Expr *head;
    VECTOR(Expr *) reversed; /* the arguments */
    uint32_t written; /* how many stand beside the head, with no parenthesis or pipe between */
} Spine;

static void add_argument(Compiler *c, Spine *spine, Expr *argument) {
    VECTOR_PUSH(c->arena, spine->reversed, argument);
    spine->written++;
}

/* Moves the head's outermost arguments to the spine. As in OCaml, `x |> f a` and `f a @@ x` are
 * `f a x`. */
static void unwind(Compiler *c, Spine *spine) {
    const Expr *call = spine->head;
    if (call->kind == EXPR_APPLY) {
        add_argument(c, spine, call->apply.argument);
        const Expr *function = call->apply.function;
        spine->head = expr_bare(call->apply.function);
        if (function->flags & EXPR_PARENTHESISED && spine->head->kind != EXPR_VAR) {
            spine->written = 0;
        }
        return;
    }
    Expr **operands = call->operation.operands;
    spine->head = expr_bare(call->operation.function);
    int function = piped_function(primitive_of(spine->head));
    if (function >= 0 && call->operation.count == 2) {
        add_argument(c, spine, operands[1 - function]);
        spine->head = expr_bare(operands[function]);
        spine->written = 0;
        return;
    }
    for (uint32_t i = call->operation.count; i-- > 0;) {
        add_argument(c, spine, operands[i]);
    }
}

/* parts[0] is the function. However many arguments follow, all are evaluated before any call. */
static Node *application(Compiler *c, Node **parts, uint32_t count) {
    if (count <= MAX_ARITY) {
        return count == 0 ? parts[0] : node_new(c, NODE_APPLY, 1 + count, parts);
    }
    Node **saved = ARENA_ARRAY(c->arena, Node *, 1 + count);
    Variables variables = {0};
    for (uint32_t i = 0; i <= count; i++) {
        VECTOR_PUSH(c->arena, variables, variable_new(c));
        saved[i] = node_variable(c, variables.items[i]);
    }
    Node *node = saved[0];
    for (uint32_t done = 0; done < count; done += MAX_ARITY) {
        saved[done] = node;
        node = application(c, saved + done, count - done < MAX_ARITY ? count - done : MAX_ARITY);
    }
    for (uint32_t i = 0; i <= count; i++) {
        node = node_let(c, variables.items[i], parts[i], node);
    }
    return node;
}

/* Unlike any other operator, `and*` has its operands evaluated from left to right. */
static Node *lower_and(Compiler *c, const Expr *expr) {
    Variable *left = variable_new(c);
    Node *value = lower_expr(c, expr->operation.operands[0]);
    Node *right = lower_expr(c, expr->operation.operands[1]);
    Node *function = lower_expr(c, expr->operation.function);
    return node_let(c, left, value, NODE(c, NODE_APPLY, function, node_variable(c, left), right));
}

Node *lower_call(Compiler *c, Expr *expr) {
    Spine spine = {expr};
    while (spine.head->kind == EXPR_APPLY ||
           (spine.head->kind == EXPR_OPERATOR && spine.head->operation.form != OPERATOR_AND)) {
        unwind(c, &spine);
    }
    Expr *head = spine.head;
    uint32_t count = spine.reversed.count;
    Node **parts = ARENA_ARRAY(c->arena, Node *, 1 + count);
    for (uint32_t i = 0; i < count; i++) {
        parts[1 + i] = lower_expr(c, spine.reversed.items[count - 1 - i]);
    }
    uint32_t left = count;
    Node *function = primitive_of(head) ? lower_external(c, head, parts + 1, spine.written, &left)
                     : head->kind == EXPR_VAR      ? lower_name(c, head->var.binder)
                     : head->kind == EXPR_OPERATOR ? lower_and(c, head)
                                                   : lower_expr(c, head);
    parts[count - left] = function;
    return application(c, parts + count - left, left);
}
