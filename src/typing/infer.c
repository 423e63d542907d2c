/* Algorithm W, one function to a rule. The substitution is not returned but kept in the type graph,
 * so each equation is solved as soon as it is made.
 *
 * Definitions are in let.c, matches in cases.c, constructors and records in data.c. */
#include "inference.h"

#include "milner/support/limits.h"

Type *infer_against(Inference *w, Expr *expr, Type *wanted, Why why) {
    format_expect(w, expr, wanted);
    Type *type = infer(w, expr);
    infer_equate(w, (Equation){.why = why, .left = type, .right = wanted, .expr = expr});
    return type;
}

/* OCaml does not count the effects of a condition, or of what stands before `;`: nothing that they
 * allocate can end up in the value. */
static void infer_condition(Inference *w, Expr *condition, Type *wanted) {
    uint32_t effects = w->purity.effects;
    infer_against(w, condition, wanted, WHY_CONDITION);
    w->purity.effects = effects;
}

static void infer_statement(Inference *w, Expr *statement) {
    uint32_t effects = w->purity.effects;
    afterwards_note_statement(w, statement, infer(w, statement));
    w->purity.effects = effects;
}

Type *infer_literal(Inference *w, Constant constant) {
    static const Builtin TYPES[] = {
        [CONSTANT_INT] = BUILTIN_INT,     [CONSTANT_FLOAT] = BUILTIN_FLOAT,
        [CONSTANT_CHAR] = BUILTIN_CHAR,   [CONSTANT_STRING] = BUILTIN_STRING,
        [CONSTANT_BOOL] = BUILTIN_BOOL,   [CONSTANT_UNIT] = BUILTIN_UNIT,
        [CONSTANT_INT32] = BUILTIN_INT32, [CONSTANT_INT64] = BUILTIN_INT64,
    };
    return type_builtin(w->typing, TYPES[constant.kind]);
}

/*  ─────────────  Const
 *   Γ ⊢ n : int
 */
static Type *infer_constant(Inference *w, Expr *expr) {
    if (w->formats.count > 0 && pointer_map_get(&w->formats, expr)) {
        return format_type(w, expr);
    }
    return infer_literal(w, expr->constant);
}

static Type *use_local(Inference *w, Expr *expr, const Local *local) {
    if (w->options.log) {
        w->options.log->current->local = local;
    }
    Type *type = local->inlined ? infer_inlined(w, local)
                 : local->polymorphic || local->copied
                     ? infer_instance(w, local->binder->name, local->type, false)
                     : local->type;
    if (!local->copied && local->span.start < w->oldest_shared) {
        w->oldest_shared = local->span.start;
    }
    const Type *head = type_resolve(type);
    if (head->kind == TYPE_NAMED && head->decl->is_inline_record && expr != w->record_allowed) {
        infer_refuse(w, TYPE_ERROR_OTHER, expr->span,
                     "This inline record cannot leave its constructor: use its fields instead");
    }
    return type;
}

/*  x : ∀ᾱ.τ ∈ Γ    β̄ fresh
 *  ───────────────────────  Var
 *     Γ ⊢ x : τ[β̄/ᾱ]
 */
static Type *infer_var(Inference *w, Expr *expr) {
    Name name = expr->var.name;
    const Local *local = name.module ? NULL : scope_find(w, name.symbol);
    const Entry *entry = local ? NULL : typing_find(w->typing, w->env, SPACE_VALUE, name);
    if (!local && !entry) {
        infer_report_unbound(w, SPACE_VALUE, name, expr->span);
        return infer_fresh(w);
    }
    if (entry && w->options.log) {
        w->options.log->current->value = entry_value(entry);
    }
    Type *type = local ? use_local(w, expr, local)
                       : infer_instance(w, name.symbol, entry_value(entry)->scheme,
                                        entry_value(entry)->from_library);
    w->purity.allocations += local ? local->allocates : entry_value(entry)->allocates;
    w->last_used = local ? local->binder : entry_value(entry)->binder;
    if (w->options.resolve) {
        expr->var.binder = w->last_used;
        afterwards_note_primitive(w, expr, type);
    }
    return type;
}

/*  α fresh    Γ, x : α ⊢ e : τ
 *  ───────────────────────────  Abs
 *       Γ ⊢ λx.e : α → τ
 */
static Type *infer_abs(Inference *w, Expr *expr) {
    const Local *outer = w->scope;
    uint32_t effects = w->purity.effects;
    Type *parameter = pattern_bind(w, expr->fun.parameter, LOCAL_LAMBDA);
    Type *body = infer(w, expr->fun.body);
    scope_restore(w, outer);
    w->purity.effects = effects;
    return type_arrow(w->typing, parameter, body);
}

