#include "context.h"

#include "../displays/formula.h"
#include "../displays/log_query.h"

typedef VECTOR(Assumption *) Assumptions;

const Pretty *scheme_text(Display *display, Scheme scheme) {
    return formula_scheme(display, scheme.quantified, scheme.type, scheme.time);
}

/* ---- Assumptions ---- */

Assumption *assumption_new(Contexts *contexts, Name name, Scheme scheme) {
    Display *display = contexts->display;
    Assumption *assumption = ARENA_NEW(display->arena, Assumption);
    assumption->name = name_to_string(display->arena, name, display->explainer->notation);
    assumption->scheme = scheme;
    return assumption;
}

/* Variables are named in the order in which they are written, so the text is made on demand. */
const Pretty *assumption_text(Contexts *contexts, Assumption *assumption) {
    if (!assumption->text) {
        assumption->text = formula_typed(contexts->display, assumption->name,
                                         scheme_text(contexts->display, assumption->scheme));
    }
    return assumption->text;
}

Assumption *assumption_of_local(Contexts *contexts, const Local *local) {
    Assumption *assumption = pointer_map_get(&contexts->assumptions, local);
    if (!assumption) {
        assumption = assumption_new(contexts, (Name){local->binder->name, NULL},
                                    (Scheme){local->quantified, local->type, contexts->time});
        pointer_map_put(contexts->display->arena, &contexts->assumptions, local, assumption);
    }
    return assumption;
}

const Assumption *assumption_use(Contexts *contexts, const Judgement *variable) {
    Assumption *assumption = variable->local ? assumption_of_local(contexts, variable->local)
                                             : pointer_map_get(&contexts->assumptions, variable);
    assumption->used_at = ++contexts->uses;
    return assumption;
}

/* ---- Contexts ---- */

Context *context_extend(Contexts *contexts, Context *context, Assumption *assumption) {
    Arena *arena = contexts->display->arena;
    PointerMap *extensions = context ? &context->extensions : &contexts->extensions;
    Context *extended = pointer_map_get(extensions, assumption);
    if (!extended) {
        extended = ARENA_NEW(arena, Context);
        *extended =
            (Context){{context ? &context->shown : NULL, assumption_text(contexts, assumption),
                       contexts->tree->contexts.count},
                      assumption,
                      context,
                      context ? context->scope : NULL};
        VECTOR_PUSH(arena, contexts->tree->contexts, &extended->shown);
        pointer_map_put(arena, extensions, assumption, extended);
    }
    return extended;
}

/* An inlined name has no type of its own, so it is no assumption. */
static const Local *skip_inlined(const Local *local) {
    while (local && local->inlined) {
        local = local->previous;
    }
    return local;
}

Context *context_of(Contexts *contexts, const Judgement *judgement, Context *below) {
    Arena *arena = contexts->display->arena;
    Context *context = below;
    const Judgement *parent = judgement->parent;
    if (parent && judgement_is_inlined(parent)) { /* back to where the name is defined */
        const Local *scope = skip_inlined(parent->local);
        while (context && context->scope && context->scope != scope) {
            context = context->outer;
        }
    }
    const Assumptions *imports = pointer_map_get(&contexts->imports, judgement);
    for (uint32_t i = 0; imports && i < imports->count; i++) {
        context = context_extend(contexts, context, imports->items[i]);
    }
    VECTOR(const Local *) added = {0};
    for (const Local *local = skip_inlined(judgement->scope);
         local && local != (context ? context->scope : NULL);
         local = skip_inlined(local->previous)) {
        VECTOR_PUSH(arena, added, local);
    }
    while (added.count > 0) {
        const Local *local = added.items[--added.count];
        context = context_extend(contexts, context, assumption_of_local(contexts, local));
        context->scope = local;
    }
    return context;
}

