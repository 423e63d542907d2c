/* What has to wait until an item's types are final. */
#include "inference.h"

#include "milner/typing/print.h"

void afterwards_note_statement(Inference *w, Expr *expr, Type *type) {
    if (w->options.warnings && type_resolve(type) != w->typing->builtin_types[BUILTIN_UNIT]) {
        VECTOR_PUSH(w->arena, w->statements, ((Deferred){expr, type}));
    }
}

void afterwards_note_primitive(Inference *w, Expr *variable, Type *type) {
    if (variable->var.binder->primitive) {
        VECTOR_PUSH(w->arena, w->primitive_uses, ((Deferred){variable, type}));
    }
}

/* The application whose result a statement gives, or NULL. */
static const Expr *final_application(const Expr *expr) {
    for (;;) {
        switch (expr->kind) {
        case EXPR_APPLY:
        case EXPR_OPERATOR:
            return expr;
        case EXPR_LET:
            expr = expr->let.body;
            break;
        case EXPR_SEQUENCE:
            expr = expr->pair.right;
            break;
        case EXPR_IF:
            expr = expr->branch.then;
            break;
        case EXPR_MATCH:
            expr = expr->match.cases[0].body;
            break;
        case EXPR_TRY:
            expr = expr->match.subject;
            break;
        default:
            return NULL;
        }
    }
}

static void warn_if_partial(Inference *w, Deferred statement) {
    Type *type = type_expand(w->typing, statement.type);
    const Expr *application = type->kind == TYPE_ARROW ? final_application(statement.expr) : NULL;
    if (application) {
        TypePrinter printer = {.typing = w->typing, .env = w->env};
        Diagnostic *warning = diagnostic_new(
            w->arena, SEVERITY_WARNING, (Location){w->source, application->span},
            "This partial application is discarded, so the function never runs: it still waits "
            "for an argument of type %s.",
            type_to_string(&printer, type->args[0]));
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

void afterwards_run(Inference *w) {
    for (uint32_t i = 0; i < w->statements.count; i++) {
        warn_if_partial(w, w->statements.items[i]);
    }
    for (uint32_t i = 0; i < w->primitive_uses.count; i++) {
        Deferred use = w->primitive_uses.items[i];
        use.expr->var.operand = classify_operand(w->typing, use.type);
    }
}
