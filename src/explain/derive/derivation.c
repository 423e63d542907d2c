#include "derivation.h"

#include "../displays/algebra.h"
#include "../displays/remarks.h"

#include <stdlib.h>

typedef VECTOR(const Local *) LocalList;

typedef struct {
    Proof *proof;
    Typing *typing;
    Arena *arena;
    const InferenceLog *record;
    const Judgement *failed;
    PointerMap generalised; /* from a judgement to the LocalList that it generalises */
    PointerMap quantified;  /* the variables of all their schemes */
    uint32_t local_items;   /* how many `let open`s and the like enclose the current judgement */
} Builder;

static Derivation *derive(Builder *b, const Judgement *judgement);

static void note_generalisation(Builder *b, const Event *event) {
    const Local *local = event->general.local;
    LocalList *locals = pointer_map_get(&b->generalised, event->judgement);
    if (!locals) {
        locals = ARENA_NEW(b->arena, LocalList);
        pointer_map_put(b->arena, &b->generalised, event->judgement, locals);
    }
    VECTOR_PUSH(b->arena, *locals, local);
    for (uint32_t i = 0; i < local->quantified.count; i++) {
        pointer_map_put(b->arena, &b->quantified, local->quantified.items[i], event->judgement);
    }
    if (event->general.mode == GENERALISE_RESTRICTED || event->general.mode == GENERALISE_MONO) {
        VECTOR_PUSH(b->arena, b->proof->withheld, event);
    }
}

static Derivation *conclude(Builder *b, const char *rule, const Judgement *subject) {
    Derivation *step = ARENA_NEW(b->arena, Derivation);
    *step = (Derivation){.rule = rule, .subject = subject, .scheme.type = subject->type};
    b->proof->size++;
    return step;
}

/* Gen and Inst change only the scheme of their one premise. */
static Derivation *restate(Builder *b, const char *rule, Derivation *premise, Scheme scheme) {
    Derivation *step = conclude(b, rule, premise->subject);
    step->uses_environment = premise->uses_environment;
    step->context = premise->context;
    step->scheme = scheme;
    VECTOR_PUSH(b->arena, step->premises, premise);
    return step;
}

/* ---- Assumptions ---- */

static Assumption *assumption_new(Builder *b, Name name, Scheme scheme) {
    Assumption *assumption = ARENA_NEW(b->arena, Assumption);
    *assumption = (Assumption){.name = name, .scheme = scheme};
    return assumption;
}

static Scheme scheme_of_generics(Builder *b, Type *type) {
    Scheme scheme = {.type = type};
    Types variables = type_variables(b->typing, type, b->proof->time);
    for (uint32_t i = 0; i < variables.count; i++) {
        if (variables.items[i]->level == LEVEL_GENERIC) {
            VECTOR_PUSH(b->arena, scheme.quantified, variables.items[i]);
        }
    }
    return scheme;
}

static Assumption *assume_local(Builder *b, const Local *local) {
    Assumption *assumption = pointer_map_get(&b->proof->assumptions, local);
    if (!assumption) {
        assumption = assumption_new(b, (Name){local->binder->name, NULL},
                                    (Scheme){local->quantified, local->type});
        assumption->local = local;
        pointer_map_put(b->arena, &b->proof->assumptions, local, assumption);
    }
    return assumption;
}

/* A value that the phrase itself brings into scope, with a module, is not the environment's. */
static Assumption *assume_value(Builder *b, Derivation *use) {
    Proof *proof = b->proof;
    const ValueDecl *value = use->subject->value;
    Name name = use->subject->expr->var.name;
    const Entry *entry = typing_find(b->typing, proof->run->explainer->env, SPACE_VALUE, name);
    use->uses_environment = entry && entry_value(entry) == value;
    const void *key = use->uses_environment ? (const void *)entry : value;
    Assumption *assumption = pointer_map_get(&proof->assumptions, key);
    if (!assumption) {
        assumption = assumption_new(b, name, scheme_of_generics(b, value->scheme));
        pointer_map_put(b->arena, &proof->assumptions, key, assumption);
        if (use->uses_environment) {
            VECTOR_PUSH(b->arena, proof->environment, assumption);
        }
    }
    return assumption;
}

typedef struct {
    Builder *builder;
    const Judgement *judgement;
} Unfinished;