/*  α fresh    Γ, f : α ⊢ e : τ    τ = α
 *  ────────────────────────────────────  Fix
 *              Γ ⊢ μf.e : α
 */
static Type *infer_fix(Inference *w, Expr *expr) {
    const Local *outer = w->scope;
    Type *self = pattern_bind(w, expr->fun.parameter, LOCAL_RECURSIVE);
    infer_against(w, expr->fun.body, self, WHY_RECURSION);
    scope_restore(w, outer);
    return self;
}

static bool just_used(const Inference *w, const Expr *function, const char *primitive) {
    return function->kind == EXPR_VAR && w->last_used && w->last_used->primitive &&
           strcmp(w->last_used->primitive, primitive) == 0;
}

/*  Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2    β fresh    τ1 = τ2 → β
 *  ────────────────────────────────────────────────────  App
 *                     Γ ⊢ e1 e2 : β
 */
static Type *infer_app(Inference *w, Expr *expr) {
    Expr *argument = expr->apply.argument;
    Type *function = infer(w, expr->apply.function);
    bool ignores = just_used(w, expr->apply.function, "%ignore");
    w->purity.effects += !just_used(w, expr->apply.function, "%raise");
    if (just_used(w, expr->apply.function, "%ref")) {
        pointer_map_put(w->arena, &w->ref_calls, expr, expr);
    }

    Type *arrow = type_resolve(function);
    if (arrow->kind == TYPE_ARROW) {
        format_expect(w, argument, arrow->args[0]);
    }
    Type *given = infer(w, argument);
    if (ignores) {
        afterwards_note_statement(w, argument, given);
    }
    Type *result = infer_fresh(w);
    Type *wanted = type_arrow(w->typing, given, result);
    infer_equate(w,
                 (Equation){.why = WHY_APPLY, .left = function, .right = wanted, .expr = argument});
    return result;
}

/*  Γ ⊢ ⊕ : σ1 → σ2 → σ    Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2    τ1 = σ1    τ2 = σ2
 *  ───────────────────────────────────────────────────────────────────────  Op
 *                              Γ ⊢ e1 ⊕ e2 : σ
 */
static Type *infer_op(Inference *w, Expr *expr) {
    Type *type = infer(w, expr->operation.function);
    for (uint32_t i = 0; i < expr->operation.count; i++) {
        Type *arrow = type_expand(w->typing, type);
        if (arrow->kind != TYPE_ARROW) { /* the operator is a parameter, or no function at all */
            Type *operand = infer_fresh(w);
            arrow = type_arrow(w->typing, operand, infer_fresh(w));
            infer_equate(w, (Equation){.why = WHY_OPERAND,
                                       .left = type,
                                       .right = arrow,
                                       .expr = expr->operation.function});
        }
        infer_against(w, expr->operation.operands[i], arrow->args[0], WHY_OPERAND);
        type = arrow->args[1];
    }
    w->purity.effects++;
    return type;
}

/*  Γ ⊢ e1 : τ1    Γ, x : Gen(τ1, Γ) ⊢ e2 : τ2
 *  ──────────────────────────────────────────  Let
 *          Γ ⊢ let x = e1 in e2 : τ2
 */
static Type *infer_let(Inference *w, Expr *expr) {
    const Local *outer = w->scope;
    infer_bindings(w, &expr->let.bindings, true);
    Type *body = infer(w, expr->let.body);
    recursion_check(w, &expr->let.bindings);
    scope_restore(w, outer);
    return body;
}

/*  Γ ⊢ e1 : τ1    τ1 = bool    Γ ⊢ e2 : τ2    Γ ⊢ e3 : τ3    τ3 = τ2
 *  ─────────────────────────────────────────────────────────────────  If
 *                    Γ ⊢ if e1 then e2 else e3 : τ2
 *
 * Ifz wants an int for e1, and Ifnil a list.
 */
static Type *infer_if(Inference *w, Expr *expr) {
    Typing *typing = w->typing;
    TestKind test = expr->branch.test;
    infer_condition(w, expr->branch.condition,
                    test == TEST_NIL
                        ? type_collection(typing, BUILTIN_LIST, infer_fresh(w))
                        : type_builtin(typing, test == TEST_ZERO ? BUILTIN_INT : BUILTIN_BOOL));
    if (!expr->branch.otherwise) {
        Type *unit = type_builtin(typing, BUILTIN_UNIT);
        infer_against(w, expr->branch.then, unit, WHY_NO_ELSE);
        return unit;
    }
    Type *type = infer(w, expr->branch.then);
    infer_against(w, expr->branch.otherwise, type, WHY_BRANCH);
    return type;
}