Context *context_learn(Contexts *contexts, Context *context, const Judgement *pattern) {
    Display *display = contexts->display;
    guard_check(display->typing->guard);
    for (uint32_t i = 0; i + 1 < pattern->learnt.count; i += 2) {
        Type **pair = &pattern->learnt.items[i];
        Assumption *equation = pointer_map_get(&contexts->assumptions, pair);
        if (!equation) {
            equation = ARENA_NEW(display->arena, Assumption);
            equation->text = pretty_as(display->arena, ROLE_MATH, "%p ~ %p",
                                       formula_type(display, pair[0], contexts->time),
                                       formula_type(display, pair[1], contexts->time));
            equation->used_at = UINT32_MAX;
            pointer_map_put(display->arena, &contexts->assumptions, pair, equation);
        }
        context = context_extend(contexts, context, equation);
    }
    for (uint32_t i = 0; i < pattern->premises.count; i++) {
        context = context_learn(contexts, context, pattern->premises.items[i]);
    }
    return context;
}

Context *context_trim(Contexts *contexts, Context *context, uint32_t since) {
    Assumptions used = {0};
    for (; context; context = context->outer) {
        if (context->last->used_at > since) {
            VECTOR_PUSH(contexts->display->arena, used, context->last);
        }
    }
    while (used.count > 0) {
        context = context_extend(contexts, context, used.items[--used.count]);
    }
    return context;
}

/* ---- What the log says of the names ---- */

static Scheme scheme_of_value(const Contexts *contexts, const ValueDecl *value) {
    Scheme scheme = {.type = value->scheme, .time = contexts->time};
    Types variables = type_variables(contexts->display->typing, value->scheme, contexts->time);
    for (uint32_t i = 0; i < variables.count; i++) {
        if (variables.items[i]->level == LEVEL_GENERIC) {
            VECTOR_PUSH(contexts->display->arena, scheme.quantified, variables.items[i]);
        }
    }
    return scheme;
}

/* A value that the subject itself brings into scope is assumed in a premise of the outermost
 * `let open` or the like round its use; or with none, in the definition of a module that uses it. */
static Assumptions *imports_round(Contexts *contexts, const Judgement *use) {
    const Judgement *owner = NULL;
    for (; use->parent; use = use->parent) {
        owner = use->parent->rule == RULE_LOCAL ? use : owner;
    }
    owner = owner ? owner : use;
    Assumptions *imports = pointer_map_get(&contexts->imports, owner);
    if (!imports) {
        imports = ARENA_NEW(contexts->display->arena, Assumptions);
        pointer_map_put(contexts->display->arena, &contexts->imports, owner, imports);
    }
    return imports;
}

static void note_value(Contexts *contexts, const Judgement *use, Assumptions *environment) {
    Display *display = contexts->display;
    Name name = use->expr->var.name;
    const Entry *entry = typing_find(display->typing, display->explainer->env, SPACE_VALUE, name);
    Assumptions *list =
        entry && entry_value(entry) == use->value ? environment : imports_round(contexts, use);
    Assumption *assumption = assumption_new(contexts, name, scheme_of_value(contexts, use->value));
    uint32_t i = 0;
    while (i < list->count && (list->items[i]->scheme.type != assumption->scheme.type ||
                               strcmp(list->items[i]->name, assumption->name) != 0)) {
        i++;
    }
    if (i == list->count) {
        VECTOR_PUSH(display->arena, *list, assumption);
    }
    pointer_map_put(display->arena, &contexts->assumptions, use, list->items[i]);
}

Contexts contexts_new(Display *display, ProofTree *tree, const InferenceLog *log, Time time) {
    Contexts contexts = {display, tree, time};
    Assumptions environment = {0};
    for (uint32_t i = 0; i < log->events.count; i++) {
        guard_check(display->typing->guard);
        const Event *event = &log->events.items[i];
        const Judgement *use = event->judgement;
        if (event->kind == EVENT_ENTER && use->value && !judgement_is_obvious(use)) {
            note_value(&contexts, use, &environment);
        } else if (event->kind == EVENT_GENERALISE && time == TIME_START &&
                   event->general.local->quantified.count > 0) {
            assumption_of_local(&contexts, event->general.local)->scheme.time = event->time;
        } else if (event->kind == EVENT_INSTANTIATE && use && use->local &&
                   use->local->quantified.count == 0) {
            /* The name after `as` can be polymorphic with no Gen of its own. */
            assumption_of_local(&contexts, use->local)->scheme.quantified =
                event->instance.quantified;
        }
    }
    for (uint32_t i = 0; i < environment.count; i++) {
        contexts.environment =
            context_extend(&contexts, contexts.environment, environment.items[i]);
    }
    return contexts;
}
