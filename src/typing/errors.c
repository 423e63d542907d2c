/* Raising type errors, and W's own wording of them. */
#include "inference.h"

#include "milner/syntax/printer.h"
#include "milner/typing/print.h"

#include <stdarg.h>
#include <stdio.h>

void infer_stop(Inference *w) {
    w->stopped = true;
    guard_fail(w->typing->guard, FAILURE_ERROR, "Type error");
}

void infer_report(Inference *w, TypeError error) {
    if (!w->result.error) {
        TypeError *first = ARENA_NEW(w->arena, TypeError);
        *first = error;
        first->expr = w->inside ? w->inside->expr : NULL;
        first->scope = w->scope;
        first->env = w->env;
        first->item = w->item;
        first->item_env = w->item_env;
        w->result.error = first;
    }
    w->result.error_count++;
    if (!w->options.keep_going) {
        infer_stop(w);
    }
}

const char *infer_name_text(Inference *w, Name name) {
    return name_to_string(w->arena, name, NOTATION_ML);
}

static bool is_applied(Name name) {
    while (name.symbol && name.module) {
        name = *name.module;
    }
    return !name.symbol;
}

void infer_report_unbound(Inference *w, Namespace space, Name name, Span span) {
    static const char *const NOUNS[] = {
        [SPACE_VALUE] = "value",
        [SPACE_TYPE] = "type constructor",
        [SPACE_CONSTRUCTOR] = "constructor",
        [SPACE_FIELD] = "record field",
        [SPACE_MODULE] = "module",
        [SPACE_MODULE_TYPE] = "module type",
    };
    while (name.module && !is_applied(name) &&
           !typing_find_module(w->typing, w->env, *name.module)) {
        space = SPACE_MODULE;
        name = *name.module;
    }
    const char *message =
        arena_format(w->arena, "Unbound %s %s", NOUNS[space], infer_name_text(w, name));
    const ModuleDecl *module =
        name.module ? typing_find_module(w->typing, w->env, *name.module) : NULL;
    if (module && module->result) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "The module %s is a functor, so it has no members until it is applied",
                     infer_name_text(w, *name.module));
    }
    if (is_applied(name)) {
        infer_refuse(w, TYPE_ERROR_OTHER, span, "%s", message);
    }
    infer_report(w, (TypeError){.kind = TYPE_ERROR_UNBOUND,
                                .location = {w->source, span},
                                .message = message,
                                .space = space,
                                .name = name});
}

void infer_refuse(Inference *w, TypeErrorKind kind, Span span, const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    infer_report(w, (TypeError){.kind = kind,
                                .location = {w->source, span},
                                .message = arena_copy_text(w->arena, message, strlen(message))});
    infer_stop(w);
}

void infer_exceed(Inference *w, const char *what, int limit, const char *unit) {
    Guard *guard = w->typing->guard;
    guard_fail(guard, FAILURE_LIMIT,
               arena_format(w->arena, "%s: the limit is %d %s", what, limit, unit));
}

static const char *equation_message(TypePrinter *printer, const TypeError *error, Span *span) {
    Arena *arena = printer->typing->scratch;
    Equation equation = error->equation;
    if (equation.why == WHY_APPLY) {
        Type *function = type_resolve_at(equation.left, error->time);
        if (function->kind != TYPE_VAR) {
            function = type_expand(printer->typing, function);
        }
        if (function->kind == TYPE_NAMED || function->kind == TYPE_TUPLE) {
            *span = error->expr->apply.function->span;
            return arena_format(arena,
                                "This expression has type %s. It is not a function, so it cannot "
                                "be applied to an argument.",
                                type_to_string(printer, equation.left));
        }
        if (function->kind == TYPE_VAR) {
            *span = error->expr->apply.function->span;
        } else {
            equation.left = equation.right->args[0];
            equation.right = function->args[0];
        }
    }
    const char *found = type_to_string(printer, equation.left);
    const char *wanted = type_to_string(printer, equation.right);
    return arena_format(arena, "This %s has type %s, but its place wants type %s.",
                        equation.expr ? "expression" : "pattern", found, wanted);
}

Diagnostic *type_error_diagnostic(Typing *typing, const TypeError *error, Notation notation) {
    Arena *arena = typing->scratch;
    Location location = error->location;
    if (error->kind != TYPE_ERROR_EQUATION) {
        Text message = {.arena = arena};
        text_add_name(&message, error->message, notation);
        Diagnostic *diagnostic =
            diagnostic_new(arena, SEVERITY_ERROR, location, "%s", text_string(&message));
        for (size_t i = 0; i < sizeof error->details / sizeof *error->details; i++) {
            if (error->details[i]) {
                Text detail = {.arena = arena};
                text_add_name(&detail, error->details[i], notation);
                diagnostic_note(arena, diagnostic, NOTE_TEXT, (Location){0}, "%s",
                                text_string(&detail));
            }
        }
        return diagnostic;
    }
    TypePrinter printer = {.typing = typing,
                           .env = error->env,
                           .notation = notation,
                           .in_the_past = true,
                           .time = error->time};
    const char *message = equation_message(&printer, error, &location.span);
    Diagnostic *diagnostic = diagnostic_new(arena, SEVERITY_ERROR, location, "%s", message);
    printer.in_the_past = false;
    const char *left = type_to_string(&printer, error->step.left);
    const char *right = type_to_string(&printer, error->step.right);
    if (error->step.rule == UNIFY_OCCURS) {
        diagnostic_note(arena, diagnostic, NOTE_TEXT, (Location){0},
                        "The type would be infinite: %s occurs inside %s.", left, right);
    } else if (error->step.depth > (error->equation.why == WHY_APPLY ? 1U : 0U)) {
        diagnostic_note(arena, diagnostic, NOTE_TEXT, (Location){0}, "%s clashes with %s.", left,
                        right);
    }
    return diagnostic;
}