/* W has not resolved the names after a failure, so they are looked up by their spelling. */
static void need_names_in(Expr **expr, void *state) {
    const Unfinished *in = state;
    guard_check(in->builder->typing->guard);
    for (uint32_t i = 0; i < in->judgement->premises.count; i++) {
        if (in->judgement->premises.items[i]->expr == *expr) {
            return;
        }
    }
    if ((*expr)->kind != EXPR_VAR || (*expr)->var.name.module) {
        expr_each_child(*expr, need_names_in, state);
        return;
    }
    const Local *local = in->judgement->scope;
    while (local && local->binder->name != (*expr)->var.name.symbol) {
        local = local->previous;
    }
    if (local && !local->inlined) {
        assume_local(in->builder, local)->needed_by = in->judgement;
    }
}

/* Marks what the premises assume, and takes over at once what comes from a module. */
static void need_premises(Builder *b, Derivation *step) {
    bool closes_modules = step->subject->rule == RULE_LOCAL && b->local_items == 0;
    for (uint32_t i = 0; i < step->premises.count; i++) {
        const Derivation *premise = step->premises.items[i];
        step->uses_environment |= premise->uses_environment;
        for (uint32_t j = 0; j < premise->context.count && !premise->subject->pattern; j++) {
            Assumption *assumption = premise->context.items[j];
            if (!assumption->local && assumption->needed_by != step->subject && !closes_modules) {
                VECTOR_PUSH(b->arena, step->context, assumption);
            }
            assumption->needed_by = step->subject;
        }
    }
}

/* Γ is what the premises assume, less what the rule itself binds. */
static void gather_context(Builder *b, Derivation *step) {
    const Judgement *judgement = step->subject;
    need_premises(b, step);
    if (judgement->expr && !judgement->type) {
        expr_each_child((Expr *)judgement->expr, need_names_in, &(Unfinished){b, judgement});
    }
    Assumptions innermost_first = {0};
    for (const Local *local = judgement->scope; local; local = local->previous) {
        Assumption *assumption = pointer_map_get(&b->proof->assumptions, local);
        if (assumption && assumption->needed_by == judgement) {
            VECTOR_PUSH(b->arena, innermost_first, assumption);
        }
    }
    for (uint32_t i = innermost_first.count; i-- > 0;) {
        VECTOR_PUSH(b->arena, step->context, innermost_first.items[i]);
    }
}

/* ---- Rules ---- */

/*   x : σ ∈ Γ              Γ ⊢ e : ∀ᾱ.τ
 *  ───────────  Var      ───────────────  Inst
 *   Γ ⊢ x : σ            Γ ⊢ e : τ[τ̄/ᾱ]
 */
static Derivation *derive_variable(Builder *b, Derivation *step) {
    const Judgement *use = step->subject;
    Assumption *assumption = use->local ? assume_local(b, use->local) : assume_value(b, step);
    if (!step->uses_environment) {
        VECTOR_PUSH(b->arena, step->context, assumption);
    }
    /* The name after `as` and one from `let open` can be polymorphic with no Gen of their own. */
    const Event *next = &b->record->events.items[use->first_event + 1];
    if (use->type && next->kind == EVENT_INSTANTIATE && assumption->scheme.quantified.count == 0) {
        assumption->scheme.quantified = next->instance.quantified;
    }
    if (assumption->scheme.quantified.count == 0 || !use->type) {
        return step;
    }
    step->scheme = assumption->scheme;
    return restate(b, "Inst", step, (Scheme){.type = use->type});
}

/*  Γ ⊢ e : τ    ᾱ not free in Γ
 *  ────────────────────────────  Gen
 *          Γ ⊢ e : ∀ᾱ.τ
 */
static Derivation *derive_generalised(Builder *b, Derivation *value, const Judgement *binding) {
    Scheme scheme = {.type = value->scheme.type};
    Types variables = type_variables(b->typing, scheme.type, b->proof->time);
    for (uint32_t i = 0; i < variables.count; i++) {
        if (pointer_map_get(&b->quantified, variables.items[i]) == binding) {
            VECTOR_PUSH(b->arena, scheme.quantified, variables.items[i]);
        }
    }
    return scheme.quantified.count > 0 ? restate(b, "Gen", value, scheme) : value;
}

