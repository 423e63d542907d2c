#include "milner/syntax/tree.h"

typedef void ExprVisitor(Expr **child, void *state);

static void visit_optional(Expr **child, ExprVisitor *visit, void *state) {
    if (*child != NULL) {
        visit(child, state);
    }
}

static void visit_all(Expr **children, uint32_t count, ExprVisitor *visit, void *state) {
    for (uint32_t i = 0; i < count; i++) {
        visit(&children[i], state);
    }
}

static void visit_bindings(const Bindings *bindings, ExprVisitor *visit, void *state) {
    for (uint32_t i = 0; i < bindings->count; i++) {
        visit(&bindings->items[i].value, state);
    }
}

static void visit_operation(Expr *expr, ExprVisitor *visit, void *state) {
    OperatorForm form = expr->operation.form;
    uint32_t before = form == OPERATOR_PREFIX || form == OPERATOR_LET ? 0 : 1;
    visit_all(expr->operation.operands, before, visit, state);
    visit(&expr->operation.function, state);
    visit_all(expr->operation.operands + before, expr->operation.count - before, visit, state);
}

static void visit_match(Expr *expr, ExprVisitor *visit, void *state) {
    visit_optional(&expr->match.subject, visit, state);
    for (uint32_t i = 0; i < expr->match.count; i++) {
        visit_optional(&expr->match.cases[i].guard, visit, state);
        visit(&expr->match.cases[i].body, state);
    }
}

void expr_each_child(Expr *expr, ExprVisitor *visit, void *state) {
    switch (expr->kind) {
    case EXPR_CONSTANT:
    case EXPR_VAR:
    case EXPR_HOLE:
    case EXPR_REFUTED:
        break;
    case EXPR_LAZY:
        visit(&expr->delayed, state);
        break;
    case EXPR_NEWTYPE:
        visit(&expr->newtype.body, state);
        break;
    case EXPR_FUN:
    case EXPR_MU:
        visit_optional(&expr->fun.fallback, visit, state);
        visit(&expr->fun.body, state);
        break;
    case EXPR_FUNCTION:
    case EXPR_MATCH:
    case EXPR_TRY:
        visit_match(expr, visit, state);
        break;
    case EXPR_APPLY:
        visit(&expr->apply.function, state);
        visit(&expr->apply.argument, state);
        break;
    case EXPR_OPERATOR:
        visit_operation(expr, visit, state);
        break;
    case EXPR_LET:
        visit_bindings(&expr->let.bindings, visit, state);
        visit(&expr->let.body, state);
        break;
    case EXPR_LET_ITEM:
        item_each_expr(expr->let_item.item, visit, state);
        visit(&expr->let_item.body, state);
        break;
    case EXPR_IF:
        visit(&expr->branch.condition, state);
        visit(&expr->branch.then, state);
        visit_optional(&expr->branch.otherwise, visit, state);
        break;
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_ARRAY:
        visit_all(expr->group.items, expr->group.count, visit, state);
        break;
    case EXPR_CONS:
    case EXPR_SEQUENCE:
    case EXPR_WHILE:
        visit(&expr->pair.left, state);
        visit(&expr->pair.right, state);
        break;
    case EXPR_FOR:
        visit(&expr->loop->first, state);
        visit(&expr->loop->last, state);
        visit(&expr->loop->body, state);
        break;
    case EXPR_CONSTRUCT:
        visit_optional(&expr->construct.argument, visit, state);
        break;
    case EXPR_RECORD:
        visit_optional(&expr->record.base, visit, state);
        for (uint32_t i = 0; i < expr->record.count; i++) {
            visit(&expr->record.fields[i].value, state);
        }
        break;
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
        visit(&expr->field.record, state);
        visit_optional(&expr->field.field->value, visit, state);
        break;
    case EXPR_ANNOTATED:
        visit(&expr->annotated.expr, state);
        break;
    case EXPR_ASSERT:
        visit(&expr->asserted, state);
        break;
    }
}

static void visit_module(const ModuleExpr *module, ExprVisitor *visit, void *state) {
    if (!module) {
        return;
    }
    switch (module->kind) {
    case MODULE_NAME:
        break;
    case MODULE_STRUCT:
        for (uint32_t i = 0; i < module->items.count; i++) {
            item_each_expr(module->items.items[i], visit, state);
        }
        break;
    case MODULE_FUNCTOR:
        visit_module(module->functor.body, visit, state);
        break;
    case MODULE_APPLY:
        visit_module(module->apply.functor, visit, state);
        visit_module(module->apply.argument, visit, state);
        break;
    case MODULE_SEALED:
        visit_module(module->sealed.module, visit, state);
        break;
    }
}

void item_each_expr(Item *item, ExprVisitor *visit, void *state) {
    if (item->kind == ITEM_EXPR) {
        visit(&item->expr, state);
    } else if (item->kind == ITEM_LET) {
        visit_bindings(&item->let, visit, state);
    } else if (item->kind == ITEM_MODULE || item->kind == ITEM_OPEN || item->kind == ITEM_INCLUDE) {
        visit_module(item->module.body, visit, state);
    }
}

void pattern_each_variable(Pattern *pattern, void (*visit)(Pattern *variable, void *state),
                           void *state) {
    for (; pattern->kind == PATTERN_CONS || pattern->kind == PATTERN_OR;
         pattern = pattern->kind == PATTERN_OR ? pattern->pair.left : pattern->pair.right) {
        if (pattern->kind == PATTERN_CONS) {
            pattern_each_variable(pattern->pair.left, visit, state);
        }
    }
    switch (pattern->kind) {
    case PATTERN_CONS: /* the loop has walked these chains, which may be long */
    case PATTERN_OR:
    case PATTERN_ANY:
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
        break;
    case PATTERN_VAR:
        visit(pattern, state);
        break;
    case PATTERN_ALIAS:
        pattern_each_variable(pattern->alias.pattern, visit, state);
        visit(pattern, state);
        break;
    case PATTERN_TUPLE:
    case PATTERN_LIST:
    case PATTERN_ARRAY:
        for (uint32_t i = 0; i < pattern->group.count; i++) {
            pattern_each_variable(pattern->group.items[i], visit, state);
        }
        break;
    case PATTERN_CONSTRUCT:
        if (pattern->construct.argument != NULL) {
            pattern_each_variable(pattern->construct.argument, visit, state);
        }
        break;
    case PATTERN_RECORD:
        for (uint32_t i = 0; i < pattern->record.count; i++) {
            pattern_each_variable(pattern->record.fields[i].pattern, visit, state);
        }
        break;
    case PATTERN_ANNOTATED:
        pattern_each_variable(pattern->annotated.pattern, visit, state);
        break;
    case PATTERN_LAZY:
        pattern_each_variable(pattern->forced, visit, state);
        break;
    case PATTERN_OPEN:
        pattern_each_variable(pattern->open.pattern, visit, state);
        break;
    }
}
