#include "church.h"

/* Columns of a pattern that an error quotes. */
enum { QUOTED_WIDTH = 24 };

typedef struct {
    const Explainer *explainer;
    const Source *source;
} Search;

static Guard *guard_of(const Search *search) {
    return search->explainer->typing->guard;
}

static bool has_blank(const Search *search, const TypeExpr *type) {
    guard_check(guard_of(search));
    bool found = type->kind == TYPE_EXPR_ANY;
    for (uint32_t i = 0; i < type->count && !found; i++) {
        found = has_blank(search, type->args[i]);
    }
    return found;
}

/* The first part of a parameter whose type would have to be guessed, or NULL. */
static const Pattern *unannotated(const Search *search, const Pattern *pattern) {
    guard_check(guard_of(search));
    const Pattern *found = NULL;
    switch (pattern->kind) {
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
        return NULL;
    case PATTERN_ANNOTATED:
        return has_blank(search, pattern->annotated.type) ? pattern : NULL;
    case PATTERN_ALIAS:
        return unannotated(search, pattern->alias.pattern);
    case PATTERN_TUPLE:
        for (uint32_t i = 0; i < pattern->group.count && !found; i++) {
            found = unannotated(search, pattern->group.items[i]);
        }
        return found;
    case PATTERN_LAZY:
        return unannotated(search, pattern->forced);
    case PATTERN_ANY:
    case PATTERN_VAR:
    case PATTERN_LIST:
    case PATTERN_ARRAY:
    case PATTERN_CONS:
    case PATTERN_OR:
    case PATTERN_CONSTRUCT:
    case PATTERN_RECORD:
    case PATTERN_OPEN:
        break;
    }
    return pattern;
}

/* `before` and `after` stand round the binder in the advice. */
static void require(const Search *search, const Pattern *binder, const char *before,
                    const char *after) {
    const Pattern *missing = unannotated(search, binder);
    if (!missing) {
        return;
    }
    TreePrinter printer = display_tree_printer(search->explainer);
    Location location = {search->source, missing->span};
    if (missing->kind == PATTERN_ANNOTATED) {
        diagnostic_throw(printer.arena, location,
                         "The annotation of %s has a blank, _, and Church's style guesses nothing.",
                         pattern_to_line(&printer, missing->annotated.pattern, QUOTED_WIDTH));
    }
    const char *name = pattern_to_line(&printer, missing, QUOTED_WIDTH);
    bool is_simple = missing == binder && missing->kind == PATTERN_VAR;
    Diagnostic *error =
        diagnostic_new(printer.arena, SEVERITY_ERROR, location, "The %s %s has no type annotation.",
                       missing->kind == PATTERN_VAR ? "binder" : "pattern", name);
    diagnostic_note(printer.arena, error, NOTE_TEXT, (Location){0},
                    "Church's style guesses nothing: write %s%s%s with its type for t.",
                    is_simple ? before : "(", name, is_simple ? after : " : t)");
    guard_throw(guard_of(search), error);
}

/* `let rec f (x : t) : u = …` gives the type of f piece by piece. */
static bool states_its_type(const Search *search, const Expr *value) {
    while (value->kind == EXPR_FUN || value->kind == EXPR_NEWTYPE) {
        value = value->kind == EXPR_FUN ? value->fun.body : value->newtype.body;
    }
    return value->kind == EXPR_ANNOTATED && !has_blank(search, value->annotated.type);
}

static void check_bindings(const Search *search, const Bindings *bindings) {
    for (uint32_t i = 0; i < bindings->count && bindings->recursive; i++) {
        if (!states_its_type(search, bindings->items[i].value)) {
            require(search, bindings->items[i].pattern, "let rec ", " : t");
        }
    }
}

static void check_item(const Search *search, const Item *item) {
    guard_check(guard_of(search));
    if (item->kind == ITEM_LET) {
        check_bindings(search, &item->let);
    }
    bool has_body =
        item->kind == ITEM_MODULE || item->kind == ITEM_OPEN || item->kind == ITEM_INCLUDE;
    const ModuleExpr *module = has_body ? item->module.body : NULL;
    while (module && (module->kind == MODULE_FUNCTOR || module->kind == MODULE_SEALED)) {
        module = module->kind == MODULE_FUNCTOR ? module->functor.body : module->sealed.module;
    }
    for (uint32_t i = 0; module && module->kind == MODULE_STRUCT && i < module->items.count; i++) {
        check_item(search, module->items.items[i]);
    }
}

/* One case that states the parameter's type is enough. */
static void check_function(const Search *search, const Expr *function) {
    for (uint32_t i = 0; i < function->match.count; i++) {
        if (!unannotated(search, function->match.cases[i].pattern)) {
            return;
        }
    }
    require(search, function->match.cases[0].pattern, "(", " : t)");
}

static void check_expr(Expr **place, void *state) {
    const Search *search = state;
    const Glyphs *glyphs = display_glyphs(search->explainer->notation);
    Expr *expr = *place;
    guard_check(guard_of(search));
    if (expr->kind == EXPR_FUN && (expr->flags & EXPR_LAMBDA)) {
        require(search, expr->fun.parameter, glyphs->lambda, ":t");
    } else if (expr->kind == EXPR_FUN) {
        require(search, expr->fun.parameter, "(", " : t)");
    } else if (expr->kind == EXPR_MU) {
        require(search, expr->fun.parameter, glyphs->mu, ":t");
    } else if (expr->kind == EXPR_FUNCTION) {
        check_function(search, expr);
    } else if (expr->kind == EXPR_LET) {
        check_bindings(search, &expr->let.bindings);
    } else if (expr->kind == EXPR_LET_ITEM) {
        check_item(search, expr->let_item.item);
    }
    expr_each_child(expr, check_expr, state);
}

void church_require_annotations(const Explainer *explainer, Item *subject) {
    Search search = {explainer, subject->source};
    check_item(&search, subject);
    item_each_expr(subject, check_expr, &search);
}
