/* What happens round each rule: entering the expression, logging it, and leaving it.
 *
 * Rules recurse into their premises, except where a flat chain may go on: `a; b; c`, `let … in let`,
 * `else if`, operators and arguments. There a rule returns with the premise still to do, and the loop
 * in `infer` does it. The order of the work is the same, but a long chain takes no C stack. */
#include "../inference.h"

#include "milner/support/limits.h"

static void enter(Inference *w, Expr *expr, Type *expected) {
    guard_check(w->typing->guard);
    if (w->inlining && ++w->inlined_terms > LIMIT_INLINED_TERMS) {
        infer_exceed(w, "Inlining makes this phrase too large", LIMIT_INLINED_TERMS, "subterms");
    }
    expr = redefined_expr(w, expr, expected);
    Enclosing **place = w->inside ? &w->inside->inner : &w->outermost;
    if (!*place) {
        *place = ARENA_NEW(w->arena, Enclosing);
        (*place)->outer = w->inside;
    }
    Enclosing *here = w->inside = *place;
    here->expr = expr;
    here->expected = expected;
    here->premise_count = 0;
    here->scope = w->scope;
    here->env = w->env;
    here->level = w->level;
    here->equations = w->equations;
    here->expectations = w->expectations.count;
    if (w->options.log) {
        judgement_enter(w, rule_of(expr))->expr = expr;
    }
}

static Type *leave(Inference *w, Type *type) {
    const Enclosing *here = w->inside;
    checks_after(w, here->expr, type);
    if (w->level != here->level) {
        type = gadt_leave(w, here->expr, type, here->expected, here->level, here->equations);
    }
    type = here->expected ? labels_leave_out(w, here->expr, type, here->expected) : type;
    scope_restore(w, here->scope);
    w->env = here->env;
    if (w->expectations.count > here->expectations) {
        w->expectations.count = here->expectations;
    }
    w->inside = here->outer;
    return judgement_leave(w, type);
}

static Type *apply_after_function(Inference *w, Expr *app, Type *function) {
    w->typed_ahead = (TypedExpr){app->apply.function, function};
    return apply_rule(w, app, w->inside->expected);
}

/* NULL if the rule waits for a premise. In `f a b` the chain is App's first premise, so that is typed
 * ahead of the rule, which then finds it done. */
static Type *start_rule(Inference *w) {
    Expr *expr = w->inside->expr;
    if (expr->kind == EXPR_APPLY && expr->apply.function->kind == EXPR_APPLY &&
        !(expr->flags & EXPR_MASKED)) {
        return infer_next(w, (Premise){expr->apply.function, .then = apply_after_function});
    }
    return apply_rule(w, expr, w->inside->expected);
}

/* `type` is that of the premise. NULL if the rule waits for another. */
static Type *resume_rule(Inference *w, Type *type) {
    const Premise *premise = &w->inside->premise;
    if (premise->result) {
        equate(w, premise->why, type, premise->expected, premise->expr);
        type = premise->result;
    }
    return premise->then ? premise->then(w, w->inside->expr, type) : type;
}

Type *infer(Inference *w, Expr *expr, Type *expected) {
    if (expr == w->typed_ahead.expr) {
        w->typed_ahead.expr = NULL;
        return w->typed_ahead.type;
    }
    guard_check(w->typing->guard);
    const Enclosing *outer = w->inside;
    for (;;) {
        enter(w, expr, expected);
        for (Type *type = start_rule(w); type; type = resume_rule(w, type)) {
            type = leave(w, type);
            if (w->inside == outer) {
                return type;
            }
        }
        expr = w->inside->premise.expr;
        expected = w->inside->premise.expected;
    }
}

Type *infer_against(Inference *w, Expr *expr, Type *wanted, Why why) {
    Type *type = infer(w, expr, wanted);
    equate(w, why, type, wanted, expr);
    return type;
}

Type *infer_first(Inference *w, Expr *expr, Type *expected) {
    Type *type = type_renamable(w->typing, infer(w, expr, expected));
    expect(w, type, expected);
    return type;
}

Type *infer_next(Inference *w, Premise premise) {
    w->inside->premise = premise;
    w->inside->premise_count++;
    return NULL;
}

Type *infer_last(Inference *w, Expr *expr, Type *expected) {
    return infer_next(w, (Premise){expr, expected});
}

Type *infer_last_against(Inference *w, Expr *expr, Type *wanted, Why why, Type *conclusion) {
    return infer_next(w, (Premise){expr, wanted, why, conclusion});
}