/*  Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2
 *  ──────────────────────────  Pair
 *    Γ ⊢ (e1, e2) : τ1 × τ2
 */
static Type *infer_tuple(Inference *w, Expr *expr) {
    Type *tuple = type_node(w->arena, TYPE_TUPLE, expr->group.count);
    for (uint32_t i = 0; i < expr->group.count; i++) {
        type_set_arg(tuple, i, infer(w, expr->group.items[i]));
    }
    return tuple;
}

/*      α fresh               Γ ⊢ ei : τi    τi = τ1
 *  ───────────────  Nil    ─────────────────────────  List
 *  Γ ⊢ [] : α list         Γ ⊢ [e1; …; en] : τ1 list
 */
static Type *infer_elements(Inference *w, Expr *expr) {
    Type *element = expr->group.count > 0 ? infer(w, expr->group.items[0]) : infer_fresh(w);
    for (uint32_t i = 1; i < expr->group.count; i++) {
        infer_against(w, expr->group.items[i], element, WHY_ELEMENT);
    }
    return element;
}

static Type *infer_list(Inference *w, Expr *expr) {
    return scope_list_type(w, infer_elements(w, expr));
}

static Type *infer_array(Inference *w, Expr *expr) {
    w->purity.effects += expr->group.count > 0;
    w->purity.allocations++;
    Type *element = infer_elements(w, expr);
    pointer_map_put(w->arena, &w->array_elements, expr, element);
    return type_collection(w->typing, BUILTIN_ARRAY, element);
}

/*  Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2    τ2 = τ1 list
 *  ──────────────────────────────────────────  Cons
 *            Γ ⊢ e1 :: e2 : τ1 list
 */
static Type *infer_cons(Inference *w, Expr *expr) {
    Type *element = infer(w, expr->pair.left);
    Type *list = type_collection(w->typing, BUILTIN_LIST, element);
    infer_against(w, expr->pair.right, list, WHY_TAIL);
    /* The result does not take the name of an abbreviation from the tail. */
    return w->typing->has_abbreviations ? scope_list_type(w, element) : list;
}

/*  Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2
 *  ──────────────────────────  Seq
 *       Γ ⊢ e1; e2 : τ2
 */
static Type *infer_seq(Inference *w, Expr *expr) {
    infer_statement(w, expr->pair.left);
    return infer(w, expr->pair.right);
}

/*  Γ ⊢ e1 : τ1    τ1 = bool    Γ ⊢ e2 : τ2
 *  ───────────────────────────────────────  While
 *      Γ ⊢ while e1 do e2 done : unit
 */
static Type *infer_while(Inference *w, Expr *expr) {
    infer_condition(w, expr->pair.left, type_builtin(w->typing, BUILTIN_BOOL));
    infer_statement(w, expr->pair.right);
    w->purity.effects++;
    return type_builtin(w->typing, BUILTIN_UNIT);
}

/*  Γ ⊢ e1 : τ1    τ1 = int    Γ ⊢ e2 : τ2    τ2 = int    Γ, i : int ⊢ e3 : τ3
 *  ──────────────────────────────────────────────────────────────────────────  For
 *                   Γ ⊢ for i = e1 to e2 do e3 done : unit
 */
static Type *infer_for(Inference *w, Expr *expr) {
    const Local *outer = w->scope;
    infer_against(w, expr->loop->first, type_builtin(w->typing, BUILTIN_INT), WHY_BOUND);
    infer_against(w, expr->loop->last, type_builtin(w->typing, BUILTIN_INT), WHY_BOUND);
    PatternScope bound = {.kind = LOCAL_LAMBDA};
    pattern_check(w, expr->loop->index, type_builtin(w->typing, BUILTIN_INT), &bound);
    pattern_assume(w, &bound);
    infer_statement(w, expr->loop->body);
    scope_restore(w, outer);
    w->purity.effects++;
    return type_builtin(w->typing, BUILTIN_UNIT);
}

/*  Γ ⊢ e : τ    τ = t
 *  ──────────────────  Annot
 *    Γ ⊢ (e : t) : t
 */
static Type *infer_annot(Inference *w, Expr *expr) {
    Type *written = written_annotation(w, expr->annotated.type);
    infer_against(w, expr->annotated.expr, type_own_copy(w->typing, written), WHY_ANNOTATION);
    return written;
}

/*  Γ ⊢ e : τ    τ = bool
 *  ─────────────────────  Assert      `assert false` never returns, so it has any type.
 *   Γ ⊢ assert e : unit
 */
