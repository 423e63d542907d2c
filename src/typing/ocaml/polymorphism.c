/* Polymorphism that is declared, and so checked rather than inferred: `'a. t`, `type a. t`,
 * polymorphic fields and `(type a)`. Each gives a value types that are equal to themselves alone, one
 * level up, so that nothing outside can come to stand for them. */
#include "../inference.h"

#include "milner/typing/unify.h"

static TypeDecl *assume_type(Inference *w, Symbol *name) {
    TypeDecl *decl = type_decl_local(w->typing, name, ORIGIN_LOCALLY_ABSTRACT, w->level);
    scope_define(w, (Entry){.space = SPACE_TYPE, .name = name, .type = decl});
    return decl;
}

/*  Γ, type a ⊢ e : τ    α fresh
 *  ────────────────────────────  NewType
 *  Γ ⊢ fun (type a) -> e : τ[α/a]
 */
Type *infer_newtype(Inference *w, Expr *expr) {
    enter_level(w);
    TypeDecl *decl = assume_type(w, expr->newtype.name);
    Type *type = infer(w, expr->newtype.body, NULL);
    leave_level(w);
    decl->abbreviates = fresh(w);
    decl->abbreviates->name = expr->newtype.name;
    if (w->options.resolve) {
        expr->plain = expr_plain(expr->newtype.body);
    }
    return leave_scope(w, type, expr->span);
}

/* The value restriction holds for a declared scheme too. */
static void require_generalisable(Inference *w, Expr *value, Type *type, Types rigid) {
    TypingMark mark = typing_mark(w->typing);
    Instantiation instantiation = instantiation_begin(w->typing, w->level + 1);
    instantiation.listing = true;
    type_restrict(w->typing, instantiation_copy(&instantiation, type), w->level);
    for (uint32_t i = 0; i < instantiation.fresh.count; i++) {
        for (uint32_t j = 0; j < rigid.count; j++) {
            if (instantiation.quantified.items[i] == rigid.items[j] &&
                instantiation.fresh.items[i]->level <= w->level) {
                infer_refuse(w, TYPE_ERROR_OTHER, value->span,
                             "This is no value, so it cannot be polymorphic in '%s: it might hold "
                             "a reference. Give it a parameter",
                             rigid.items[j]->name->text);
            }
        }
    }
    typing_rollback(w->typing, mark);
}

void infer_polymorphic(Inference *w, Expr *value, Polytype wanted, Why why) {
    Env env = w->env;
    uint32_t allocations = w->allocations;
    enter_level(w);
    Instantiation instantiation = instantiation_begin(w->typing, w->level);
    for (uint32_t i = 0; i < wanted.quantified.count; i++) {
        Type *variable = wanted.quantified.items[i];
        instantiation_give(&instantiation, variable,
                           wanted.names_types
                               ? type_named(w->typing, assume_type(w, variable->name), NULL)
                               : type_rigid(w->typing, variable->name, w->level));
    }
    infer_against(w, value, instantiation_copy(&instantiation, wanted.type), why);
    leave_level(w);
    w->env = env;
    if (purity_is_restricted(w, value, w->allocations != allocations)) {
        require_generalisable(w, value, wanted.type, wanted.quantified);
    }
}

/* `type`, widened as far as `wanted` needs: a private abbreviation may be read as what it stands for. */
static Type *widen(Inference *w, Type *type, Type *wanted) {
    guard_check(w->typing->guard);
    Type *head = type_expand(w->typing, type);
    wanted = type_expand(w->typing, wanted);
    if (!type_same_head(head, wanted)) {
        Type *revealed = wanted->kind == TYPE_VAR ? NULL : type_reveal(w->typing, head);
        return revealed ? widen(w, revealed, wanted) : type;
    }
    Type *wider = type_node_like(w->arena, head);
    for (uint32_t i = 0; i < head->arity; i++) {
        bool is_covariant = head->kind == TYPE_NAMED
                                ? !(head->decl->variance[i] & VARIANCE_NEGATIVE)
                                : head->kind == TYPE_TUPLE || i == 1;
        type_set_arg(wider, i,
                     is_covariant ? widen(w, head->args[i], wanted->args[i]) : head->args[i]);
    }
    return wider;
}

/*  Γ ⊢ e : τ    τ ≤ t
 *  ──────────────────  Coerce
 *   Γ ⊢ (e :> t) : t
 */
Type *infer_coerce(Inference *w, Expr *expr) {
    Type *written = written_annotation(w, expr->annotated.type);
    Type *type = infer(w, expr->annotated.expr, NULL);
    equate(w, WHY_ANNOTATION, widen(w, type, written), written, expr->annotated.expr);
    return written;
}