static void bind_pattern(Builder *b, Derivation *step, const Judgement *part, bool binds) {
    guard_check(b->typing->guard);
    const Pattern *pattern = part->pattern;
    if (part == b->failed) {
        b->proof->failed = step;
    }
    for (uint32_t i = 0; i < part->premises.count; i++) {
        bool repeats_names = pattern->kind == PATTERN_OR && i > 0;
        bind_pattern(b, step, part->premises.items[i], binds && !repeats_names);
    }
    if (binds && part->type && (pattern->kind == PATTERN_VAR || pattern->kind == PATTERN_ALIAS)) {
        Name name = {pattern->alias.binder->name, NULL};
        Assumption *bound = assumption_new(b, name, (Scheme){.type = part->type});
        VECTOR_PUSH(b->arena, step->context, bound);
    }
}

/* A name or `_` fits any type, and the rules of the lectures have no premise for it. */
static bool goes_without_saying(const Judgement *premise) {
    const Pattern *pattern = premise->pattern;
    while (pattern && pattern->kind == PATTERN_ANNOTATED) {
        pattern = pattern->annotated.pattern;
    }
    bool is_plain = pattern && (pattern->kind == PATTERN_VAR || pattern->kind == PATTERN_ANY);
    return (is_plain && premise->type) || remarks_is_obvious(premise);
}

static int in_source_order(const void *left, const void *right) {
    uint32_t first = remarks_span((*(Derivation *const *)left)->subject).start;
    uint32_t second = remarks_span((*(Derivation *const *)right)->subject).start;
    return (first > second) - (first < second);
}

static void derive_premises(Builder *b, Derivation *step) {
    const Judgement *judgement = step->subject;
    Rule rule = judgement->rule;
    for (uint32_t i = 0; i < judgement->premises.count; i++) {
        const Judgement *part = judgement->premises.items[i];
        if (goes_without_saying(part)) {
            continue;
        }
        Derivation *premise = derive(b, part);
        bool is_matched = part->expr && i + 1 < judgement->premises.count &&
                          judgement->premises.items[i + 1]->pattern;
        if (is_matched && (rule == RULE_LET || rule == RULE_MATCH)) {
            premise = derive_generalised(b, premise, judgement);
        }
        VECTOR_PUSH(b->arena, step->premises, premise);
    }
    /* W types all the patterns first; a reader wants each beside its body. */
    bool has_cases = rule == RULE_MATCH || rule == RULE_FUNCTION || rule == RULE_TRY;
    if (has_cases && step->premises.count > 1) {
        qsort((void *)step->premises.items, step->premises.count, sizeof *step->premises.items,
              in_source_order);
    }
}

static Derivation *derive(Builder *b, const Judgement *judgement) {
    guard_check(b->typing->guard);
    bool inlined = remarks_is_inlined(judgement);
    Derivation *step = conclude(b, inlined ? "Inline" : rule_name(judgement->rule), judgement);
    if (judgement == b->failed) {
        b->proof->failed = step;
    }
    if (judgement->pattern) {
        bind_pattern(b, step, judgement, true);
        return step;
    }
    if ((judgement->local || judgement->value) && !inlined) {
        return derive_variable(b, step);
    }
    b->local_items += judgement->rule == RULE_LOCAL;
    derive_premises(b, step);
    b->local_items -= judgement->rule == RULE_LOCAL;
    gather_context(b, step);
    const LocalList *defined = judgement->item ? pointer_map_get(&b->generalised, judgement) : NULL;
    for (uint32_t i = 0; defined && i < defined->count; i++) {
        Assumption *assumption = assume_local(b, defined->items[i]);
        VECTOR_PUSH(b->arena, step->defined, assumption);
    }
    return step;
}

Proof *derivation_build(const Run *run) {
    Typing *typing = run->explainer->typing;
    const InferenceLog *record = &run->record;
    const TypeError *error = run->inferred.error;
    Proof *proof = ARENA_NEW(typing->scratch, Proof);
    *proof = (Proof){.run = run, .time = algebra_end(record)};
    Builder b = {.proof = proof, .typing = typing, .arena = typing->scratch, .record = record};
    b.failed = remarks_stopped_in(run);
    if (error && error->kind == TYPE_ERROR_EQUATION) {
        proof->time = error->time;
        b.failed = record->events.items[error->event].judgement;
    }
    for (uint32_t i = 0; i < record->events.count; i++) {
        if (record->events.items[i].kind == EVENT_GENERALISE) {
            note_generalisation(&b, &record->events.items[i]);
        }
    }
    for (uint32_t i = 0; i < record->roots.count; i++) {
        Derivation *root = derive(&b, record->roots.items[i]);
        VECTOR_PUSH(b.arena, proof->roots, root);
    }
    return proof;
}
