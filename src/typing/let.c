/* Definitions: the one place where types become schemes. */
#include "inference.h"

/* Hiding this many locals for an inlined definition counts as one subterm towards the limit. */
enum { HIDDEN_PER_TERM = 8 };

/* What LET_INLINE needs to infer a definition again. */
typedef struct Inlined {
    const Bindings *bindings;
    uint32_t index;
    const Local *scope;
    Env env;
} Inlined;

/* One binding once its value is typed. Its names are bound.locals[first..end). */
typedef struct {
    Type *type;
    Purity before, after;
    uint32_t first, end;
    GeneraliseMode mode;
} Typed;

GeneraliseMode infer_restrict(Inference *w, Type *type, Purity before, Purity after) {
    bool expansive = after.effects != before.effects;
    bool allocates = after.allocations != before.allocations;
    if (w->options.let_mode == LET_MONO) {
        type_lower(w->typing, type, w->level);
        return GENERALISE_MONO;
    }
    if (expansive && (allocates || !w->options.textbook)) {
        type_restrict(w->typing, type, w->level);
        return GENERALISE_RESTRICTED;
    }
    return GENERALISE_ALL;
}

/* FV(Γ): of the locals, and of the environment as far as `type` shares its variables. */
static Types context_variables(Inference *w, const Local *context, Type *type) {
    Types all = {0};
    walk_begin(w->typing);
    for (const Local *local = context; local; local = local->previous) {
        if (!local->inlined) {
            type_add_variables(w->typing, local->type, &all);
        }
    }
    uint32_t from_locals = all.count;
    type_add_variables(w->typing, type, &all);
    Types free = {0};
    for (uint32_t i = 0; i < all.count; i++) {
        Type *variable = all.items[i];
        if (i < from_locals ? variable->level != LEVEL_GENERIC : variable->kept) {
            VECTOR_PUSH(w->arena, free, variable);
        }
    }
    return free;
}

static void record_generalisation(Inference *w, Local *local, GeneraliseMode mode) {
    Types in_type = type_variables(w->typing, local->type, TIME_NOW);
    for (uint32_t i = 0; i < in_type.count && mode != GENERALISE_INLINE; i++) {
        if (in_type.items[i]->level == LEVEL_GENERIC) {
            VECTOR_PUSH(w->arena, local->quantified, in_type.items[i]);
        }
    }
    if (local->kind == LOCAL_MATCH && local->quantified.count == 0) {
        return;
    }
    Types in_context = context_variables(w, w->scope, local->type);
    Event *event = log_event(w->typing, w->options.log, EVENT_GENERALISE);
    event->general.mode = mode;
    event->general.local = local;
    event->general.in_type = in_type;
    event->general.in_context = in_context;
}

void infer_generalise(Inference *w, Local *local, GeneraliseMode mode) {
    local->polymorphic = type_generalise(w->typing, local->type, w->level);
    /* Where an abbreviation can rename a type, each use needs a copy of its own. */
    local->copied |= local->kind == LOCAL_LET && w->typing->has_abbreviations;
    if (w->options.log) {
        record_generalisation(w, local, mode);
    }
}

static Type *infer_plain_binding(Inference *w, const Binding *binding, PatternScope *bound) {
    if (binding->pattern->kind == PATTERN_ANNOTATED) {
        format_expect_written(w, binding->value, binding->pattern->annotated.type);
    }
    Type *type = infer(w, binding->value);
    if (binding->pattern->kind == PATTERN_ANY && w->current) {
        afterwards_note_statement(w, binding->value, type);
    }
    pattern_check_value(w, binding->pattern, binding->value, type, bound);
    matches_check_pattern(w, binding->pattern);
    return type;
}

static void infer_plain(Inference *w, const Bindings *bindings, Typed *typed, PatternScope *bound) {
    for (uint32_t i = 0; i < bindings->count; i++) {
        typed[i] = (Typed){.before = w->purity, .first = bound->locals.count};
        typed[i].type = infer_plain_binding(w, &bindings->items[i], bound);
        typed[i].after = w->purity;
        typed[i].end = bound->locals.count;
    }
}

static void require_variable(Inference *w, const Pattern *pattern) {
    const Pattern *inner = pattern;
    while (inner->kind == PATTERN_ANNOTATED) {
        inner = inner->annotated.pattern;
    }
    if (inner->kind != PATTERN_VAR) {
        infer_refuse(w, TYPE_ERROR_OTHER, pattern->span, "Only a name can follow `let rec`");
    }
}

/*  α fresh    Γ, f : α ⊢ e1 : τ1    τ1 = α    Γ, f : Gen(α, Γ) ⊢ e2 : τ2
 *  ─────────────────────────────────────────────────────────────────────  LetRec
 *                      Γ ⊢ let rec f = e1 in e2 : τ2
 *
 * Inside the definitions the names are monomorphic; `bound` gets new assumptions for after them.
 */
