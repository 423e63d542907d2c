/* The operations of algorithm W: a fresh variable, an instance, an equation. Each is logged. */
#include "../inference.h"

#include "milner/support/limits.h"
#include "milner/typing/unify.h"

/* Smaller instances cost no more than a constant times the size of the program. */
enum { LARGE_INSTANCE = 1000 };

Type *fresh(Inference *w) {
    Type *variable = type_var(w->typing, w->level);
    if (w->options.log) {
        log_event(w->typing, w->options.log, EVENT_FRESH)->fresh = variable;
    }
    return variable;
}

Instantiation instance_begin(Inference *w) {
    Instantiation instantiation = instantiation_begin(w->typing, w->level);
    instantiation.listing = w->options.log != NULL;
    return instantiation;
}

void instance_end(Inference *w, const Instantiation *instantiation, Symbol *name, Type *scheme,
                  Type *type) {
    if (instantiation->copied > LARGE_INSTANCE) {
        w->copied += instantiation->copied;
        if (w->copied > LIMIT_TYPE_NODES) {
            infer_exceed(w, "The types in this phrase are too large", LIMIT_TYPE_NODES, "nodes");
        }
    }
    if (instantiation->fresh.count > 0) {
        Event *event = log_event(w->typing, w->options.log, EVENT_INSTANTIATE);
        event->instance.name = name;
        event->instance.scheme = scheme;
        event->instance.type = type;
        event->instance.quantified = instantiation->quantified;
        event->instance.fresh = instantiation->fresh;
    }
}

/* A type with nothing quantified is its own instance, and stays the node that it was. */
Type *instantiate(Inference *w, Symbol *name, Type *scheme) {
    if (type_resolve(scheme)->level != LEVEL_GENERIC) {
        return scheme;
    }
    Instantiation instantiation = instance_begin(w);
    Type *type = instantiation_copy(&instantiation, scheme);
    instance_end(w, &instantiation, name, scheme, type);
    return type;
}

static void solve(Inference *w, Equation equation, Span span) {
    InferenceLog *log = w->options.log;
    TypeError error = {.kind = TYPE_ERROR_EQUATION,
                       .location = {w->source, span},
                       .equation = equation,
                       .time = typing_now(w->typing),
                       .event = log ? log->events.count : 0};
    if (log) {
        log_event(w->typing, log, EVENT_EQUATION)->equation = equation;
    }
    if (!unify_equation(w->typing, equation, log, &error.step)) {
        infer_report(w, error);
    }
}

void equate(Inference *w, Why why, Type *left, Type *right, const Expr *subject) {
    solve(w, (Equation){why, left, right, .expr = subject}, subject->span);
}

void equate_pattern(Inference *w, Why why, Type *left, Type *right, const Pattern *subject) {
    solve(w, (Equation){why, left, right, .pattern = subject}, subject->span);
}

Judgement *judgement_enter(Inference *w, Rule rule) {
    return w->options.log ? log_enter(w->typing, w->options.log, rule, w->scope) : NULL;
}

Type *judgement_leave(Inference *w, Type *type) {
    return w->options.log ? log_leave(w->typing, w->options.log, type) : type;
}

void infer_protect(Inference *w, void (*body)(void *), void *argument) {
    Guard *guard = w->typing->guard;
    Failure failure = guard_protect(guard, body, argument);
    scope_restore(w, NULL);
    if (w->options.log) {
        w->options.log->current = NULL;
    }
    if (failure != FAILURE_NONE && !w->stopped) {
        guard_rethrow(guard);
    }
}
