/* Algorithm W, one function to a rule. The substitution is not returned but kept in the type graph,
 * so each equation is solved as soon as it is made. What a rule assumes, `infer` takes back.
 *
 * On a first reading, ignore `expected`, a hint for OCaml's lookups, and read `infer_last` as `infer`:
 * it is a tail call. `infer` is in infer.c, Gen in let.c, matches in cases.c, and constructors and
 * records in data.c. */
#include "../inference.h"

/*  x : ∀ᾱ.τ ∈ Γ    β̄ fresh
 *  ───────────────────────  Var
 *     Γ ⊢ x : τ[β̄/ᾱ]
 */
static Type *infer_var(Inference *w, Expr *x) {
    return instantiate(w, x->var.name.symbol, lookup(w, x));
}

/*  α fresh    Γ, x : α ⊢ e : τ
 *  ───────────────────────────  Abs
 *       Γ ⊢ λx.e : α → τ
 */
static Type *infer_abs(Inference *w, Expr *abs, Type *expected) {
    Type *alpha =
        assume_parameter(w, abs->fun.parameter, expected_argument(w, expected), LOCAL_LAMBDA);
    Type *body = infer(w, abs->fun.body, expected_result(w, expected, alpha));
    return type_arrow(w->typing, alpha, body);
}

/*  Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2    β fresh    τ1 = τ2 → β
 *  ────────────────────────────────────────────────────  App
 *                     Γ ⊢ e1 e2 : β
 */
static Type *infer_app(Inference *w, Expr *app) {
    Type *function = infer(w, app->apply.function, NULL);
    if (labels_are_involved(w, app, function)) {
        return infer_label_app(w, app, function);
    }
    Type *argument = infer(w, app->apply.argument, expected_argument(w, function));
    Type *beta = fresh(w);
    equate(w, WHY_APPLY, function, type_arrow(w->typing, argument, beta), app->apply.argument);
    return beta;
}

/*  Γ ⊢ e1 : τ1    Γ, x : Gen(τ1, Γ) ⊢ e2 : τ2
 *  ──────────────────────────────────────────  Let
 *          Γ ⊢ let x = e1 in e2 : τ2
 */
static Type *infer_let(Inference *w, Expr *let, Type *expected) {
    enter_level(w);
    Definitions *bound = infer_definitions(w, &let->let.bindings);
    leave_level(w);
    assume(w, generalise(w, bound));
    return infer_last(w, let->let.body, expected);
}

/*  α fresh    Γ, f : α ⊢ e : τ    τ = α
 *  ────────────────────────────────────  Fix
 *              Γ ⊢ μf.e : α
 */
