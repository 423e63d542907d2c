/* Definitions: the one place where types become schemes. */
#include "../inference.h"

/* Hiding this many locals for an inlined definition counts as one subterm towards the limit. */
enum { HIDDEN_PER_TERM = 8 };

/* One binding once its value is typed. It defines names[first..end). */
typedef struct {
    Type *type;
    bool allocates;
    uint32_t first, end;
} Definition;

struct Definitions {
    const Bindings *bindings;
    Definition *each;
    PatternScope names;
};

/* What LET_INLINE needs to infer a definition again. */
typedef struct Inlined {
    const Bindings *bindings;
    uint32_t index;
    const Local *scope;
    Env env;
} Inlined;

/* ---- Typing the values ---- */

static bool declares_scheme(const Pattern *pattern) {
    return pattern->kind == PATTERN_ANNOTATED && pattern->annotated.type->kind == TYPE_EXPR_FORALL;
}

/* Gen will quantify its variables again, under the names that they were declared with. */
static Type *declared_instance(Inference *w, Type *scheme) {
    Instantiation instantiation = instantiation_begin(w->typing, w->level);
    instantiation.listing = true;
    Type *type = instantiation_copy(&instantiation, scheme);
    for (uint32_t i = 0; i < instantiation.fresh.count; i++) {
        instantiation.fresh.items[i]->name = instantiation.quantified.items[i]->name;
    }
    return type;
}

