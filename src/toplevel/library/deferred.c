#include "deferred.h"

#include "../phrase.h"

typedef struct {
    Item *item;
    bool has_run;
} Deferred;

typedef struct {
    Session *session;
    const Item *item;
} Walk;

static void run_now(Session *session, Item *item) {
    deferred_require_for(session, item);
    ArenaMark mark = arena_mark(&session->scratch);
    RunResult result = machine_run(session->machine, &session->scratch, item, true);
    if (result.status != RUN_DONE) {
        phrase_throw_stop(session, result.status);
    }
    arena_release(&session->scratch, mark);
}

static bool only_names_functions(const Item *item) {
    for (uint32_t i = 0; item->kind == ITEM_LET && i < item->let.count; i++) {
        const Binding *binding = &item->let.items[i];
        ExprKind kind = binding->value->kind;
        if (binding->pattern->kind != PATTERN_VAR ||
            (kind != EXPR_FUN && kind != EXPR_FUNCTION && kind != EXPR_VAR)) {
            return false;
        }
    }
    return item->kind == ITEM_LET;
}

void deferred_add(Session *session, Item *item) {
    if (!only_names_functions(item)) {
        run_now(session, item);
        return;
    }
    Deferred *deferred = ARENA_NEW(&session->lasting, Deferred);
    deferred->item = item;
    for (uint32_t i = 0; i < item->let.count; i++) {
        pointer_map_put(&session->lasting, &session->library.deferred,
                        item->let.items[i].pattern->alias.binder, deferred);
    }
}

/* An item mentions only itself and earlier items, so this ends. */
static void require_from(Session *session, const Binder *binder, const Item *user) {
    Deferred *deferred = pointer_map_get(&session->library.deferred, binder);
    if (deferred && !deferred->has_run && deferred->item != user) {
        run_now(session, deferred->item);
        deferred->has_run = true;
    }
}

void deferred_require(Session *session, const Binder *binder) {
    require_from(session, binder, NULL);
}

static void deferred_require_in(Item *item, Walk *walk);

static void visit(Expr **expr, void *state) {
    const Walk *walk = state;
    guard_check(&walk->session->guard);
    if ((*expr)->plain) {
        visit(&(*expr)->plain, state);
    } else if ((*expr)->kind == EXPR_VAR) {
        require_from(walk->session, (*expr)->var.binder, walk->item);
    } else if ((*expr)->kind == EXPR_LET_ITEM) {
        deferred_require_in((*expr)->let_item.item, state);
        visit(&(*expr)->let_item.body, state);
    } else {
        expr_each_child(*expr, visit, state);
    }
}

static void deferred_require_in(Item *item, Walk *walk) {
    if (item->kind == ITEM_EXPR || item->kind == ITEM_LET) {
        item_each_expr(item, visit, walk);
    }
    for (uint32_t i = 0; i < item_code(item).count; i++) {
        deferred_require_in(item->module.code.items[i], walk);
    }
}

void deferred_require_for(Session *session, Item *item) {
    deferred_require_in(item, &(Walk){session, item});
}