static Type *infer_fix(Inference *w, Expr *fix, Type *expected) {
    Type *alpha = assume_parameter(w, fix->fun.parameter, expected, LOCAL_RECURSIVE);
    infer_against(w, fix->fun.body, alpha, WHY_RECURSION);
    return alpha;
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
static Type *infer_constant(Inference *w, Expr *expr, Type *expected) {
    return format_is_expected(w, expr, expected) ? format_type(w, expr)
                                                 : infer_literal(w, expr->constant);
}

/* Gives the operator, which by now has `type`, each operand that it still lacks. */
static Type *infer_operands(Inference *w, Expr *expr, Type *type) {
    uint32_t given = w->inside->premise_count;
    if (given == expr->operation.count) {
        return type;
    }
    Type *arrow = type_expand(w->typing, type);
    if (arrow->kind != TYPE_ARROW || arrow->label) { /* it is a parameter, or no function at all */
        Type *operand = fresh(w);
        arrow = type_arrow(w->typing, operand, fresh(w));
        equate(w, WHY_OPERAND, type, arrow, expr->operation.function);
    }
    return infer_next(w, (Premise){expr->operation.operands[given], arrow->args[0], WHY_OPERAND,
                                   .result = arrow->args[1], .then = infer_operands});
}

/*  Γ ⊢ ⊕ : σ1 → σ2 → σ    Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2    τ1 = σ1    τ2 = σ2
 *  ───────────────────────────────────────────────────────────────────────  Op
 *                              Γ ⊢ e1 ⊕ e2 : σ
 */
static Type *infer_op(Inference *w, Expr *expr) {
    Type *type = infer(w, expr->operation.function, NULL);
    Type *call = infer_pipe(w, expr, type);
    call = call ? call : infer_labelled_operator(w, expr, type);
    return call ? call : infer_operands(w, expr, type);
}

/*  Γ ⊢ e1 : τ1    τ1 = bool    Γ ⊢ e2 : τ2    Γ ⊢ e3 : τ3    τ3 = τ2
 *  ─────────────────────────────────────────────────────────────────  If
 *                    Γ ⊢ if e1 then e2 else e3 : τ2
 *
 * Ifz wants an int for e1, and Ifnil a list.
 */
static Type *infer_if(Inference *w, Expr *expr, Type *expected) {
    Typing *typing = w->typing;
    TestKind test = expr->branch.test;
    Type *tested = test == TEST_NIL
                       ? type_collection(typing, BUILTIN_LIST, fresh(w))
                       : type_builtin(typing, test == TEST_ZERO ? BUILTIN_INT : BUILTIN_BOOL);
    infer_against(w, expr->branch.condition, tested, WHY_CONDITION);
    if (!expr->branch.otherwise) {
        Type *unit = type_builtin(typing, BUILTIN_UNIT);
        infer_against(w, expr->branch.then, unit, WHY_NO_ELSE);
        return unit;
    }
    Type *type = infer_first(w, expr->branch.then, expected);
    return infer_last_against(w, expr->branch.otherwise, type, WHY_BRANCH, type);
}

/*  Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2
 *  ──────────────────────────  Pair
 *    Γ ⊢ (e1, e2) : τ1 × τ2
 */
static Type *infer_tuple(Inference *w, Expr *expr, Type *expected) {
    uint32_t count = expr->group.count;
    Type *tuple = type_node(w->arena, TYPE_TUPLE, count);
    for (uint32_t i = 0; i < count; i++) {
        type_set_arg(tuple, i,
                     infer(w, expr->group.items[i], expected_component(w, expected, i, count)));
    }
    return tuple;
}

/*      α fresh               Γ ⊢ ei : τi    τi = τ1
 *  ───────────────  Nil    ─────────────────────────  List
 *  Γ ⊢ [] : α list         Γ ⊢ [e1; …; en] : τ1 list
 */
static Type *infer_elements(Inference *w, Expr *expr, Type *expected) {
    Type *element = expr->group.count == 0
                        ? fresh(w)
                        : infer_first(w, expr->group.items[0], expected_element(w, expected));
    for (uint32_t i = 1; i < expr->group.count; i++) {
        infer_against(w, expr->group.items[i], element, WHY_ELEMENT);
    }
    return expr->kind == EXPR_LIST ? redefined_list_type(w, element)
                                   : type_collection(w->typing, BUILTIN_ARRAY, element);
}

/*  Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2    τ2 = τ1 list
 *  ──────────────────────────────────────────  Cons
 *            Γ ⊢ e1 :: e2 : τ1 list
 */
static Type *infer_cons(Inference *w, Expr *expr, Type *expected) {
    Type *element = infer_first(w, expr->pair.left, expected_element(w, expected));
    Type *list = type_collection(w->typing, BUILTIN_LIST, element);
    return infer_last_against(w, expr->pair.right, list, WHY_TAIL, redefined_list_type(w, element));
}

static void infer_statement(Inference *w, Expr *statement) {
    checks_statement(w, statement, infer(w, statement, NULL));
}

/*  Γ ⊢ e1 : τ1    Γ ⊢ e2 : τ2
 *  ──────────────────────────  Seq
 *       Γ ⊢ e1; e2 : τ2
 */
static Type *infer_seq(Inference *w, Expr *expr, Type *expected) {
    infer_statement(w, expr->pair.left);
    return infer_last(w, expr->pair.right, expected);
}

/*  Γ ⊢ e1 : τ1    τ1 = bool    Γ ⊢ e2 : τ2
 *  ───────────────────────────────────────  While
 *      Γ ⊢ while e1 do e2 done : unit
 */
static Type *infer_while(Inference *w, Expr *expr) {
    infer_against(w, expr->pair.left, type_builtin(w->typing, BUILTIN_BOOL), WHY_CONDITION);
    infer_statement(w, expr->pair.right);
    return type_builtin(w->typing, BUILTIN_UNIT);
}

/*  Γ ⊢ e1 : τ1    τ1 = int    Γ ⊢ e2 : τ2    τ2 = int    Γ, i : int ⊢ e3 : τ3
 *  ──────────────────────────────────────────────────────────────────────────  For
 *                   Γ ⊢ for i = e1 to e2 do e3 done : unit
 */
static Type *infer_for(Inference *w, const ForLoop *loop) {
    Type *integer = type_builtin(w->typing, BUILTIN_INT);
    infer_against(w, loop->first, integer, WHY_BOUND);
    infer_against(w, loop->last, integer, WHY_BOUND);
    PatternScope bound = {.kind = LOCAL_LAMBDA};
    pattern_check(w, loop->index, integer, &bound);
    pattern_assume(w, &bound);
    infer_statement(w, loop->body);
    return type_builtin(w->typing, BUILTIN_UNIT);
}

/*  Γ ⊢ e : τ    τ = t
 *  ──────────────────  Annot
 *    Γ ⊢ (e : t) : t
 */
static Type *infer_annot(Inference *w, Expr *expr, Type *expected) {
    Type *written = written_annotation(w, expr->annotated.type);
    expect(w, written, expected);
    infer_against(w, expr->annotated.expr, written, WHY_ANNOTATION);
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
    return is_false ? fresh(w) : type_builtin(w->typing, BUILTIN_UNIT);
}

/*        Γ ⊢ e : τ
 *  ─────────────────────  Lazy
 *  Γ ⊢ lazy e : τ lazy_t
 */
static Type *infer_lazy(Inference *w, Expr *expr, Type *expected) {
    return type_collection(w->typing, BUILTIN_LAZY,
                           infer(w, expr->delayed, expected_element(w, expected)));
}

/*   α fresh
 *  ─────────  Hole
 *  Γ ⊢ _ : α
 */
static Type *infer_hole(Inference *w, Expr *expr) {
    Hole hole = {expr, fresh(w), w->scope, w->env};
    if (!(expr->flags & EXPR_MASKED) && !w->inlining) {
        VECTOR_PUSH(w->arena, w->result.holes, hole);
    }
    return hole.type;
}

/* ---- Choosing the rule ---- */

Type *apply_rule(Inference *w, Expr *expr, Type *expected) {
    switch (expr->flags & EXPR_MASKED ? EXPR_HOLE : expr->kind) {
    case EXPR_VAR:
        return infer_var(w, expr);
    case EXPR_FUN:
        return (expr->fun.label.kind ? infer_label_abs : infer_abs)(w, expr, expected);
    case EXPR_APPLY:
        return infer_app(w, expr);
    case EXPR_LET:
        return infer_let(w, expr, expected);
    case EXPR_MU:
        return infer_fix(w, expr, expected);
    case EXPR_CONSTANT:
        return infer_constant(w, expr, expected);
    case EXPR_OPERATOR:
        return infer_op(w, expr);
    case EXPR_IF:
        return infer_if(w, expr, expected);
    case EXPR_TUPLE:
        return infer_tuple(w, expr, expected);
    case EXPR_LIST:
    case EXPR_ARRAY:
        return infer_elements(w, expr, expected);
    case EXPR_CONS:
        return infer_cons(w, expr, expected);
    case EXPR_SEQUENCE:
        return infer_seq(w, expr, expected);
    case EXPR_WHILE:
        return infer_while(w, expr);
    case EXPR_FOR:
        return infer_for(w, expr->loop);
    case EXPR_ANNOTATED:
        return expr->flags & EXPR_COERCED ? infer_coerce(w, expr) : infer_annot(w, expr, expected);
    case EXPR_ASSERT:
        return infer_assert(w, expr);
    case EXPR_FUNCTION:
        return infer_function(w, expr, expected);
    case EXPR_MATCH:
        return infer_match(w, expr, expected);
    case EXPR_TRY:
        return infer_try(w, expr, expected);
    case EXPR_CONSTRUCT:
        return infer_construct(w, expr, expected);
    case EXPR_RECORD:
        return infer_record(w, expr, expected);
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
        return infer_field(w, expr);
    case EXPR_LET_ITEM:
        return infer_local_item(w, expr, expected);
    case EXPR_LAZY:
        return infer_lazy(w, expr, expected);
    case EXPR_NEWTYPE:
        return infer_newtype(w, expr);
    case EXPR_REFUTED: /* checks/matches.c makes sure that no value gets here */
        return fresh(w);
    case EXPR_HOLE:
        break;
    }
    return infer_hole(w, expr);
}
