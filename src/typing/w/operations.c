/* The operations of algorithm W: a fresh variable, an instance, an equation. Each is logged. */
#include "../inference.h"

#include "milner/support/limits.h"
#include "milner/typing/print.h"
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

static void report_escape(Inference *w, TypeError error) {
    const Type *escaping = error.step.escaping;
    TypePrinter printer = {.typing = w->typing, .env = w->env};
    const char *name = escaping->rigid ? type_to_string(&printer, (Type *)escaping)
                                       : escaping->decl->data.name->text;
    error.kind = TYPE_ERROR_ESCAPE;
    error.message = arena_format(
        w->arena,
        escaping->rigid ? "This is less general than it is declared to be: %s must stand for any "
                          "type, but would escape its scope to be one with a type from outside."
        : escaping->decl->origin == ORIGIN_EXISTENTIAL
            ? "The type %s would escape its case. The constructor hides it, and it may be another "
              "type each time."
        : escaping->decl->origin == ORIGIN_LOCALLY_ABSTRACT
            ? "The type %s would escape its scope: it is known only inside the function that names "
              "it."
            : "The type %s would escape its scope: it is local to its module, so no value of it "
              "can leave here.",
        name);
    infer_report(w, error);
}

void solve(Inference *w, Equation equation, Span span, Refiner refine, void *state) {
    InferenceLog *log = w->options.log;
    TypeError error = {.kind = TYPE_ERROR_EQUATION,
                       .location = {w->source, span},
                       .equation = equation,
                       .time = typing_now(w->typing),
                       .event = log ? log->events.count : 0};
    if (log) {
        log_event(w->typing, log, EVENT_EQUATION)->equation = equation;
    }
    if (!unify_equation(w->typing, equation, log, &error.step, refine, state)) {
        (error.step.escaping ? report_escape : infer_report)(w, error);
    }
}

void equate(Inference *w, Why why, Type *left, Type *right, const Expr *subject) {
    solve(w, (Equation){why, left, right, .expr = subject}, subject->span, NULL, NULL);
}

void equate_pattern(Inference *w, Why why, Type *left, Type *right, const Pattern *subject) {
    solve(w, (Equation){why, left, right, .pattern = subject}, subject->span, NULL, NULL);
}

Type *leave_scope(Inference *w, Type *type, Span span) {
    TypeError error = {.location = {w->source, span}};
    if (!unify(w->typing, type_var(w->typing, w->level), type, NULL, &error.step)) {
        report_escape(w, error);
        return fresh(w);
    }
    return type_unfold_above(w->typing, type, w->level);
}

Judgement *judgement_enter(Inference *w, Rule rule) {
    return w->options.log ? log_enter(w->typing, w->options.log, rule, w->scope) : NULL;
}

Type *judgement_leave(Inference *w, Type *type) {
    return w->options.log ? log_leave(w->typing, w->options.log, type) : type;
}

void infer_protect(Inference *w, void (*body)(void *), void *argument) {
    Guard *guard = w->typing->guard;
    bool refined = w->typing->refined; /* a library module may be read in the middle of a case */
    w->typing->refined = false;
    Failure failure = guard_protect(guard, body, argument);
    gadt_retract(w, NULL);
    w->typing->refined = refined;
    scope_restore(w, NULL);
    if (w->options.log) {
        w->options.log->current = NULL;
    }
    if (failure != FAILURE_NONE && !w->stopped) {
        guard_rethrow(guard);
    }
}
