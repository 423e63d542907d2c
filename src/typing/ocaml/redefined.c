/* Courses like to show that lists and booleans are ordinary variants by declaring them again. The
 * tree has nodes of their own for these, which then have to be read as constructors. */
#include "../inference.h"

/* The name of the user's constructor, or no name. */
static Name declared(Inference *w, int index, Type *expected) {
    Name name = {w->typing->literal_names[index]};
    const ConstructorDecl *constructor = find_constructor(w, name, expected);
    if (!constructor) {
        return (Name){0};
    }
    /* It may only repeat the built-in type, or that type may be the one expected. */
    Builtin builtin = index <= NAME_CONS   ? BUILTIN_LIST
                      : index == NAME_UNIT ? BUILTIN_UNIT
                                           : BUILTIN_BOOL;
    expected = expected_head(w, expected);
    bool is_builtin = type_is_builtin(w->typing, constructor->result, builtin) ||
                      (expected && type_is_builtin(w->typing, expected, builtin));
    return is_builtin ? (Name){0} : name;
}

static int constant_name(Constant constant) {
    if (constant.kind == CONSTANT_BOOL) {
        return constant.integer ? NAME_TRUE : NAME_FALSE;
    }
    return constant.kind == CONSTANT_UNIT ? NAME_UNIT : -1;
}

/* OCaml's List repeats the type of lists, so where it is open a list is a List.t. */
Type *redefined_list_type(Inference *w, Type *element) {
    const Entry *nil = env_find(w->env, SPACE_CONSTRUCTOR, w->typing->literal_names[NAME_NIL]);
    Type *named = nil ? nil->constructor->result : NULL;
    return named && named->arity == 1 && type_is_builtin(w->typing, named, BUILTIN_LIST) &&
                   !(w->options.textbook && named->decl->from_library)
               ? type_named(w->typing, named->decl, &element)
               : type_collection(w->typing, BUILTIN_LIST, element);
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

/* Whether the constructor is the `::` of the built-in lists, as `List.(::)` is. What follows the
 * checker knows that one only by its own node. */
static bool is_builtin_cons(Inference *w, Name name, Type *expected) {
    if (name.symbol != w->typing->literal_names[NAME_CONS]) {
        return false;
    }
    const ConstructorDecl *constructor = find_constructor(w, name, expected);
    return constructor ? type_is_builtin(w->typing, constructor->result, BUILTIN_LIST)
                       : !name.module;
}

static Expr *expr_as_cons(Inference *w, Expr *expr, Type *expected) {
    const Expr *pair = expr->construct.argument;
    if (!pair || pair->kind != EXPR_TUPLE || pair->group.count != 2 ||
        !is_builtin_cons(w, expr->construct.name, expected)) {
        return expr;
    }
    Expr *result = w->options.resolve ? expr : ARENA_NEW(w->arena, Expr);
    *result = (Expr){EXPR_CONS, expr->flags, expr->span,
                     .pair = {pair->group.items[0], pair->group.items[1]}};
    return result;
}

Expr *redefined_expr(Inference *w, Expr *expr, Type *expected) {
    if (expr->kind == EXPR_CONSTRUCT) {
        return expr_as_cons(w, expr, expected);
    }
    bool is_cons = expr->kind == EXPR_CONS || (expr->kind == EXPR_LIST && expr->group.count > 0);
    int index = is_cons                       ? NAME_CONS
                : expr->kind == EXPR_LIST     ? NAME_NIL
                : expr->kind == EXPR_CONSTANT ? constant_name(expr->constant)
                                              : -1;
    Name name = index < 0 ? (Name){0} : declared(w, index, expected);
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

static Pattern *pattern_as_cons(Inference *w, Pattern *pattern, Type *expected) {
    Pattern *argument = pattern->construct.argument;
    bool is_pair = argument && argument->kind == PATTERN_TUPLE && argument->group.count == 2;
    if (!(is_pair || (argument && argument->kind == PATTERN_ANY)) ||
        !is_builtin_cons(w, pattern->construct.name, expected)) {
        return pattern;
    }
    Pattern *result = w->options.resolve ? pattern : ARENA_NEW(w->arena, Pattern);
    *result = (Pattern){PATTERN_CONS, pattern->span,
                        .pair = {is_pair ? argument->group.items[0] : argument,
                                 is_pair ? argument->group.items[1] : argument}};
    return result;
}

Pattern *redefined_pattern(Inference *w, Pattern *pattern, Type *expected) {
    PatternKind kind = pattern->kind;
    if (kind == PATTERN_CONSTRUCT) {
        return pattern_as_cons(w, pattern, expected);
    }
    bool is_cons = kind == PATTERN_CONS || (kind == PATTERN_LIST && pattern->group.count > 0);
    int index = is_cons                    ? NAME_CONS
                : kind == PATTERN_LIST     ? NAME_NIL
                : kind == PATTERN_CONSTANT ? constant_name(pattern->constant)
                                           : -1;
    Name name = index < 0 ? (Name){0} : declared(w, index, expected);
    if (!name.symbol) {
        return pattern;
    }
    Pattern *argument = is_cons ? pattern_arguments(node_arena(w), pattern) : NULL;
    Pattern *result = w->options.resolve ? pattern : ARENA_NEW(w->arena, Pattern);
    *result = (Pattern){PATTERN_CONSTRUCT, pattern->span, .construct = {name, argument, NULL}};
    return result;
}
