#include "plain.h"

Expr *plain_new(Inference *w, ExprKind kind, Span span) {
    Expr *expr = ARENA_NEW(w->typing->keep, Expr);
    *expr = (Expr){.kind = kind, .span = span};
    return expr;
}

Pattern *plain_pattern(Inference *w, PatternKind kind, Span span) {
    Pattern *pattern = ARENA_NEW(w->typing->keep, Pattern);
    *pattern = (Pattern){.kind = kind, .span = span};
    return pattern;
}

Binder *plain_binder(Inference *w, Symbol *name) {
    Binder *binder = ARENA_NEW(w->typing->keep, Binder);
    binder->name = name ? name : symbol_named(w->typing->symbols, "x");
    return binder;
}

Pattern *plain_name_pattern(Inference *w, Binder *binder, Span span) {
    Pattern *pattern = plain_pattern(w, PATTERN_VAR, span);
    pattern->alias.binder = binder;
    return pattern;
}

Pattern *plain_tuple_pattern(Inference *w, Pattern **parts, uint32_t count, Span span) {
    if (count == 1) {
        return parts[0];
    }
    Pattern *pattern = plain_pattern(w, count == 0 ? PATTERN_ANY : PATTERN_TUPLE, span);
    pattern->group.items = parts;
    pattern->group.count = count;
    return pattern;
}

Expr *plain_variable(Inference *w, Binder *binder, Span span) {
    Expr *expr = plain_new(w, EXPR_VAR, span);
    expr->var.name.symbol =
        binder ? binder->name : NULL; /* none in a module type, which never runs */
    expr->var.binder = binder;
    return expr;
}

Expr *plain_tuple(Inference *w, Expr **parts, uint32_t count, Span span) {
    if (count == 1) {
        return parts[0];
    }
    Expr *expr = plain_new(w, count == 0 ? EXPR_CONSTANT : EXPR_TUPLE, span);
    if (count == 0) {
        expr->constant.kind = CONSTANT_UNIT;
    } else {
        expr->group.items = parts;
        expr->group.count = count;
    }
    return expr;
}

Expr *plain_function(Inference *w, Pattern *parameter, Expr *body) {
    Expr *expr = plain_new(w, EXPR_FUN, body->span);
    expr->fun.parameter = parameter;
    expr->fun.body = body;
    return expr;
}

Expr *plain_apply(Inference *w, Expr *function, Expr *argument) {
    Expr *expr = plain_new(w, EXPR_APPLY, function->span);
    expr->apply.function = function;
    expr->apply.argument = argument;
    return expr;
}

Bindings plain_bindings(Inference *w, Pattern *pattern, Expr *value) {
    Binding *binding = ARENA_NEW(w->typing->keep, Binding);
    *binding = (Binding){pattern, value};
    return (Bindings){binding, 1};
}

Expr *plain_let(Inference *w, Pattern *pattern, Expr *value, Expr *body) {
    Expr *expr = plain_new(w, EXPR_LET, body->span);
    expr->let.bindings = plain_bindings(w, pattern, value);
    expr->let.body = body;
    return expr;
}

Expr *plain_option(Inference *w, Expr *argument, Span span) {
    Expr *expr = plain_new(w, EXPR_CONSTRUCT, span);
    expr->construct.info = w->typing->option->data.constructors[argument != NULL];
    expr->construct.name.symbol = expr->construct.info->name;
    expr->construct.argument = argument;
    return expr;
}

/* match option with Some v -> v | None -> fallback */
Expr *plain_default(Inference *w, Expr *option, Expr *fallback) {
    Span span = fallback->span;
    Binder *given = plain_binder(w, option->var.name.symbol);
    Pattern *some = plain_pattern(w, PATTERN_CONSTRUCT, span);
    some->construct.info = w->typing->option->data.constructors[1];
    some->construct.name.symbol = some->construct.info->name;
    some->construct.argument = plain_name_pattern(w, given, span);
    Expr *match = plain_new(w, EXPR_MATCH, span);
    match->match.subject = option;
    match->match.count = 2;
    match->match.cases = ARENA_ARRAY(w->typing->keep, Case, 2);
    match->match.cases[0] = (Case){some, .body = plain_variable(w, given, span)};
    match->match.cases[1] = (Case){plain_pattern(w, PATTERN_ANY, span), .body = fallback};
    return match;
}

Expr *plain_copy(Inference *w, const Expr *expr) {
    Expr *copy = plain_new(w, expr->kind, expr->span);
    *copy = *expr;
    return copy;
}