static Type *infer_assert(Inference *w, Expr *expr) {
    const Expr *test = expr->asserted;
    infer_against(w, expr->asserted, type_builtin(w->typing, BUILTIN_BOOL), WHY_CONDITION);
    bool is_false = test->kind == EXPR_CONSTANT && test->constant.kind == CONSTANT_BOOL &&
                    !test->constant.integer;
    return is_false ? infer_fresh(w) : type_builtin(w->typing, BUILTIN_UNIT);
}

/*   α fresh
 *  ─────────  Hole
 *  Γ ⊢ _ : α
 */
static Type *infer_hole(Inference *w, Expr *expr) {
    Hole hole = {expr, infer_fresh(w), w->scope, w->env};
    if (!(expr->flags & EXPR_MASKED) && !w->inlining) {
        VECTOR_PUSH(w->arena, w->result.holes, hole);
    }
    w->last_used = NULL;
    return hole.type;
}

static const struct {
    Rule rule;
    Type *(*infer)(Inference *w, Expr *expr);
} RULES[] = {
    [EXPR_CONSTANT] = {RULE_CONST, infer_constant},
    [EXPR_VAR] = {RULE_VAR, infer_var},
    [EXPR_FUN] = {RULE_ABS, infer_abs},
    [EXPR_FUNCTION] = {RULE_FUNCTION, infer_function},
    [EXPR_MU] = {RULE_FIX, infer_fix},
    [EXPR_APPLY] = {RULE_APP, infer_app},
    [EXPR_OPERATOR] = {RULE_OP, infer_op},
    [EXPR_LET] = {RULE_LET, infer_let},
    [EXPR_LET_ITEM] = {RULE_LOCAL, infer_local_item},
    [EXPR_IF] = {RULE_IF, infer_if},
    [EXPR_MATCH] = {RULE_MATCH, infer_match},
    [EXPR_TRY] = {RULE_TRY, infer_try},
    [EXPR_TUPLE] = {RULE_TUPLE, infer_tuple},
    [EXPR_LIST] = {RULE_LIST, infer_list},
    [EXPR_ARRAY] = {RULE_ARRAY, infer_array},
    [EXPR_CONS] = {RULE_CONS, infer_cons},
    [EXPR_SEQUENCE] = {RULE_SEQ, infer_seq},
    [EXPR_WHILE] = {RULE_WHILE, infer_while},
    [EXPR_FOR] = {RULE_FOR, infer_for},
    [EXPR_CONSTRUCT] = {RULE_CONSTRUCT, infer_construct},
    [EXPR_RECORD] = {RULE_RECORD, infer_record},
    [EXPR_FIELD] = {RULE_FIELD, infer_field},
    [EXPR_SET_FIELD] = {RULE_SET_FIELD, infer_field},
    [EXPR_ANNOTATED] = {RULE_ANNOT, infer_annot},
    [EXPR_ASSERT] = {RULE_ASSERT, infer_assert},
    [EXPR_HOLE] = {RULE_HOLE, infer_hole},
};

/* The lectures have names for some special cases of a rule. */
static Rule rule_of(const Expr *expr, ExprKind kind) {
    if (kind == EXPR_LET && expr->let.bindings.recursive) {
        return RULE_LETREC;
    }
    if (kind == EXPR_IF && expr->branch.test != TEST_BOOL) {
        return expr->branch.test == TEST_ZERO ? RULE_IFZ : RULE_IFNIL;
    }
    if (kind == EXPR_TUPLE && expr->group.count == 2) {
        return RULE_PAIR;
    }
    return kind == EXPR_LIST && expr->group.count == 0 ? RULE_NIL : RULES[kind].rule;
}

Type *infer(Inference *w, Expr *expr) {
    guard_check(w->typing->guard);
    if (w->inlining && ++w->inlined_terms > LIMIT_INLINED_TERMS) {
        infer_exceed(w, "Inlining makes this phrase too large", LIMIT_INLINED_TERMS, "subterms");
    }
    if (w->typing->has_redefined_literal) {
        expr = redefined_expr(w, expr);
    }
    const Expr *outer = w->current;
    w->current = expr;
    ExprKind kind = (expr->flags & EXPR_MASKED) ? EXPR_HOLE : expr->kind;
    InferenceLog *record = w->options.log;
    if (record) {
        log_enter(w->typing, record, rule_of(expr, kind), w->scope)->expr = expr;
    }
    Type *type = RULES[kind].infer(w, expr);
    if (record) {
        log_leave(w->typing, record, type);
    }
    w->current = outer;
    return type;
}
