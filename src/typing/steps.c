/* The steps of algorithm W: a fresh variable, an instance, an equation. Each goes on the record. */
#include "inference.h"

#include "milner/support/limits.h"
#include "milner/typing/unify.h"

/* Smaller instances cost no more than a constant times the size of the program. */
enum { LARGE_INSTANCE = 1000 };

Type *infer_fresh(Inference *w) {
    Type *variable = type_var(w->typing, w->level);
    if (w->options.log) {
        log_event(w->typing, w->options.log, EVENT_FRESH)->fresh = variable;
    }
    return variable;
}

/* The types of OCaml's library are written out, so their parts share nothing but variables: the
 * result of `@` does not take the name of an abbreviation from its operand. */
Type *infer_instance(Inference *w, Symbol *name, Type *scheme, bool from_library) {
    Instantiation instantiation = instantiation_begin(w->typing, w->level);
    instantiation.as_tree = from_library && w->typing->has_abbreviations;
    instantiation.listing = w->options.log != NULL;
    Type *type = instantiation_copy(&instantiation, scheme);
    infer_note_instance(w, &instantiation, name, scheme, type);
    return type;
}

void infer_note_instance(Inference *w, const Instantiation *instantiation, Symbol *name,
                         Type *scheme, Type *type) {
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

void infer_equate(Inference *w, Equation equation) {
    InferenceLog *record = w->options.log;
    uint32_t event = 0;
    if (record) {
        event = record->events.count;
        log_event(w->typing, record, EVENT_EQUATION)->equation = equation;
    }
    Time before = typing_now(w->typing);
    UnifyStep step;
    if (!unify_equation(w->typing, equation, record, &step)) {
        Span span = equation.expr ? equation.expr->span : equation.pattern->span;
        infer_report(w, (TypeError){.kind = TYPE_ERROR_EQUATION,
                                    .location = {w->source, span},
                                    .equation = equation,
                                    .step = step,
                                    .time = before,
                                    .event = event});
    }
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
