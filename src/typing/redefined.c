/* Courses like to show that lists and booleans are ordinary variants by declaring them again. The
 * tree has nodes of their own for these, which then have to be read as constructors. */
#include "inference.h"

/* The name of the user's constructor, or no name. */
static Name declared(Inference *w, const char *text) {
    Symbol *symbol = text ? symbol_named(w->typing->symbols, text) : NULL;
    return (Name){symbol && env_find(w->env, SPACE_CONSTRUCTOR, symbol) ? symbol : NULL, NULL};
}

static const char *constant_text(Constant constant) {
    if (constant.kind == CONSTANT_BOOL) {
        return constant.integer ? "true" : "false";
    }
    return constant.kind == CONSTANT_UNIT ? "()" : NULL;
}

/* A tree that will be compiled is changed in place, and so must keep the new nodes. */
static Arena *node_arena(const Inference *w) {
    return w->options.resolve ? w->typing->keep : w->arena;
}

static Expr *expr_arguments(Arena *arena, const Expr *expr) {
    Expr *pair = ARENA_NEW(arena, Expr);
    Expr **items = ARENA_ARRAY(arena, Expr *, 2);
    *pair = (Expr){.kind = EXPR_TUPLE, .span = expr->span, .group = {items, 2}};
    if (expr->kind == EXPR_CONS) {
        items[0] = expr->pair.left;
        items[1] = expr->pair.right;
    } else {
        items[0] = expr->group.items[0];
        items[1] = ARENA_NEW(arena, Expr);
        *items[1] = *expr;
        items[1]->group.items++;
        items[1]->group.count--;
    }
    return pair;
}

Expr *redefined_expr(Inference *w, Expr *expr) {
    bool is_cons = expr->kind == EXPR_CONS || (expr->kind == EXPR_LIST && expr->group.count > 0);
    Name name = declared(w, is_cons                       ? "::"
                            : expr->kind == EXPR_LIST     ? "[]"
                            : expr->kind == EXPR_CONSTANT ? constant_text(expr->constant)
                                                          : NULL);
    if (!name.symbol) {
        return expr;
    }
    Expr *argument = is_cons ? expr_arguments(node_arena(w), expr) : NULL;
    Expr *result = w->options.resolve ? expr : ARENA_NEW(w->arena, Expr);
    *result = (Expr){EXPR_CONSTRUCT, expr->flags, expr->span, .construct = {name, argument, NULL}};
    return result;
}

static Pattern *pattern_arguments(Arena *arena, const Pattern *pattern) {
    Pattern **parts = ARENA_ARRAY(arena, Pattern *, 2);
    if (pattern->kind == PATTERN_CONS) {
        parts[0] = pattern->pair.left;
        parts[1] = pattern->pair.right;
    } else {
        parts[0] = pattern->group.items[0];
        parts[1] = ARENA_NEW(arena, Pattern);
        *parts[1] = (Pattern){PATTERN_LIST, pattern->span,
                              .group = {pattern->group.items + 1, pattern->group.count - 1}};
    }
    Pattern *pair = ARENA_NEW(arena, Pattern);
    *pair = (Pattern){PATTERN_TUPLE, pattern->span, .group = {parts, 2}};
    return pair;
}

Pattern *redefined_pattern(Inference *w, Pattern *pattern) {
    PatternKind kind = pattern->kind;
    bool is_cons = kind == PATTERN_CONS || (kind == PATTERN_LIST && pattern->group.count > 0);
    Name name = declared(w, is_cons                    ? "::"
                            : kind == PATTERN_LIST     ? "[]"
                            : kind == PATTERN_CONSTANT ? constant_text(pattern->constant)
                                                       : NULL);
    if (!name.symbol) {
        return pattern;
    }
    Pattern *argument = is_cons ? pattern_arguments(node_arena(w), pattern) : NULL;
    Pattern *result = w->options.resolve ? pattern : ARENA_NEW(w->arena, Pattern);
    *result = (Pattern){PATTERN_CONSTRUCT, pattern->span, .construct = {name, argument, NULL}};
    return result;
}
