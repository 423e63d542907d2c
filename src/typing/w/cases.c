/* The rules with cases: function, match and try. */
#include "../inference.h"

/* Every pattern is typed before any body, so that a match can generalise what its patterns bind. */
static PatternScope *check_patterns(Inference *w, const Expr *expr, Type *matched, LocalKind kind) {
    PatternScope *scopes = ARENA_ARRAY(w->arena, PatternScope, expr->match.count);
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *c = &expr->match.cases[i];
        scopes[i].kind = c->is_exception ? LOCAL_LAMBDA : kind;
        pattern_check(w, c->pattern,
                      c->is_exception ? type_builtin(w->typing, BUILTIN_EXN) : matched, &scopes[i]);
        gadt_suspend(w, &scopes[i]);
    }
    matches_check_cases(w, expr, matched);
    return scopes;
}

static bool any_refines(const Expr *expr, const PatternScope *scopes) {
    bool refines = false;
    for (uint32_t i = 0; i < expr->match.count; i++) {
        refines |= scopes[i].refines;
    }
    return refines;
}

/* Each body must have the type `result`, or if that is NULL the type of the first. */
static Type *infer_bodies(Inference *w, const Expr *expr, const PatternScope *scopes, Type *result,
                          Type *expected) {
    const Enclosing *outer = w->inside;
    if (!result && any_refines(expr, scopes)) {
        result = expected ? expected : fresh(w);
        expected_enforce(w);
    }
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *c = &expr->match.cases[i];
        pattern_assume(w, &scopes[i]);
        if (c->guard) {
            infer_against(w, c->guard, type_builtin(w->typing, BUILTIN_BOOL), WHY_CONDITION);
        }
        if (result) {
            infer_against(w, c->body, result, WHY_BRANCH);
        } else {
            result = infer_first(w, c->body, expected);
        }
        scope_restore(w, outer->scope);
        gadt_retract(w, outer->equations);
        w->level = outer->level;
    }
    return result;
}

/*  α fresh    pi : α binds Γi    Γ, Γi ⊢ ei : τi    τi = τ1
 *  ────────────────────────────────────────────────────────  Function
 *        Γ ⊢ function p1 -> e1 | … | pn -> en : α → τ1
 */
Type *infer_function(Inference *w, Expr *expr, Type *expected) {
    Type *alpha = fresh(w);
    expect(w, alpha, expected_argument(w, expected));
    PatternScope *scopes = check_patterns(w, expr, alpha, LOCAL_LAMBDA);
    Type *result = infer_bodies(w, expr, scopes, NULL, expected_result(w, expected, alpha));
    return type_arrow(w->typing, alpha, result);
}

static void require_value_case(Inference *w, const Expr *match) {
    for (uint32_t i = 0; i < match->match.count; i++) {
        if (!match->match.cases[i].is_exception) {
            return;
        }
    }
    infer_refuse(w, TYPE_ERROR_OTHER, match->span,
                 "This match has no case for a value, only for exceptions: add one, or use `try`");
}

/*  Γ ⊢ e : τ    pi : τ binds Γi    Γ, Gen(Γi, Γ) ⊢ ei : τi    τi = τ1
 *  ──────────────────────────────────────────────────────────────────  Match
 *            Γ ⊢ match e with p1 -> e1 | … | pn -> en : τ1
 */
Type *infer_match(Inference *w, Expr *expr, Type *expected) {
    require_value_case(w, expr);
    uint32_t allocations = w->allocations;
    enter_level(w);
    Type *subject = infer(w, expr->match.subject, NULL);
    bool allocates = w->allocations != allocations;
    PatternScope *scopes = check_patterns(w, expr, subject, LOCAL_MATCH);
    leave_level(w);

    if (any_refines(expr, scopes)) {
        type_lower(w->typing, subject, w->level);
    }
    GeneraliseMode mode = purity_restrict(w, expr->match.subject, subject, allocates);
    for (uint32_t i = 0; i < expr->match.count; i++) {
        for (uint32_t j = 0; j < scopes[i].locals.count && scopes[i].kind == LOCAL_MATCH; j++) {
            scopes[i].locals.items[j]->allocates |= allocates;
            generalise_name(w, scopes[i].locals.items[j], mode);
        }
    }
    return infer_bodies(w, expr, scopes, NULL, expected);
}

/*  Γ ⊢ e : τ    pi : exn binds Γi    Γ, Γi ⊢ ei : τi    τi = τ
 *  ───────────────────────────────────────────────────────────  Try
 *          Γ ⊢ try e with p1 -> e1 | … | pn -> en : τ
 */
Type *infer_try(Inference *w, Expr *expr, Type *expected) {
    Type *result = infer_first(w, expr->match.subject, expected);
    Type *exn = type_builtin(w->typing, BUILTIN_EXN);
    return infer_bodies(w, expr, check_patterns(w, expr, exn, LOCAL_LAMBDA), result, NULL);
}
