/* Expressions and items that bind names. */
#include "lower.h"

Variable *lower_declare(Compiler *c, Binder *binder) {
    Variable *variable = variable_new(c);
    binder->compiled = variable;
    return variable;
}

/* ---- Matches ---- */

typedef VECTOR(Arm) Arms;

static Arms lower_cases(Compiler *c, const Expr *expr, bool exceptions) {
    Arms arms = {0};
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *written = &expr->match.cases[i];
        if (written->is_exception == exceptions) {
            Arm arm = match_arm(c, written->pattern);
            arm.guard = written->guard ? lower_expr(c, written->guard) : NULL;
            arm.body = lower_expr(c, written->body);
            VECTOR_PUSH(c->arena, arms, arm);
        }
    }
    return arms;
}

/* Evaluates `value` and matches it. OCaml evaluates a tuple that stands after `match` from left to
 * right, and one that a `let` takes apart from right to left. */
static Node *match_value(Compiler *c, Node *value, Span span, Arms arms, bool left_to_right) {
    Subject subject = {.variable = variable_new(c), .span = span};
    if (value->kind != NODE_BLOCK || header_shape(value->header) != SHAPE_TUPLE) {
        return node_let(c, subject.variable, value,
                        match_compile(c, &subject, arms.items, arms.count));
    }
    for (uint32_t i = 0; i < value->count; i++) {
        VECTOR_PUSH(c->arena, subject.items, variable_new(c));
    }
    Node *node = match_compile(c, &subject, arms.items, arms.count);
    for (uint32_t n = 0; n < value->count; n++) {
        uint32_t i = left_to_right ? value->count - 1 - n : n;
        node = node_let(c, subject.items.items[i], value->parts[i], node);
    }
    return node;
}

/* `then` is NULL, or matches `result` outside the handler's reach. */
static Node *attempt(Compiler *c, Node *body, Arms handlers, Variable *result, Node *then) {
    Subject raised = {.variable = variable_new(c), .reraises = true};
    Node *handler = match_compile(c, &raised, handlers.items, handlers.count);
    Node *node = node_new(c, NODE_TRY, then ? 3 : 2, (Node *[]){body, handler, then});
    node->attempt.exception = raised.variable;
    node->attempt.result = result;
    return node;
}

Node *lower_try(Compiler *c, Expr *expr) {
    Node *body = lower_expr(c, expr->match.subject);
    return attempt(c, body, lower_cases(c, expr, false), NULL, NULL);
}

Node *lower_match(Compiler *c, Expr *expr) {
    Node *value = lower_expr(c, expr->match.subject);
    Arms arms = lower_cases(c, expr, false);
    Arms handlers = lower_cases(c, expr, true);
    if (handlers.count == 0) {
        return match_value(c, value, expr->span, arms, true);
    }
    Subject subject = {.variable = variable_new(c), .span = expr->span};
    return attempt(c, value, handlers, subject.variable,
                   match_compile(c, &subject, arms.items, arms.count));
}

/* ---- Functions ---- */

/* The body from this parameter on. `fun x -> fun y -> e` is one function of two arguments, unless
 * that would put off a failure to match x. */
static Node *lower_parameters(Compiler *c, void *state) {
    Expr *expr = state;
    Subject subject = {.variable = function_parameter(c), .span = expr->span};
    if (expr->kind == EXPR_FUNCTION) {
        Arms arms = lower_cases(c, expr, false);
        return match_compile(c, &subject, arms.items, arms.count);
    }
    Pattern *pattern = pattern_bare(expr->fun.parameter);
    Arm arm = {0};
    if (pattern->kind == PATTERN_VAR) {
        pattern->alias.binder->compiled = subject.variable;
    } else {
        arm = match_arm(c, pattern);
    }
    Expr *body = expr_bare(expr->fun.body);
    bool goes_on = (body->kind == EXPR_FUN || body->kind == EXPR_FUNCTION) &&
                   c->function->parameters.count < MAX_ARITY && pattern_is_inert(c, pattern);
    arm.body = goes_on ? lower_parameters(c, body) : lower_expr(c, body);
    return arm.pattern ? match_compile(c, &subject, &arm, 1) : arm.body;
}

Node *lower_function(Compiler *c, Expr *expr) {
    function_open(c);
    return function_close(c, lower_whole(c, (Rest){lower_parameters, expr}));
}

static Node *lower_thunk(Compiler *c, Expr *body) {
    function_open(c);
    function_parameter(c);
    return function_close(c, lower_whole(c, rest_of_expr(body)));
}

/* What OCaml does not delay. That shows: `lazy 1` prints as such, and not as <lazy>. */
static bool needs_no_delay(const Expr *expr) {
    return expr->kind == EXPR_CONSTANT || expr->kind == EXPR_FUN || expr->kind == EXPR_FUNCTION ||
           (expr->kind == EXPR_LIST && expr->group.count == 0) ||
           (expr->kind == EXPR_CONSTRUCT && expr->construct.info->arity == 0) ||
           (expr->kind == EXPR_VAR && !binder_unfolds(expr->var.binder));
}

Node *lower_lazy(Compiler *c, Expr *expr) {
    bool is_forced = needs_no_delay(expr_bare(expr->delayed));
    Node *contents = is_forced ? lower_expr(c, expr->delayed) : lower_thunk(c, expr->delayed);
    return node_mutable_block(c, SHAPE_LAZY, is_forced ? LAZY_FORCED : LAZY_DELAYED, 1, &contents);
}

static Node *letrec(Compiler *c, Variables variables) {
    Node *node = node_new(c, NODE_LETREC, variables.count + 1, NULL);
    node->variables = variables;
    return node;
}

