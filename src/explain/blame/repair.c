/* Repairs of operators, literals, lists and `if`. */
#include "repair.h"

void repair_try(Search *search, Repair repair) {
    Site *site = repair.site;
    Trial trial;
    trial_replace(search, site, repair.replacement);
    trial_run(search, &trial, site->part, TRIAL_COUNT);
    trial_discard(search, &trial);
    if (trial.errors > site->errors) {
        return;
    }
    site->repairs |= 1U << repair.kind;
    for (int i = 0; i < 2 && repair.moved[i]; i++) {
        repair.moved[i]->touched |= 1U << repair.kind;
    }
    Repair *kept = ARENA_NEW(search->arena, Repair);
    *kept = repair;
    kept->type_size = trial.type_size;
    if (trial.errors == 0) {
        VECTOR_PUSH(search->arena, search->repairs, kept);
    } else {
        VECTOR_PUSH(search->arena, search->partial, kept);
    }
}

/* The partial repairs are in preorder, so one inside the last that was chosen is passed over. */
static void combine_kind(Search *search, RepairKind kind) {
    Repair *chosen[MAX_EDITS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < search->partial.count && count < MAX_EDITS; i++) {
        Repair *repair = search->partial.items[i];
        if (repair->kind == kind &&
            (count == 0 || !site_contains(chosen[count - 1]->site, repair->site))) {
            chosen[count++] = repair;
        }
    }
    if (count < 2) {
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        trial_replace(search, chosen[i]->site, chosen[i]->replacement);
    }
    bool enough = trial_count_errors(search, chosen[0]->site->part) == 0;
    for (uint32_t i = 0; enough && i < count; i++) {
        chosen[i]->others = count - 1;
        VECTOR_PUSH(search->arena, search->repairs, chosen[i]);
    }
}

void repairs_combine(Search *search) {
    uint32_t complete = 0;
    for (uint32_t i = 0; i < search->repairs.count; i++) {
        complete |= 1U << search->repairs.items[i]->kind;
    }
    for (int kind = 0; kind < REPAIR_MORE_ARGUMENTS; kind++) {
        if (!(complete & (1U << kind))) {
            combine_kind(search, (RepairKind)kind);
        }
    }
}

static Expr *expr_new(Search *search, Expr expr, const Expr *at) {
    expr.span = at->span;
    return expr_copy(search, &expr);
}

Expr *expr_apply(Search *search, Expr *function, Expr *argument) {
    return expr_new(search, (Expr){.kind = EXPR_APPLY, .apply = {function, argument}}, argument);
}

static Expr *variable(Search *search, const char *name, const Expr *at) {
    Symbol *symbol = symbol_named(search->typing->symbols, name);
    return expr_new(search, (Expr){.kind = EXPR_VAR, .var = {.name = {symbol, NULL}}}, at);
}

/* A prefix operation if `right` is NULL. */
static Expr *operation(Search *search, const char *name, Expr *left, Expr *right) {
    Expr **operands = ARENA_ARRAY(search->arena, Expr *, 2);
    operands[0] = left;
    operands[1] = right;
    return expr_new(search,
                    (Expr){.kind = EXPR_OPERATOR,
                           .operation = {variable(search, name, left), operands, right ? 2 : 1,
                                         right ? OPERATOR_INFIX : OPERATOR_PREFIX}},
                    left);
}

static Expr *cons(Search *search, Expr *head, Expr *tail) {
    return expr_new(search, (Expr){.kind = EXPR_CONS, .pair = {head, tail}}, head);
}

static Expr *singleton(Search *search, Expr *element) {
    Expr **items = ARENA_NEW(search->arena, Expr *);
    items[0] = element;
    return expr_new(search, (Expr){.kind = EXPR_LIST, .group = {items, 1}}, element);
}

static const char *operator_name(const Expr *expr) {
    bool plain = expr->kind == EXPR_OPERATOR && !expr->operation.function->var.name.module;
    return plain ? expr->operation.function->var.name.symbol->text : "";
}

static bool is_operation(const Expr *expr, const char *name) {
    return strcmp(operator_name(expr), name) == 0;
}

static bool is_literal(const Expr *expr, ConstantKind kind) {
    return expr->kind == EXPR_CONSTANT && expr->constant.kind == kind;
}

static Expr *float_literal(Search *search, const Expr *integer) {
    Constant constant = {.kind = CONSTANT_FLOAT, .real = (double)integer->constant.integer};
    return expr_new(search, (Expr){.kind = EXPR_CONSTANT, .constant = constant}, integer);
}

/* Operators to replace, in pairs, up to a NULL. */
typedef struct {
    RepairKind kind;
    const char *names[11];
} Respelling;

static const Respelling RESPELLINGS[] = {
    {REPAIR_FLOAT_OPERATOR, {"+", "+.", "-", "-.", "*", "*.", "/", "/.", "~-", "~-."}},
    {REPAIR_INT_OPERATOR, {"+.", "+", "-.", "-", "*.", "*", "/.", "/", "~-.", "~-"}},
    {REPAIR_CONCATENATE, {"+", "^", "@", "^"}},
    {REPAIR_JOIN_LISTS, {"+", "@", "^", "@"}},
};

