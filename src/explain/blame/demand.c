/* What to call a place, and who it is that wants another type there. */
#include "message.h"

static const char *noun_of(const Site *site) {
    if (!site->expr) {
        return site->pattern ? "pattern" : "annotation";
    }
    if (site->context == AS_ARGUMENT || site->context == AS_OPERATOR) {
        return site->context == AS_ARGUMENT ? "argument" : "operator";
    }
    if (site_is(site, EXPR_IF) && !site->expr->branch.otherwise) {
        return "`if` without `else`";
    }
    if (site_is(site, EXPR_FUN) || site_is(site, EXPR_FUNCTION)) {
        return "function";
    }
    if (site->context == AS_BRANCH && site_is(site->parent, EXPR_IF)) {
        return "branch";
    }
    if (site_is(site, EXPR_TUPLE) || site_is(site, EXPR_LIST)) {
        return site_is(site, EXPR_TUPLE) ? "tuple" : "list";
    }
    return site_is(site, EXPR_APPLY) ? "call" : "expression";
}

Pretty *words_subject(const Search *search, const Site *site) {
    if (site->context == AS_ARGUMENT && site->label.kind != LABEL_NONE) {
        return pretty_format(search->arena, "The argument %p",
                             words_code(search,
                                        arena_format(search->arena, "%c%s",
                                                     site->label.kind == LABEL_OPTIONAL ? '?' : '~',
                                                     site->label.name->text),
                                        QUOTE_WIDTH));
    }
    if (site->context == AS_ARGUMENT && site->parent->children.count > 2) {
        return pretty_format(search->arena, "The %s argument",
                             words_ordinal(search, site->position));
    }
    if (site->context == AS_COMPONENT) {
        return pretty_format(search->arena, "The %s component",
                             words_ordinal(search, site->position + 1));
    }
    return pretty_format(search->arena, "This %s", noun_of(site));
}

Pretty *words_function(const Search *search, const Site *function) {
    return site_is(function, EXPR_VAR) ? words_site(search, function)
                                       : pretty_format(search->arena, "the function");
}

