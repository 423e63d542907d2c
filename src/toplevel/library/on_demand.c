/* A function of the library is compiled when code that mentions it is about to run. Most sessions
 * use few, and compiling them all would be a third of the start-up. */
#include "../phrase.h"

#include "milner/syntax/chains.h"

typedef struct {
    Item *item;
    bool has_run;
} Pending;

static void run_now(Session *session, Item *item) {
    library_compile_for(session, item);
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

void library_run(Session *session, Item *item) {
    if (!only_names_functions(item)) {
        run_now(session, item);
        return;
    }
    Pending *pending = ARENA_NEW(&session->permanent, Pending);
    pending->item = item;
    for (uint32_t i = 0; i < item->let.count; i++) {
        pointer_map_put(&session->permanent, &session->library.pending,
                        item->let.items[i].pattern->alias.binder, pending);
    }
}

/* An item mentions only itself and earlier items, so this ends. */
static void compile_pending(Session *session, const Binder *binder, const Item *user) {
    Pending *pending = pointer_map_get(&session->library.pending, binder);
    if (pending && !pending->has_run && pending->item != user) {
        run_now(session, pending->item);
        pending->has_run = true;
    }
}

void library_compile_value(Session *session, const Binder *binder) {
    compile_pending(session, binder, NULL);
}

static void add_item(Item *item, Worklist *worklist) {
    guard_check(worklist->arena->guard);
    if (item->kind == ITEM_EXPR || item->kind == ITEM_LET) {
        item_each_expr(item, worklist_add, worklist);
    }
    for (uint32_t i = 0; i < item_code(item).count; i++) {
        add_item(item->module.code.items[i], worklist);
    }
}

void library_compile_for(Session *session, Item *item) {
    Worklist worklist = {&session->scratch};
    add_item(item, &worklist);
    for (Expr *expr; (expr = worklist_take(&worklist));) {
        if (expr->plain) {
            worklist_add(&expr->plain, &worklist);
        } else if (expr->kind == EXPR_VAR) {
            compile_pending(session, expr->var.binder, item);
        } else if (expr->kind == EXPR_LET_ITEM) {
            add_item(expr->let_item.item, &worklist);
            worklist_add(&expr->let_item.body, &worklist);
        } else {
            expr_each_child(expr, worklist_add, &worklist);
        }
    }
}