static const char *respelt_name(const Respelling *respelling, const Expr *expr) {
    for (const char *const *name = respelling->names; *name; name += 2) {
        if (is_operation(expr, name[0])) {
            return name[1];
        }
    }
    return NULL;
}

/* One operator changed would clash with its neighbours, so a whole formula is changed at once. */
static Expr *respell(Search *search, const Respelling *respelling, Expr *expr) {
    search_spend(search, 1);
    if (respelling->kind == REPAIR_FLOAT_OPERATOR && is_literal(expr, CONSTANT_INT)) {
        return float_literal(search, expr);
    }
    const char *name = respelt_name(respelling, expr);
    if (!name) {
        return expr;
    }
    Expr **operands = expr->operation.operands;
    Expr *left = respell(search, respelling, operands[0]);
    return operation(search, name, left,
                     expr->operation.count > 1 ? respell(search, respelling, operands[1]) : NULL);
}

static Site *operator_site(const Search *search, const Site *site) {
    return site_of(search, site->expr->operation.function);
}

static void try_respellings(Search *search, Site *site) {
    for (size_t i = 0; i < sizeof RESPELLINGS / sizeof *RESPELLINGS; i++) {
        if (respelt_name(&RESPELLINGS[i], site->expr)) {
            repair_try(search, (Repair){.kind = RESPELLINGS[i].kind,
                                        .site = site,
                                        .replacement = respell(search, &RESPELLINGS[i], site->expr),
                                        .moved = {operator_site(search, site)}});
        }
    }
}

static void try_simple(Search *search, Site *site, RepairKind kind, Expr *replacement) {
    repair_try(search, (Repair){.kind = kind, .site = site, .replacement = replacement});
}

static Expr *negated(Search *search, Expr *expr) {
    if (!is_literal(expr, CONSTANT_INT) && !is_literal(expr, CONSTANT_FLOAT)) {
        return operation(search, "~-", expr, NULL);
    }
    Expr *literal = expr_copy(search, expr);
    if (is_literal(expr, CONSTANT_INT)) {
        literal->constant.integer = -expr->constant.integer;
    } else {
        literal->constant.real = -expr->constant.real;
    }
    return literal;
}

/* `f -1 x` is read as f - (1 x): this makes a call of `function` out of that right side. */
static Expr *with_negative_first(Search *search, Expr *function, Expr *right) {
    search_spend(search, 1);
    if (right->kind != EXPR_APPLY || (right->flags & EXPR_PARENTHESISED)) {
        return expr_apply(search, function, negated(search, right));
    }
    return expr_apply(search, with_negative_first(search, function, right->apply.function),
                      right->apply.argument);
}

/* Whether the call has an argument for every parameter that its function is declared with. */
static bool is_full_call(Site *call) {
    const Site *callee = site_callee(call);
    return callee->depth - call->depth >= callee->declared_arity;
}

/* `f x + 1` for `f (x + 1)`, and `f -1` for `f (-1)`. */
static void try_absorbing(Search *search, Site *site, Expr *left, Expr *right) {
    Expr *expr = site->expr;
    if (left->flags & EXPR_PARENTHESISED) {
        return;
    }
    if (is_operation(expr, "-") && site_of(search, left)->shape == SHAPE_ARROW) {
        try_simple(search, site, REPAIR_NEGATIVE, with_negative_first(search, left, right));
    }
    if (left->kind == EXPR_APPLY && is_full_call(site_of(search, left))) {
        Expr *last = left->apply.argument;
        Expr *argument = expr->kind == EXPR_CONS
                             ? cons(search, last, right)
                             : operation(search, operator_name(expr), last, right);
        try_simple(search, site, REPAIR_ABSORB, expr_apply(search, left->apply.function, argument));
    }
}

static void try_operation(Search *search, Site *site) {
    const Expr *expr = site->expr;
    try_respellings(search, site);
    if (expr->operation.form != OPERATOR_INFIX) {
        return;
    }
    Expr *left = expr->operation.operands[0];
    Expr *right = expr->operation.operands[1];
    if (is_operation(expr, "@")) {
        repair_try(search, (Repair){.kind = REPAIR_CONS,
                                    .site = site,
                                    .replacement = cons(search, left, right),
                                    .moved = {operator_site(search, site)}});
    }
    if (is_operation(expr, "=") && site_of(search, left)->shape == SHAPE_REF) {
        try_simple(search, site, REPAIR_ASSIGN, operation(search, ":=", left, right));
    }
    try_absorbing(search, site, left, right);
}

static void try_cons(Search *search, Site *site) {
    Expr *left = site->expr->pair.left;
    Expr *right = site->expr->pair.right;
    try_simple(search, site, REPAIR_APPEND, operation(search, "@", left, right));
    try_simple(search, site, REPAIR_APPEND, operation(search, "@", left, singleton(search, right)));
    try_absorbing(search, site, left, right);
}

