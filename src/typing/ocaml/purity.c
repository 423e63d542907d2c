/* The value restriction: which definitions may be generalised in a language with references. */
#include "../inference.h"

void purity_note_variable(Inference *w, const Expr *variable, Binder *binder) {
    static const char *const SPECIAL[] = {"%raise", "%ref", "%ignore", "%revapply", "%apply"};
    for (size_t i = 0; binder->primitive && i < sizeof SPECIAL / sizeof *SPECIAL; i++) {
        if (strcmp(binder->primitive, SPECIAL[i]) == 0) {
            pointer_map_put(w->arena, &w->primitives, variable, binder);
        }
    }
}

bool is_primitive(const Inference *w, const Expr *variable, const char *name) {
    const Binder *binder = pointer_map_get(&w->primitives, variable);
    return binder && strcmp(binder->primitive, name) == 0;
}

bool applies_primitive(const Inference *w, const Expr *expr, const char *name) {
    return expr->kind == EXPR_APPLY && is_primitive(w, expr->apply.function, name);
}

void purity_note_state(Inference *w) {
    w->allocations++;
    if (w->inside) {
        pointer_map_put(w->arena, &w->makes_state, w->inside->expr, w);
    }
}

void purity_note_record(Inference *w, const Expr *expr, const DataInfo *record) {
    for (uint32_t i = 0; i < record->field_count; i++) {
        w->allocations += record->fields[i]->is_mutable;
    }
    for (uint32_t i = 0; i < expr->record.count; i++) {
        if (find_field(record, expr->record.fields[i].name.symbol, i)->info.is_mutable) {
            pointer_map_put(w->arena, &w->makes_state, expr, w);
        }
    }
}

typedef struct {
    Inference *w;
    bool found;
} EffectSearch;

static bool is_expansive(Inference *w, Expr *expr);

static void search_child(Expr **child, void *state) {
    EffectSearch *search = state;
    search->found = search->found || is_expansive(search->w, *child);
}

static bool has_expansive_child(Inference *w, Expr *expr) {
    EffectSearch search = {w, false};
    expr_each_child(expr, search_child, &search);
    return search.found;
}

/* Like a function, a functor does nothing until it is applied. */
static bool item_is_expansive(Inference *w, Item *item) {
    guard_check(w->typing->guard);
    EffectSearch search = {w, item->kind == ITEM_EXCEPTION && !item->exception.alias};
    if (item->kind != ITEM_MODULE && item->kind != ITEM_OPEN && item->kind != ITEM_INCLUDE) {
        item_each_expr(item, search_child, &search);
        return search.found;
    }
    const ModuleExpr *module = item->module.body;
    while (module->kind == MODULE_SEALED) {
        module = module->sealed.module;
    }
    for (uint32_t i = 0; module->kind == MODULE_STRUCT && i < module->items.count; i++) {
        search.found = search.found || item_is_expansive(w, module->items.items[i]);
    }
    return search.found || module->kind == MODULE_APPLY;
}

static bool has_exception_case(const Expr *match) {
    bool found = false;
    for (uint32_t i = 0; i < match->match.count; i++) {
        found |= match->match.cases[i].is_exception;
    }
    return found;
}

/* Whether a value may hold state that evaluating `expr` made, as OCaml judges that. What a condition
 * or a statement makes cannot end up in the value. */
static bool is_expansive(Inference *w, Expr *expr) {
    guard_check(w->typing->guard);
    switch (expr->flags & EXPR_MASKED ? EXPR_HOLE : expr->kind) {
    case EXPR_CONSTANT:
    case EXPR_VAR:
    case EXPR_FUN:
    case EXPR_FUNCTION:
    case EXPR_HOLE:
    case EXPR_REFUTED:
        return false;
    case EXPR_OPERATOR:
    case EXPR_TRY:
    case EXPR_WHILE:
    case EXPR_FOR:
    case EXPR_SET_FIELD:
        return true;
    case EXPR_APPLY:
        if (labels_call_waits(w, expr)) {
            return has_expansive_child(w, expr);
        }
        return !applies_primitive(w, expr, "%raise") || has_expansive_child(w, expr);
    case EXPR_ARRAY:
        return expr->group.count > 0;
    case EXPR_SEQUENCE:
        return is_expansive(w, expr->pair.right);
    case EXPR_IF:
        return is_expansive(w, expr->branch.then) ||
               (expr->branch.otherwise && is_expansive(w, expr->branch.otherwise));
    case EXPR_MATCH:
        return has_exception_case(expr) || has_expansive_child(w, expr);
    case EXPR_LET_ITEM:
        return item_is_expansive(w, expr->let_item.item) || is_expansive(w, expr->let_item.body);
    case EXPR_RECORD:
        return pointer_map_get(&w->makes_state, expr) || has_expansive_child(w, expr);
    case EXPR_MU:
    case EXPR_LET:
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_CONS:
    case EXPR_CONSTRUCT:
    case EXPR_FIELD:
    case EXPR_ANNOTATED:
    case EXPR_ASSERT:
    case EXPR_LAZY:
    case EXPR_NEWTYPE:
        break;
    }
    return has_expansive_child(w, expr);
}

bool purity_is_restricted(Inference *w, Expr *value, bool allocates) {
    return (allocates || !w->options.textbook) && is_expansive(w, value);
}

GeneraliseMode purity_restrict(Inference *w, Expr *value, Type *type, bool allocates) {
    if (w->options.let_mode == LET_MONO) {
        type_lower(w->typing, type, w->level);
        return GENERALISE_MONO;
    }
    if (purity_is_restricted(w, value, allocates)) {
        type_restrict(w->typing, type, w->level);
        return GENERALISE_RESTRICTED;
    }
    return GENERALISE_ALL;
}
