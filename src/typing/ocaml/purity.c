/* The value restriction: which definitions may be generalised in a language with references. */
#include "../inference.h"

#include "milner/syntax/chains.h"

void purity_note_record(Inference *w, const Expr *expr, const DataInfo *record) {
    for (uint32_t i = 0; i < record->field_count; i++) {
        w->allocations += record->fields[i]->is_mutable;
    }
    for (uint32_t i = 0; i < expr->record.count; i++) {
        if (find_field(record, expr->record.fields[i].name.symbol, i)->info.is_mutable) {
            pointer_map_put(w->arena, &w->mutable_records, expr, w);
        }
    }
}

/* Whether the item itself makes state. Like a function, a functor does nothing until it is applied. */
static bool item_is_expansive(Item *item, Worklist *parts) {
    guard_check(parts->arena->guard);
    if (item->kind != ITEM_MODULE && item->kind != ITEM_OPEN && item->kind != ITEM_INCLUDE) {
        item_each_expr(item, worklist_add, parts);
        return item->kind == ITEM_EXCEPTION && !item->exception.alias;
    }
    const ModuleExpr *module = item->module.body;
    while (module->kind == MODULE_SEALED) {
        module = module->sealed.module;
    }
    bool found = module->kind == MODULE_APPLY;
    for (uint32_t i = 0; module->kind == MODULE_STRUCT && i < module->items.count; i++) {
        found = found || item_is_expansive(module->items.items[i], parts);
    }
    return found;
}

static bool has_exception_case(const Expr *match) {
    bool found = false;
    for (uint32_t i = 0; i < match->match.count; i++) {
        found |= match->match.cases[i].is_exception;
    }
    return found;
}

/* Whether the node itself makes state that its value may hold, as OCaml judges that. If not, it
 * depends on the `parts` that are added. What a condition or a statement makes cannot end up in the
 * value. */
static bool node_is_expansive(Inference *w, Expr *expr, Worklist *parts) {
    bool found = false;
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
        found = !labels_call_waits(w, expr) && !applies_primitive(w, expr, "%raise");
        break;
    case EXPR_ARRAY:
        return expr->group.count > 0;
    case EXPR_SEQUENCE:
        worklist_add(&expr->pair.right, parts);
        return false;
    case EXPR_IF:
        worklist_add(&expr->branch.otherwise, parts);
        worklist_add(&expr->branch.then, parts);
        return false;
    case EXPR_MATCH:
        found = has_exception_case(expr);
        break;
    case EXPR_LET_ITEM:
        worklist_add(&expr->let_item.body, parts);
        return item_is_expansive(expr->let_item.item, parts);
    case EXPR_RECORD:
        found = pointer_map_get(&w->mutable_records, expr);
        break;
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
    if (!found) {
        expr_each_child(expr, worklist_add, parts);
    }
    return found;
}

static bool is_expansive(Inference *w, Expr *expr) {
    ArenaMark mark = arena_mark(w->arena);
    Worklist parts = {w->arena};
    while (expr && !node_is_expansive(w, expr, &parts)) {
        expr = worklist_take(&parts);
    }
    arena_release(w->arena, mark);
    return expr != NULL;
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