Expr *expr_with_semicolons(Search *search, const Expr *expr) {
    bool single = (expr->kind == EXPR_LIST || expr->kind == EXPR_ARRAY) && expr->group.count == 1;
    const Expr *only = single ? expr->group.items[0] : NULL;
    if (!only || only->kind != EXPR_TUPLE || (only->flags & EXPR_PARENTHESISED)) {
        return NULL;
    }
    Expr *elements = expr_copy(search, expr);
    elements->group = only->group;
    return elements;
}

static void try_collection(Search *search, Site *site) {
    Expr *elements = expr_with_semicolons(search, site->expr);
    if (elements) {
        try_simple(search, site, REPAIR_SEMICOLONS, elements);
    }
    if (site->expr->kind == EXPR_LIST && site->expr->group.count == 1) {
        try_simple(search, site, REPAIR_NO_BRACKETS, site->expr->group.items[0]);
    }
}

static void try_else(Search *search, Site *site) {
    Expr *completed = expr_copy(search, site->expr);
    completed->branch.otherwise = expr_masked(search, site->expr);
    try_simple(search, site, REPAIR_ELSE, completed);
}

static const struct {
    Shape from, to;
    const char *function;
} CONVERSIONS[] = {
    {SHAPE_INT, SHAPE_FLOAT, "float_of_int"},     {SHAPE_FLOAT, SHAPE_INT, "int_of_float"},
    {SHAPE_INT, SHAPE_STRING, "string_of_int"},   {SHAPE_FLOAT, SHAPE_STRING, "string_of_float"},
    {SHAPE_BOOL, SHAPE_STRING, "string_of_bool"},
};

/* 'a' for "a", and back. */
static void try_quotes(Search *search, Site *site) {
    const Constant *old = &site->expr->constant;
    Constant constant;
    if (is_literal(site->expr, CONSTANT_CHAR) && site->conflict.wanted == SHAPE_STRING) {
        constant =
            (Constant){.kind = CONSTANT_STRING,
                       .length = 1,
                       .bytes = arena_copy_text(search->arena, &(char){(char)old->integer}, 1)};
    } else if (is_literal(site->expr, CONSTANT_STRING) && old->length == 1 &&
               site->conflict.wanted == SHAPE_CHAR) {
        constant = (Constant){.kind = CONSTANT_CHAR, .integer = (unsigned char)old->bytes[0]};
    } else {
        return;
    }
    try_simple(search, site, REPAIR_QUOTES,
               expr_new(search, (Expr){.kind = EXPR_CONSTANT, .constant = constant}, site->expr));
}

/* The repairs that put something round an expression of the wrong type. */
static void try_wrapping(Search *search, Site *site) {
    Expr *expr = site->expr;
    const ConflictSummary *conflict = &site->conflict;
    if (conflict->has == SHAPE_REF) {
        try_simple(search, site, REPAIR_DEREFERENCE, operation(search, "!", expr, NULL));
    }
    if (conflict->gap == GAP_LACKS_LIST) {
        try_simple(search, site, REPAIR_SINGLETON, singleton(search, expr));
    }
    if (is_literal(expr, CONSTANT_INT) && conflict->wanted == SHAPE_FLOAT) {
        try_simple(search, site, REPAIR_FLOAT_LITERAL, float_literal(search, expr));
        return;
    }
    for (size_t i = 0; i < sizeof CONVERSIONS / sizeof *CONVERSIONS; i++) {
        if (conflict->has == CONVERSIONS[i].from && conflict->wanted == CONVERSIONS[i].to) {
            try_simple(search, site, REPAIR_CONVERT,
                       expr_apply(search, variable(search, CONVERSIONS[i].function, expr), expr));
        }
    }
}

static void try_unused_names(Search *search, Site *site) {
    const Local *local = site->judgement && site->judgement->local ? site->judgement->scope : NULL;
    for (int seen = 0; local && seen < NEAREST_LOCALS; local = local->previous, seen++) {
        const char *name = local->binder->name->text;
        if (name[0] != '_' && local->kind != LOCAL_RECURSIVE && local->kind != LOCAL_MODULE &&
            binder_uses(search, local->binder).count == 0) {
            try_simple(search, site, REPAIR_UNUSED_NAME, variable(search, name, site->expr));
        }
    }
}

void repairs_try(Search *search, Site *site) {
    const Expr *expr = site->expr;
    if (site->role == ROLE_OPERATOR || site_is_partial_call(site) || (expr->flags & EXPR_SUGAR)) {
        return;
    }
    if (site->direct) {
        try_wrapping(search, site);
        try_quotes(search, site);
        try_unused_names(search, site);
    }
    switch (expr->kind) {
    case EXPR_OPERATOR:
        try_operation(search, site);
        break;
    case EXPR_CONS:
        try_cons(search, site);
        break;
    case EXPR_LIST:
    case EXPR_ARRAY:
        try_collection(search, site);
        break;
    case EXPR_IF:
        if (!expr->branch.otherwise) {
            try_else(search, site);
        }
        break;
    case EXPR_APPLY:
    case EXPR_VAR:
        repairs_try_call(search, site);
        break;
    default:
        break;
    }
}
