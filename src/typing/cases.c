/* The rules with cases: function, match and try. */
#include "inference.h"

static PatternScope handler_scope(const Inference *w) {
    return (PatternScope){.kind = LOCAL_LAMBDA, .copied = w->typing->has_abbreviations};
}

/* Every pattern is typed before any body, so that a match can generalise what its patterns bind. */
static PatternScope *check_patterns(Inference *w, const Expr *expr, Type *matched,
                                    PatternScope model) {
    PatternScope *scopes = ARENA_ARRAY(w->arena, PatternScope, expr->match.count);
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *c = &expr->match.cases[i];
        scopes[i] = c->is_exception ? handler_scope(w) : model;
        pattern_check(w, c->pattern,
                      c->is_exception ? type_builtin(w->typing, BUILTIN_EXN) : matched, &scopes[i]);
        w->purity.effects += c->is_exception;
    }
    matches_check_cases(w, expr);
    return scopes;
}

/* Each body must have the type `result`, or if that is NULL the type of the first. */
static Type *infer_bodies(Inference *w, const Expr *expr, const PatternScope *scopes,
                          Type *result) {
    const Local *outer = w->scope;
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *c = &expr->match.cases[i];
        pattern_assume(w, &scopes[i]);
        if (c->guard) {
            infer_against(w, c->guard, type_builtin(w->typing, BUILTIN_BOOL), WHY_CONDITION);
        }
        if (result) {
            infer_against(w, c->body, result, WHY_BRANCH);
        } else {
            result = infer(w, c->body);
        }
        scope_restore(w, outer);
    }
    return result;
}

/*  α fresh    pi : α binds Γi    Γ, Γi ⊢ ei : τi    τi = τ1
 *  ────────────────────────────────────────────────────────  Function
 *        Γ ⊢ function p1 -> e1 | … | pn -> en : α → τ1
 */
Type *infer_function(Inference *w, Expr *expr) {
    uint32_t effects = w->purity.effects;
    Type *parameter = infer_fresh(w);
    PatternScope model = {.kind = LOCAL_LAMBDA};
    Type *result = infer_bodies(w, expr, check_patterns(w, expr, parameter, model), NULL);
    w->purity.effects = effects;
    return type_arrow(w->typing, parameter, result);
}

static bool starts_with_constructor(const Pattern *pattern) {
    return pattern->kind == PATTERN_CONSTRUCT || pattern->kind == PATTERN_CONS ||
           pattern->kind == PATTERN_LIST;
}

/* OCaml matches constructors against a copy of the subject's type, so what their cases do cannot
 * rename that type after an abbreviation. */
static Type *type_to_match(Inference *w, const Expr *expr, Type *subject) {
    bool constructs = false;
    for (uint32_t i = 0; i < expr->match.count && w->typing->has_abbreviations; i++) {
        const Pattern *pattern = expr->match.cases[i].pattern;
        constructs |= starts_with_constructor(pattern);
        for (uint32_t j = 0; pattern->kind == PATTERN_TUPLE && j < pattern->group.count; j++) {
            constructs |= starts_with_constructor(pattern->group.items[j]);
        }
    }
    return constructs ? type_own_copy(w->typing, subject) : subject;
}

/*  Γ ⊢ e : τ    pi : τ binds Γi    Γ, Gen(Γi, Γ) ⊢ ei : τi    τi = τ1
 *  ──────────────────────────────────────────────────────────────────  Match
 *            Γ ⊢ match e with p1 -> e1 | … | pn -> en : τ1
 */
Type *infer_match(Inference *w, Expr *expr) {
    Purity before = w->purity;
    uint32_t oldest_shared = w->oldest_shared;
    w->oldest_shared = UINT32_MAX;
    w->level++;
    Type *subject = infer(w, expr->match.subject);
    /* Like a `let`, it gives each use its own copy of a type that Γ has no part in. */
    bool copied = w->typing->has_abbreviations && w->oldest_shared > expr->span.start;
    w->oldest_shared = oldest_shared < w->oldest_shared ? oldest_shared : w->oldest_shared;
    Purity after = w->purity;
    PatternScope *scopes = check_patterns(w, expr, type_to_match(w, expr, subject),
                                          (PatternScope){.kind = LOCAL_MATCH, .copied = copied});
    w->level--;

    GeneraliseMode mode = infer_restrict(w, subject, before, after);
    for (uint32_t i = 0; i < expr->match.count; i++) {
        for (uint32_t j = 0; j < scopes[i].locals.count && scopes[i].kind == LOCAL_MATCH; j++) {
            Local *local = scopes[i].locals.items[j];
            local->allocates = after.allocations != before.allocations;
            infer_generalise(w, local, mode);
        }
    }
    return infer_bodies(w, expr, scopes, NULL);
}

/*  Γ ⊢ e : τ    pi : exn binds Γi    Γ, Γi ⊢ ei : τi    τi = τ
 *  ───────────────────────────────────────────────────────────  Try
 *          Γ ⊢ try e with p1 -> e1 | … | pn -> en : τ
 */
Type *infer_try(Inference *w, Expr *expr) {
    Type *result = infer(w, expr->match.subject);
    Type *exn = type_builtin(w->typing, BUILTIN_EXN);
    w->purity.effects++;
    return infer_bodies(w, expr, check_patterns(w, expr, exn, handler_scope(w)), result);
}
