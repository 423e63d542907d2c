/* Checks beside W's rules: on an expression once it is typed, and on an item once its types are
 * final. */
#include "../ocaml/plain.h"

#include "milner/typing/print.h"

void checks_statement(Inference *w, Expr *expr, Type *type) {
    if (w->options.warnings && !type_is_builtin(w->typing, type, BUILTIN_UNIT)) {
        VECTOR_PUSH(w->arena, w->statements, ((TypedExpr){expr, type}));
    }
}

void checks_ignored(Inference *w, Expr *expr, Type *type) {
    if (w->options.warnings) {
        VECTOR_PUSH(w->arena, w->ignored, ((TypedExpr){expr, type}));
    }
}

static bool is_inline_record(Type *type) {
    type = type ? type_resolve(type) : NULL;
    return type && type->kind == TYPE_NAMED && type->decl->is_inline_record;
}

/* The record of `C of { … }` may be read, written, copied or put back under its constructor. */
static bool may_name_inline_record(const Enclosing *place) {
    const Expr *outer = place->outer ? place->outer->expr : NULL;
    if (outer && outer->kind == EXPR_RECORD && outer->record.base == place->expr) {
        return place->outer->outer && place->outer->outer->expr->kind == EXPR_CONSTRUCT;
    }
    return outer && ((outer->kind == EXPR_CONSTRUCT && is_inline_record(place->expected)) ||
                     outer->kind == EXPR_FIELD ||
                     (outer->kind == EXPR_SET_FIELD && outer->field.record == place->expr));
}

static void check_variable(Inference *w, Expr *variable, Type *type) {
    if (is_inline_record(type) && !may_name_inline_record(w->inside)) {
        infer_refuse(w, TYPE_ERROR_OTHER, variable->span,
                     "This inline record cannot leave its constructor: use its fields instead");
    }
    const Binder *binder = w->options.resolve ? variable->var.binder : NULL;
    if (!binder || !binder->primitive) {
        return;
    }
    VECTOR_PUSH(w->arena, w->primitive_uses, ((TypedExpr){variable, type}));
    const Expr *call = w->inside->outer ? w->inside->outer->expr : NULL;
    if (call && applies_primitive(w, call, "%ignore") && call->apply.function == variable) {
        checks_ignored(w, call->apply.argument, type_resolve(type)->args[0]);
    }
}

void checks_after(Inference *w, Expr *expr, Type *type) {
    if (expr->flags & EXPR_MASKED) {
        return;
    }
    if (expr->kind == EXPR_VAR) {
        check_variable(w, expr, type);
    } else if (expr->kind == EXPR_LET) {
        recursion_check(w, &expr->let.bindings);
    } else if (expr->kind == EXPR_REFUTED && w->options.resolve) {
        expr->plain = plain_new(w, EXPR_ASSERT, expr->span);
        expr->plain->asserted = plain_new(w, EXPR_CONSTANT, expr->span);
        expr->plain->asserted->constant.kind = CONSTANT_BOOL;
    } else if (expr->kind == EXPR_ARRAY) {
        w->allocations++;
        pointer_map_put(w->arena, &w->array_elements, expr, type->args[0]);
    }
}

/* The subterm whose value an expression has, or the first of several. */
static const Expr *final_part(const Expr *expr) {
    for (const Expr *part = expr; part;) {
        expr = part;
        part = expr->kind == EXPR_LET        ? expr->let.body
               : expr->kind == EXPR_SEQUENCE ? expr->pair.right
               : expr->kind == EXPR_IF       ? expr->branch.then
               : expr->kind == EXPR_MATCH    ? expr->match.cases[0].body
               : expr->kind == EXPR_TRY      ? expr->match.subject
                                             : NULL;
    }
    return expr;
}

static void warn_if_dropped(Inference *w, TypedExpr dropped, bool on_purpose) {
    Type *type = type_expand(w->typing, dropped.type);
    const Expr *final = final_part(dropped.expr);
    TypePrinter printer = {.typing = w->typing, .env = w->env};
    Diagnostic *warning = NULL;
    if (type->kind == TYPE_ARROW && (final->kind == EXPR_APPLY || final->kind == EXPR_OPERATOR)) {
        warning = diagnostic_new(
            w->arena, SEVERITY_WARNING, (Location){w->source, final->span},
            "This partial application is discarded, so the function never runs: it still waits "
            "for an argument of type %s.",
            type_to_string(&printer, type->args[0]));
    } else if (!on_purpose && type->kind != TYPE_VAR &&
               !type_is_builtin(w->typing, type, BUILTIN_UNIT) &&
               type_own_level(type) <= LEVEL_WEAK) {
        warning =
            diagnostic_new(w->arena, SEVERITY_WARNING, (Location){w->source, dropped.expr->span},
                           "This value of type %s is computed and then dropped: it is not the "
                           "result. If that is meant, pass it to `ignore`.",
                           type_to_string(&printer, dropped.type));
    }
    if (warning) {
        VECTOR_PUSH(w->arena, *w->options.warnings, warning);
    }
}

static OperandClass classify_operand(Typing *typing, Type *function) {
    function = type_resolve(function);
    const Type *type = function->kind == TYPE_ARROW ? type_expand(typing, function->args[0]) : NULL;
    if (!type || type->kind != TYPE_NAMED) {
        return OPERAND_UNKNOWN;
    }
    static const OperandClass CLASSES[BUILTIN_COUNT] = {
        [BUILTIN_INT] = OPERAND_INT,        [BUILTIN_FLOAT] = OPERAND_FLOAT,
        [BUILTIN_STRING] = OPERAND_STRING,  [BUILTIN_CHAR] = OPERAND_IMMEDIATE,
        [BUILTIN_BOOL] = OPERAND_IMMEDIATE, [BUILTIN_UNIT] = OPERAND_IMMEDIATE,
    };
    for (int builtin = 0; builtin < BUILTIN_COUNT; builtin++) {
        if (type->decl == typing->builtins[builtin]) {
            return CLASSES[builtin];
        }
    }
    const DataInfo *data = &type->decl->data;
    return data->constant_count > 0 && data->constant_count == data->constructor_count
               ? OPERAND_IMMEDIATE
               : OPERAND_UNKNOWN;
}

void checks_finish(Inference *w) {
    for (uint32_t i = 0; i < w->statements.count; i++) {
        warn_if_dropped(w, w->statements.items[i], false);
    }
    for (uint32_t i = 0; i < w->ignored.count; i++) {
        warn_if_dropped(w, w->ignored.items[i], true);
    }
    for (uint32_t i = 0; i < w->primitive_uses.count; i++) {
        TypedExpr use = w->primitive_uses.items[i];
        use.expr->var.operand = classify_operand(w->typing, use.type);
    }
}