Node *lower_mu(Compiler *c, Expr *expr) {
    Pattern *pattern = pattern_bare(expr->fun.parameter);
    if (pattern->kind != PATTERN_VAR) {
        return lower_expr(c, expr->fun.body);
    }
    Variables self = {0};
    VECTOR_PUSH(c->arena, self, lower_declare(c, pattern->alias.binder));
    Node *node = letrec(c, self);
    Expr *body = expr_bare(expr->fun.body);
    if (body->kind == EXPR_FUN || body->kind == EXPR_FUNCTION) {
        node->parts[0] = lower_function(c, body);
    } else {
        self.items[0]->unfolds = true;
        node->parts[0] = lower_thunk(c, body);
    }
    node->parts[1] = lower_name(c, pattern->alias.binder);
    return node;
}

/* ---- let ---- */

static void name_variable(Pattern *pattern, void *variable) {
    pattern->alias.binder->compiled = variable;
}

static Node *lower_recursive(Compiler *c, const Bindings *bindings, Rest rest) {
    Variables variables = {0};
    for (uint32_t i = 0; i < bindings->count; i++) {
        VECTOR_PUSH(c->arena, variables, variable_new(c));
        pattern_each_variable(bindings->items[i].pattern, name_variable, variables.items[i]);
    }
    Node *node = letrec(c, variables);
    for (uint32_t i = 0; i < bindings->count; i++) {
        node->parts[i] = lower_expr(c, bindings->items[i].value);
    }
    node->parts[bindings->count] = lower_part(c, rest);
    return node;
}

static const Pattern *unannotated(const Pattern *pattern) {
    while (pattern->kind == PATTERN_ANNOTATED) {
        pattern = pattern->annotated.pattern;
    }
    return pattern;
}

/* OCaml reads `let p = e in …` as a match if p holds a constructor. `whole` is that `let`, or NULL
 * for an item. */
static Node *lower_bindings(Compiler *c, const Bindings *bindings, const Expr *whole, Rest rest) {
    if (bindings->recursive) {
        return lower_recursive(c, bindings, rest);
    }
    Node **values = ARENA_ARRAY(c->arena, Node *, bindings->count);
    Arm *arms = ARENA_ARRAY(c->arena, Arm, bindings->count);
    for (uint32_t i = 0; i < bindings->count; i++) {
        values[i] = lower_expr(c, bindings->items[i].value);
        arms[i] = match_arm(c, bindings->items[i].pattern);
    }
    Node *node = lower_part(c, rest);
    for (uint32_t i = bindings->count; i-- > 0;) {
        Pattern *pattern = arms[i].pattern;
        if (pattern_bare(pattern)->kind == PATTERN_VAR) {
            node = node_let(c, arms[i].label->parameters.items[0], values[i], node);
        } else if (arms[i].label->parameters.count == 0 && pattern_is_inert(c, pattern)) {
            node = NODE(c, NODE_SEQUENCE, values[i], node);
        } else {
            bool as_match = whole && bindings->count == 1 && pattern_has_constructor(c, pattern);
            arms[i].body = node;
            arms[i].label->is_let = true;
            node = match_value(c, values[i], as_match ? whole->span : unannotated(pattern)->span,
                               (Arms){&arms[i], 1, 1}, as_match);
        }
    }
    return node;
}

Node *lower_let(Compiler *c, Expr *expr) {
    return lower_bindings(c, &expr->let.bindings, expr, rest_of_expr(expr->let.body));
}

/* ---- Items ---- */

typedef struct {
    Items items;
    Rest rest;
} ItemsLeft;

static Node *lower_items(Compiler *c, void *state);

static Rest rest_of_items(Compiler *c, Items items, Rest after) {
    ItemsLeft *left = ARENA_NEW(c->arena, ItemsLeft);
    *left = (ItemsLeft){items, after};
    return items.count == 0 ? after : (Rest){lower_items, left};
}

static Node *lower_items(Compiler *c, void *state) {
    const ItemsLeft *left = state;
    Items others = {left->items.items + 1, left->items.count - 1};
    return lower_item(c, left->items.items[0], rest_of_items(c, others, left->rest));
}

/* OCaml names the exceptions of its library after it, but for those that are built in. */
static Node *exception_identity(Compiler *c, const char *name) {
    Value known = c->is_library ? known_exception_named(c, name) : 0;
    if (known) {
        return node_constant(c, known);
    }
    const char *text = c->is_library ? arena_format(c->arena, "Stdlib.%s", name) : name;
    Node *made = NODE(c, NODE_PRIMITIVE, node_constant(c, constant_string(c, text, strlen(text))));
    made->primitive = machine_new_exception;
    return made;
}

static Node *lower_exception(Compiler *c, const Item *item, Rest rest) {
    Node *identity = exception_identity(c, item->exception.info->qualified_name);
    Variable *variable = lower_declare(c, item->exception.binder);
    return node_let(c, variable, identity, lower_part(c, rest));
}

Node *lower_item(Compiler *c, Item *item, Rest rest) {
    guard_check(c->arena->guard);
    if (item->kind == ITEM_LET) {
        return lower_bindings(c, &item->let, NULL, rest);
    }
    if (item->kind == ITEM_EXCEPTION && !item->exception.alias) {
        return lower_exception(c, item, rest);
    }
    if (item->kind == ITEM_EXPR) {
        Node *first = lower_expr(c, item->expr);
        return NODE(c, NODE_SEQUENCE, first, lower_part(c, rest));
    }
    return lower_part(c, rest_of_items(c, item_code(item), rest));
}

Node *lower_let_item(Compiler *c, Expr *expr) {
    return lower_item(c, expr->let_item.item, rest_of_expr(expr->let_item.body));
}