static void infer_plain(Inference *w, const Binding *binding, Definition *definition,
                        PatternScope *names) {
    uint32_t allocations = w->allocations;
    definition->first = names->locals.count;
    if (declares_scheme(binding->pattern)) {
        Polytype scheme = written_polytype(w, binding->pattern->annotated.type);
        infer_polymorphic(w, binding->value, scheme, WHY_ANNOTATION);
        definition->type = declared_instance(w, scheme.type);
        pattern_declare(w, binding->pattern, definition->type, names);
    } else {
        definition->type = infer(w, binding->value, expected_of_pattern(w, binding->pattern));
        pattern_check_value(w, binding->pattern, binding->value, definition->type, names);
    }
    definition->end = names->locals.count;
    definition->allocates = w->allocations != allocations;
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
 * Inside the definitions the names are monomorphic, unless they are declared with a scheme. After
 * them they get new assumptions.
 */
static void infer_recursive(Inference *w, Definitions *definitions) {
    const Bindings *bindings = definitions->bindings;
    const Local *outer = w->scope;
    uint32_t allocations = w->allocations;
    PatternScope inside = {.kind = LOCAL_RECURSIVE};
    Polytype *types = ARENA_ARRAY(w->arena, Polytype, bindings->count);
    for (uint32_t i = 0; i < bindings->count; i++) {
        const Binding *binding = &bindings->items[i];
        require_variable(w, binding->pattern);
        if (declares_scheme(binding->pattern)) {
            types[i] = written_polytype(w, binding->pattern->annotated.type);
            pattern_declare(w, binding->pattern, types[i].type, &inside);
        } else {
            types[i].type = pattern_infer(w, binding->pattern,
                                          expected_of_function(w, binding->value), &inside);
            labels_announce(w, binding->value, types[i].type);
        }
    }
    pattern_assume(w, &inside);
    for (uint32_t i = 0; i < bindings->count; i++) {
        if (types[i].quantified.count > 0) {
            infer_polymorphic(w, bindings->items[i].value, types[i], WHY_ANNOTATION);
        } else {
            infer_against(w, bindings->items[i].value, types[i].type, WHY_RECURSION);
        }
    }
    scope_restore(w, outer);
    for (uint32_t i = 0; i < bindings->count; i++) {
        const Local *self = inside.locals.items[i];
        Type *type = self->polymorphic ? declared_instance(w, self->type) : self->type;
        /* Any of them may call any other, so if one allocates, all do. */
        definitions->each[i] = (Definition){type, w->allocations != allocations, i, i + 1};
        Local *after = ARENA_NEW(w->arena, Local);
        *after =
            (Local){.kind = LOCAL_LET, .binder = self->binder, .span = self->span, .type = type};
        VECTOR_PUSH(w->arena, definitions->names.locals, after);
    }
}

static bool is_let_expression(const Inference *w) {
    return w->inside && w->inside->expr->kind == EXPR_LET;
}

Definitions *infer_definitions(Inference *w, const Bindings *bindings) {
    Definitions *definitions = ARENA_NEW(w->arena, Definitions);
    *definitions = (Definitions){
        bindings, ARENA_ARRAY(w->arena, Definition, bindings->count), {.kind = LOCAL_LET}};
    if (bindings->recursive) {
        infer_recursive(w, definitions);
    }
    for (uint32_t i = 0; i < bindings->count && !bindings->recursive; i++) {
        infer_plain(w, &bindings->items[i], &definitions->each[i], &definitions->names);
        if (definitions->names.refines && (bindings->count > 1 || !is_let_expression(w))) {
            infer_refuse(w, TYPE_ERROR_OTHER, bindings->items[i].pattern->span,
                         "The pattern of a GADT needs a scope for what it reveals: use `match`, or "
                         "a `let … in` of its own");
        }
    }
    return definitions;
}

Type *definitions_last_type(const Definitions *definitions) {
    return definitions->each[definitions->bindings->count - 1].type;
}

/* ---- Gen ---- */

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

static void log_generalisation(Inference *w, Local *local, GeneraliseMode mode) {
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

/* Gen(τ, Γ) quantifies the variables of τ that are not free in Γ: those above Γ's level. */
void generalise_name(Inference *w, Local *local, GeneraliseMode mode) {
    if (local->kind == LOCAL_LET) {
        type_settle_names(w->typing, local->type, w->level);
    }
    local->polymorphic = type_generalise(w->typing, local->type, w->level);
    if (w->options.log) {
        log_generalisation(w, local, mode);
    }
}

static const Inlined *plan_inlining(Inference *w, const Bindings *bindings, uint32_t index) {
    Inlined *inlined = ARENA_NEW(w->arena, Inlined);
    *inlined = (Inlined){bindings, index, w->scope, w->env};
    return inlined;
}

/* Every restriction comes before any generalisation, since recursive values share variables. */
Locals generalise(Inference *w, const Definitions *definitions) {
    const Bindings *bindings = definitions->bindings;
    GeneraliseMode *modes = ARENA_ARRAY(w->arena, GeneraliseMode, bindings->count);
    /* The environment holds schemes, so an item is not inlined. Nor is a restricted definition:
     * each copy would be typed as if it had state of its own, but the program has one. */
    bool inlines =
        w->options.let_mode == LET_INLINE && is_let_expression(w) && !definitions->names.refines;
    for (uint32_t i = 0; i < bindings->count; i++) {
        const Definition *definition = &definitions->each[i];
        modes[i] =
            purity_restrict(w, bindings->items[i].value, definition->type, definition->allocates);
        if (definitions->names.refines) {
            type_lower(w->typing, definition->type, w->level);
        }
        inlines &= modes[i] != GENERALISE_RESTRICTED;
    }
    for (uint32_t i = 0; i < bindings->count; i++) {
        for (uint32_t j = definitions->each[i].first; j < definitions->each[i].end; j++) {
            Local *local = definitions->names.locals.items[j];
            local->allocates |= definitions->each[i].allocates;
            local->inlined = inlines ? plan_inlining(w, bindings, i) : NULL;
            generalise_name(w, local, inlines ? GENERALISE_INLINE : modes[i]);
        }
    }
    gadt_resume(w, &definitions->names);
    return definitions->names.locals;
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
    bool resolve = w->options.resolve;
    Diagnostics *warnings = w->options.warnings;

    scope_restore(w, inlined->scope);
    w->env = inlined->env;
    w->options.resolve = false;
    w->options.warnings = NULL;
    w->inlining++;
    w->inlined_terms += hidden.count / HIDDEN_PER_TERM;
    Locals names = infer_definitions(w, &bindings)->names.locals;
    w->inlining--;

    w->options.resolve = resolve;
    w->options.warnings = warnings;
    w->env = env;
    assume(w, hidden);
    Type *type = local->type;
    for (uint32_t i = 0; i < names.count; i++) {
        type = names.items[i]->binder == local->binder ? names.items[i]->type : type;
    }
    return type_instantiate(w->typing, type, w->level);
}
