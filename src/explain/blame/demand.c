/* What to call a place, and who it is that wants another type there. */
#include "message.h"

const char *words_noun(const Site *site) {
    const Expr *expr = site->expr;
    if (expr->kind == EXPR_IF && !expr->branch.otherwise) {
        return "`if` without `else`";
    }
    if (site->role == ROLE_OPERATOR) {
        return "operator";
    }
    if (site->role == ROLE_ARGUMENT) {
        return "argument";
    }
    if ((site->role == ROLE_CALLEE && site->conflict.has == SHAPE_ARROW) ||
        expr->kind == EXPR_FUN || expr->kind == EXPR_FUNCTION) {
        return "function";
    }
    if (expr->kind == EXPR_APPLY || expr->kind == EXPR_MATCH) {
        return expr->kind == EXPR_APPLY ? "call" : "match";
    }
    if (expr->kind == EXPR_LIST || expr->kind == EXPR_TUPLE) {
        return expr->kind == EXPR_LIST ? "list" : "tuple";
    }
    bool branch = site->role == ROLE_FIRST_BRANCH || site->role == ROLE_LATER_BRANCH;
    return branch && site->parent->expr->kind == EXPR_IF ? "branch" : "expression";
}

static const char *expects(Search *search, const Site *function) {
    return function->expr->kind == EXPR_VAR
               ? arena_format(search->arena, "%s expects",
                              words_expr(search, function->expr, QUOTE_WIDTH))
               : "the function expects";
}

/* Whether both parameters have one type that the operator leaves open, as those of `=` have. */
static bool relates_equals(const Site *function) {
    const ValueDecl *value = function->judgement ? function->judgement->value : NULL;
    Type *type = value ? type_resolve(value->scheme) : NULL;
    if (!type || type->kind != TYPE_ARROW) {
        return false;
    }
    Type *left = type_resolve(type->args[0]);
    Type *rest = type_resolve(type->args[1]);
    return left->kind == TYPE_VAR && rest->kind == TYPE_ARROW &&
           type_resolve(rest->args[0]) == left;
}

static const char *demand_of_operand(Search *search, const Site *site) {
    const Site *function = site_of(search, site->parent->expr->operation.function);
    if (site->parent->expr->operation.form == OPERATOR_INFIX && relates_equals(function)) {
        return arena_format(search->arena, "the other side of %s has type",
                            words_expr(search, function->expr, QUOTE_WIDTH));
    }
    return expects(search, function);
}

/* What is said of other branches or elements holds only if no error is left among them. */
static const char *demand_of_branch(const Site *site) {
    const Expr *parent = site->parent->expr;
    if (parent->kind == EXPR_IF && !parent->branch.otherwise) {
        return "with no `else` the branch must have type";
    }
    if (site->cut_errors > 0 || parent->kind == EXPR_TRY) {
        return NULL;
    }
    if (parent->kind == EXPR_IF) {
        return "the other branch has type";
    }
    return parent->match.count == 1   ? NULL
           : parent->match.count == 2 ? "the other case has type"
                                      : "the other cases have type";
}

static const char *demand_of_element(const Site *site) {
    uint32_t count = site->parent->expr->group.count;
    if (site->cut_errors > 0 || count == 1) {
        return "the elements must have type";
    }
    return count == 2 ? "the other element has type" : "the other elements have type";
}

static const char *demand_of_content(Search *search, const Site *site) {
    const Expr *parent = site->parent->expr;
    if (parent->kind == EXPR_CONSTRUCT) {
        return arena_format(search->arena, "%s expects",
                            words_name(search, parent->construct.name));
    }
    if (parent->kind == EXPR_FIELD || parent->kind == EXPR_SET_FIELD) {
        return arena_format(search->arena,
                            site->expr == parent->field.record ? "the field %s belongs to type"
                                                               : "the field %s has type",
                            words_name(search, parent->field.field->name));
    }
    for (uint32_t i = 0; parent->kind == EXPR_RECORD && i < parent->record.count; i++) {
        if (parent->record.fields[i].value == site->expr) {
            return arena_format(search->arena, "the field %s has type",
                                words_name(search, parent->record.fields[i].name));
        }
    }
    if (parent->kind == EXPR_FOR && site->expr != parent->loop->body) {
        return "a loop's bound must have type";
    }
    return parent->kind == EXPR_ANNOTATED ? "its annotation says" : NULL;
}

static const char *demand_of_component(Search *search, const Site *site) {
    const Site *tuple = site->parent;
    if (tuple->role == ROLE_ARGUMENT) {
        return arena_format(search->arena, "in that position %s",
                            expects(search, site_callee(tuple->parent)));
    }
    return NULL;
}

static const char *demand_of_definition(Search *search, const Site *site) {
    const Pattern *pattern = site_defined_pattern(search, site);
    if (!pattern || pattern->kind == PATTERN_ANNOTATED) {
        return pattern ? "the annotation says" : NULL;
    }
    return arena_format(search->arena,
                        pattern->kind == PATTERN_VAR ? "%s is used at type"
                                                     : "the pattern %s has type",
                        words_pattern(search, pattern));
}

static const char *demand_by_role(Search *search, const Site *site) {
    switch (site->role) {
    case ROLE_ARGUMENT:
        return expects(search, site_callee(site->parent));
    case ROLE_LEFT_OPERAND:
    case ROLE_RIGHT_OPERAND:
        return demand_of_operand(search, site);
    case ROLE_CALLEE:
    case ROLE_OPERATOR:
        return "it is used as a function of type";
    case ROLE_CONDITION:
        return "the test must have type";
    case ROLE_FIRST_BRANCH:
    case ROLE_LATER_BRANCH:
        return demand_of_branch(site);
    case ROLE_ELEMENT:
        return demand_of_element(site);
    case ROLE_HEAD:
        return "the list's elements must have type";
    case ROLE_TAIL:
        return "the right of `::` must have type";
    case ROLE_SUBJECT:
        return "the cases expect";
    case ROLE_FUNCTION_BODY:
        return site->parent->expr->kind == EXPR_FUN && site->expr->kind != EXPR_FUN
                   ? "the function's result must have type"
                   : NULL;
    case ROLE_COMPONENT:
        return demand_of_component(search, site);
    case ROLE_DEFINITION:
        return demand_of_definition(search, site);
    case ROLE_CONTENT:
        return demand_of_content(search, site);
    default:
        return NULL;
    }
}

const char *words_demand(Search *search, const Site *site) {
    const char *demand = demand_by_role(search, site);
    return demand ? demand : "the type wanted here is";
}