static void infer_recursive(Inference *w, const Bindings *bindings, Typed *typed,
                            PatternScope *bound) {
    const Local *outer = w->scope;
    PatternScope inside = {.kind = LOCAL_RECURSIVE};
    for (uint32_t i = 0; i < bindings->count; i++) {
        require_variable(w, bindings->items[i].pattern);
        typed[i] = (Typed){.first = i, .end = i + 1};
        typed[i].type = pattern_infer(w, bindings->items[i].pattern, &inside);
    }
    pattern_assume(w, &inside);
    uint32_t allocations = w->purity.allocations;
    for (uint32_t i = 0; i < bindings->count; i++) {
        typed[i].before = (Purity){w->purity.effects, allocations};
        infer_against(w, bindings->items[i].value, typed[i].type, WHY_RECURSION);
        typed[i].after = w->purity;
    }
    scope_restore(w, outer);
    for (uint32_t i = 0; i < bindings->count; i++) {
        typed[i].after.allocations = w->purity.allocations; /* any may call any other */
        const Local *self = inside.locals.items[i];
        Local *after = ARENA_NEW(w->arena, Local);
        *after = (Local){
            .kind = LOCAL_LET, .binder = self->binder, .span = self->span, .type = self->type};
        VECTOR_PUSH(w->arena, bound->locals, after);
    }
}

static Typed *infer_values(Inference *w, const Bindings *bindings, PatternScope *bound) {
    Typed *typed = ARENA_ARRAY(w->arena, Typed, bindings->count);
    (bindings->recursive ? infer_recursive : infer_plain)(w, bindings, typed, bound);
    return typed;
}

static const Inlined *plan_inlining(Inference *w, const Bindings *bindings, uint32_t index) {
    Inlined *inlined = ARENA_NEW(w->arena, Inlined);
    *inlined = (Inlined){bindings, index, w->scope, w->env};
    return inlined;
}

/* Every restriction comes before any generalisation, since recursive values share variables. */
static void generalise_all(Inference *w, const Bindings *bindings, Typed *typed,
                           const PatternScope *bound, bool may_inline) {
    bool restricted = false;
    for (uint32_t i = 0; i < bindings->count; i++) {
        typed[i].mode = infer_restrict(w, typed[i].type, typed[i].before, typed[i].after);
        restricted |= typed[i].mode == GENERALISE_RESTRICTED;
    }
    /* A restricted definition is not inlined: each copy would be typed as if it had state of its
     * own, but the program has one. */
    bool inlines = may_inline && w->options.let_mode == LET_INLINE && !restricted;
    for (uint32_t i = 0; i < bindings->count; i++) {
        for (uint32_t j = typed[i].first; j < typed[i].end; j++) {
            Local *local = bound->locals.items[j];
            local->allocates = typed[i].after.allocations != typed[i].before.allocations;
            local->inlined = inlines ? plan_inlining(w, bindings, i) : NULL;
            infer_generalise(w, local, inlines ? GENERALISE_INLINE : typed[i].mode);
        }
    }
}

Type *infer_bindings(Inference *w, const Bindings *bindings, bool may_inline) {
    PatternScope bound = {.kind = LOCAL_LET};
    w->level++;
    Typed *typed = infer_values(w, bindings, &bound);
    w->level--;
    generalise_all(w, bindings, typed, &bound, may_inline);
    for (uint32_t i = 0; i < bound.locals.count; i++) {
        scope_push(w, bound.locals.items[i]);
    }
    return typed[bindings->count - 1].type;
}

/* Polymorphism as inlining: the type of a use is the type of the definition, inferred again in the
 * Γ where it was written. */
Type *infer_inlined(Inference *w, const Local *local) {
    const Inlined *inlined = local->inlined;
    Bindings bindings = *inlined->bindings;
    if (!bindings.recursive) {
        bindings = (Bindings){.items = &bindings.items[inlined->index], .count = 1};
    }
    Locals hidden = scope_since(w, inlined->scope);
    Env env = w->env;
    Purity purity = w->purity;
    InferOptions options = w->options;

    scope_restore(w, inlined->scope);
    w->env = inlined->env;
    w->options.resolve = false;
    w->options.warnings = NULL;
    w->inlining++;
    w->inlined_terms += hidden.count / HIDDEN_PER_TERM;
    PatternScope bound = {.kind = LOCAL_LET};
    infer_values(w, &bindings, &bound);
    w->inlining--;

    w->options = options;
    w->purity = purity;
    w->env = env;
    for (uint32_t i = 0; i < hidden.count; i++) {
        scope_push(w, hidden.items[i]);
    }
    Type *type = local->type;
    for (uint32_t i = 0; i < bound.locals.count; i++) {
        type = bound.locals.items[i]->binder == local->binder ? bound.locals.items[i]->type : type;
    }
    return type_instantiate(w->typing, type, w->level);
}