static Pretty *plain(const Search *search, const char *text) {
    return text ? pretty_format(search->arena, "%s", text) : NULL;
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

static Pretty *demand_of_function(const Search *search, const Site *call) {
    const Site *function = site_child(call, 0);
    OperatorForm form = site_is(call, EXPR_OPERATOR) ? call->expr->operation.form : OPERATOR_PREFIX;
    if (form == OPERATOR_ARRAY_GET || form == OPERATOR_ARRAY_SET || form == OPERATOR_STRING_GET) {
        return plain(search, form == OPERATOR_STRING_GET ? "`.[ ]` expects" : "`.( )` expects");
    }
    return pretty_format(search->arena,
                         form == OPERATOR_INFIX && relates_equals(function)
                             ? "the other side of %p has type"
                             : "%p expects",
                         words_function(search, function));
}

/* What is said of other branches or elements holds only if the type is theirs. `site` is the one
 * in conflict, and `place` one with the same type. */
static bool siblings_demand(const Site *site, const Site *place) {
    const Site *origin = site->conflict.wanted_origin;
    return site->detached_errors == 0 && origin && origin->expr && origin != place->parent &&
           site_contains(place->parent, origin) && !site_contains(place, origin);
}

static const char *demand_of_branch(const Site *site, const Site *branch) {
    const Expr *parent = branch->parent->expr;
    if (parent->kind == EXPR_IF && !parent->branch.otherwise) {
        return "with no `else` it must have type";
    }
    if (!siblings_demand(site, branch) ||
        (parent->kind != EXPR_IF && parent->kind != EXPR_TRY && parent->match.count == 1)) {
        return NULL;
    }
    if (parent->kind == EXPR_IF || parent->kind == EXPR_TRY) {
        return parent->kind == EXPR_IF ? "the other branch has type"
                                       : "the rest of the `try` has type";
    }
    return parent->match.count == 2 ? "the other case has type" : "the other cases have type";
}

static const char *demand_of_element(const Site *site) {
    if (!siblings_demand(site, site)) {
        return "the elements must have type";
    }
    return site->parent->children.count == 2 ? "the other element has type"
                                             : "the other elements have type";
}

static Pretty *demand_of_pattern(const Search *search, const Site *site) {
    const Site *origin = site->conflict.wanted_origin;
    bool declared = origin && origin->pattern && origin->pattern->kind == PATTERN_CONSTRUCT &&
                    site_contains(origin, site);
    return declared ? pretty_format(search->arena, "there %p holds",
                                    words_name(search, origin->pattern->construct.name))
                    : plain(search, "the value matched has type");
}

static Pretty *demand_of_content(const Search *search, const Site *site) {
    const Expr *parent = site->parent->expr;
    if (parent->kind == EXPR_CONSTRUCT) {
        return pretty_format(search->arena, "%p expects",
                             words_name(search, parent->construct.name));
    }
    if (parent->kind == EXPR_FIELD || parent->kind == EXPR_SET_FIELD) {
        return pretty_format(search->arena,
                             site->position == 0 ? "the field %p belongs to type"
                                                 : "the field %p has type",
                             words_name(search, parent->field.field->name));
    }
    for (uint32_t i = 0; parent->kind == EXPR_RECORD && i < parent->record.count; i++) {
        if (parent->record.fields[i].value == site->expr) {
            return pretty_format(search->arena, "the field %p has type",
                                 words_name(search, parent->record.fields[i].name));
        }
    }
    if (parent->kind == EXPR_ANNOTATED) {
        return plain(search, site->parent->context == AS_FUNCTION_BODY ? "the result is declared as"
                                                                       : "its annotation says");
    }
    return plain(search, parent->kind == EXPR_FOR ? "a loop's bound must have type" : NULL);
}

static Pretty *demand_of_component(const Search *search, const Site *site) {
    const Site *tuple = site->parent;
    if (tuple->context != AS_ARGUMENT && !site_is(tuple->parent, EXPR_CONSTRUCT)) {
        return NULL;
    }
    return pretty_format(search->arena, "there %p", words_demand(search, tuple));
}

static Pretty *demand_of_definition(const Search *search, const Site *site) {
    const Binding *binding = site_binding(search, site);
    if (!binding || binding->pattern->kind == PATTERN_ANNOTATED) {
        return plain(search, binding ? "the annotation says" : NULL);
    }
    return pretty_format(search->arena,
                         binding->pattern->kind == PATTERN_VAR ? "%p is used at type"
                                                               : "the pattern %p has type",
                         words_span(search, binding->pattern->span));
}

static Pretty *demand_in_context(const Search *search, const Site *site) {
    switch (site->context) {
    case AS_ARGUMENT:
    case AS_OPERAND:
        return demand_of_function(search, site->parent);
    case AS_CALLEE:
    case AS_OPERATOR:
        return plain(search, "it is used as a function of type");
    case AS_CONDITION:
        return plain(search, "the test must have type");
    case AS_ELEMENT:
        return plain(search, demand_of_element(site));
    case AS_HEAD:
        return plain(search, "the left of `::` must have type");
    case AS_TAIL:
        return plain(search, "the right of `::` must have type");
    case AS_SUBJECT:
        return plain(search, "the cases expect");
    case AS_FUNCTION_BODY:
        return plain(search, site_is(site->parent, EXPR_FUN) && !site_is(site, EXPR_FUN)
                                 ? "the result must have type"
                                 : NULL);
    case AS_COMPONENT:
        return demand_of_component(search, site);
    case AS_DEFINITION:
        return demand_of_definition(search, site);
    case AS_CONTENT:
        return demand_of_content(search, site);
    case AS_PATTERN:
        return demand_of_pattern(search, site);
    case AS_ANNOTATION:
        return plain(search, "the value has type");
    case AS_BODY:
    case AS_BRANCH:
    case AS_PHRASE:
    case AS_STATEMENT:
        break;
    }
    return NULL;
}

Pretty *words_demand(const Search *search, const Site *site) {
    /* A branch or the body of a `let` has the type of what it is part of. */
    const Site *place = site;
    for (; place->context == AS_BODY || place->context == AS_BRANCH; place = place->parent) {
        const char *demand = place->context == AS_BRANCH ? demand_of_branch(site, place) : NULL;
        if (demand) {
            return plain(search, demand);
        }
    }
    const Site *origin = site->conflict.wanted_origin;
    bool outside = place == site || place->context == AS_FUNCTION_BODY || !origin ||
                   !site_contains(place, origin);
    Pretty *demand = outside ? demand_in_context(search, place) : NULL;
    return demand ? demand : plain(search, "the type wanted here is");
}
