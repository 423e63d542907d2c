/* The expected type. OCaml carries what it knows of a type down into an expression, and uses that
 * to tell a format from a string, and one constructor or field from another of its name. W finds
 * types from the inside out. So what a later equation will say travels ahead of it as a hint, which
 * binds nothing: a variable's `hint` says what it is going to be. */
#include "../inference.h"

#include "milner/typing/unify.h"

/* A variable that takes part in no equation. */
static Type *unknown(Inference *w) {
    return type_var(w->typing, w->level);
}

void expect(Inference *w, Type *type, Type *expected) {
    if (!expected) {
        return;
    }
    type_hint(w->typing, type, expected);
    VECTOR_PUSH(w->arena, w->expectations,
                ((Expectation){type, expected, w->inside ? w->inside->expr : NULL}));
    if (w->equations) {
        expected_enforce(w);
    }
}

static bool is_quantified(Inference *w, Type *type) {
    Types variables = type_variables(w->typing, type, TIME_NOW);
    bool found = false;
    for (uint32_t i = 0; i < variables.count; i++) {
        found |= variables.items[i]->level == LEVEL_GENERIC;
    }
    return found;
}

/* One that fails is left for the equation that it stood for to report. */
void expected_enforce(Inference *w) {
    for (uint32_t i = 0; i < w->expectations.count; i++) {
        Expectation *each = &w->expectations.items[i];
        if (each->type && !is_quantified(w, each->type) && !is_quantified(w, each->expected)) {
            TypingMark mark = typing_mark(w->typing);
            bool holds = unify(w->typing, each->type, each->expected, NULL, NULL);
            bool is_shown = w->options.log && each->expr;
            if (!holds || is_shown) {
                typing_rollback(w->typing, mark);
            }
            if (holds && is_shown) {
                equate(w, WHY_ANNOTATION, each->type, each->expected, each->expr);
            }
        }
        each->type = NULL;
    }
}

Type *expected_head(Inference *w, Type *expected) {
    expected = expected ? type_hinted_head(w->typing, expected) : NULL;
    return expected && expected->kind != TYPE_VAR ? expected : NULL;
}

Type *expected_argument(Inference *w, Type *function) {
    const Type *arrow = expected_head(w, function);
    return arrow && arrow->kind == TYPE_ARROW ? arrow->args[0] : NULL;
}

/* A recursive function learns in this way what its own parameters and result are. */
Type *expected_result(Inference *w, Type *function, Type *parameter) {
    if (function && !expected_head(w, function)) {
        expect(w, function, type_arrow(w->typing, parameter, unknown(w)));
    }
    const Type *arrow = expected_head(w, function);
    return arrow && arrow->kind == TYPE_ARROW ? arrow->args[1] : NULL;
}

Type *expected_component(Inference *w, Type *tuple, uint32_t index, uint32_t count) {
    tuple = expected_head(w, tuple);
    return tuple && tuple->kind == TYPE_TUPLE && tuple->arity == count ? tuple->args[index] : NULL;
}

Type *expected_element(Inference *w, Type *collection) {
    collection = expected_head(w, collection);
    return collection && collection->kind == TYPE_NAMED && collection->arity == 1
               ? collection->args[0]
               : NULL;
}

static Type *expected_of_variable(Inference *w, Name name) {
    const Local *local = name.module ? NULL : scope_find(w, name.symbol);
    const Entry *entry = local ? NULL : typing_find(w->typing, w->env, SPACE_VALUE, name);
    Type *scheme = local ? local->type : entry ? entry_value(entry)->scheme : NULL;
    return scheme ? type_instantiate(w->typing, scheme, w->level) : NULL;
}

static Type *expected_of_field(Inference *w, const Expr *expr) {
    const TypeDecl *record = expected_data(w, expected_of_expr(w, expr->field.record));
    const Name *name = &expr->field.field->name;
    const FieldDecl *field = record ? find_field(&record->data, name->symbol, 0) : NULL;
    return field ? type_instantiate(w->typing, field->type, w->level) : NULL;
}

/* The arrows of a function that ends in an annotation. Its body's names are not in scope yet. */
Type *expected_of_function(Inference *w, const Expr *expr) {
    guard_check(w->typing->guard);
    if (expr->flags & EXPR_MASKED) {
        return NULL;
    }
    if (expr->kind == EXPR_ANNOTATED) {
        return written_hint(w, expr->annotated.type);
    }
    Type *result = expr->kind == EXPR_FUN ? expected_of_function(w, expr->fun.body) : NULL;
    return result ? type_labelled_arrow(w->typing, expr->fun.label, unknown(w), result) : NULL;
}

Type *expected_of_expr(Inference *w, const Expr *expr) {
    guard_check(w->typing->guard);
    if (expr->flags & EXPR_MASKED) {
        return NULL;
    }
    if (expr->kind == EXPR_APPLY) {
        const Type *arrow = expected_head(w, expected_of_expr(w, expr->apply.function));
        return arrow && arrow->kind == TYPE_ARROW && arrow->name == expr->apply.label.name
                   ? arrow->args[1]
                   : NULL;
    }
    return expr->kind == EXPR_VAR     ? expected_of_variable(w, expr->var.name)
           : expr->kind == EXPR_FIELD ? expected_of_field(w, expr)
                                      : expected_of_function(w, expr);
}

Type *expected_of_pattern(Inference *w, const Pattern *pattern) {
    return pattern->kind == PATTERN_ANNOTATED ? written_hint(w, pattern->annotated.type) : NULL;
}
