/* A phrase can change older state only if the code that it can reach has a write in it, and also
 * mentions an older value that could be mutable. */
#include "writes.h"

#include "milner/support/embedded.h"

typedef struct {
    Session *session;
    const Source *source; /* of the phrase */
    PointerMap seen;      /* binders and items */
    PointerMap local;     /* items */
    VECTOR(const Item *) waiting;
    bool has_write, has_state;
} Reach;

static bool is_new(Reach *reach, const void *key) {
    bool was_seen = pointer_map_get(&reach->seen, key) != NULL;
    pointer_map_put(&reach->session->scratch, &reach->seen, key, reach);
    return !was_seen;
}

static bool is_writer(const char *primitive) {
    static const char *const WORDS[] = {"assign", "set",   "incr",  "decr", "blit",
                                        "fill",   "write", "force", "input"};
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
        if (strstr(primitive, WORDS[i])) {
            return true;
        }
    }
    return false;
}

static bool defines_only_functions(const Item *item) {
    for (uint32_t i = 0; item->kind == ITEM_LET && i < item->let.count; i++) {
        const Expr *value = item->let.items[i].value;
        while (value->kind == EXPR_ANNOTATED) {
            value = value->annotated.expr;
        }
        if (value->kind != EXPR_FUN && value->kind != EXPR_FUNCTION) {
            return false;
        }
    }
    return item->kind != ITEM_EXPR;
}

/* Some other phrase may have stored a function in it, whose text is out of reach. */
static bool may_hold_code(const Machine *machine, Value value, int *budget) {
    ValueView view = machine_view(machine, value);
    bool holds = view.kind == VIEW_FUNCTION || view.kind == VIEW_LAZY;
    for (size_t i = 0; i < view.count && !holds; i++) {
        holds = --*budget < 0 || may_hold_code(machine, view.parts[i], budget);
    }
    return holds;
}

/* Of the library's own values, only the generator of Random changes what later phrases give. */
static void note_global(Reach *reach, const Binder *binder) {
    enum { MOST_NODES = 500 };
    const Source *source = binder->item->source;
    if (source == reach->source || defines_only_functions(binder->item)) {
        return;
    }
    if (source->path && embedded_find(source->path)) {
        reach->has_state |= binder->module && strcmp(binder->module, "Random") == 0;
        return;
    }
    const Machine *machine = reach->session->machine;
    Value value = machine_global(machine, binder);
    ValueView view = machine_view(machine, value);
    reach->has_state |= view.kind != VIEW_CONSTANT || view.constant.kind == CONSTANT_STRING;
    reach->has_write |=
        view.kind != VIEW_FUNCTION && may_hold_code(machine, value, &(int){MOST_NODES});
}

static void visit(Expr **child, void *state);

/* The items of a local module, or of a functor's body. What they bind has no value to look at. */
static void visit_local(Reach *reach, Item *item) {
    guard_check(&reach->session->guard);
    pointer_map_put(&reach->session->scratch, &reach->local, item, item);
    if (item->kind == ITEM_LET || item->kind == ITEM_EXPR) {
        item_each_expr(item, visit, reach);
    }
    for (uint32_t i = 0; i < item_code(item).count; i++) {
        visit_local(reach, item_code(item).items[i]);
    }
}

static void visit_name(Reach *reach, const Binder *binder) {
    if (binder->primitive) {
        reach->has_write |= is_writer(binder->primitive);
    } else if (binder->item && !pointer_map_get(&reach->local, binder->item) &&
               is_new(reach, binder)) {
        note_global(reach, binder);
        if (is_new(reach, binder->item)) {
            VECTOR_PUSH(&reach->session->scratch, reach->waiting, binder->item);
        }
    }
}

static void visit(Expr **child, void *state) {
    Reach *reach = state;
    Expr *expr = *child;
    guard_check(&reach->session->guard);
    reach->has_write |= expr->kind == EXPR_SET_FIELD;
    if (expr->kind == EXPR_VAR && expr->var.binder) {
        visit_name(reach, expr->var.binder);
    } else if (expr->kind == EXPR_LET_ITEM) {
        visit_local(reach, expr->let_item.item);
        visit(&expr->let_item.body, state);
    } else {
        expr_each_child(expr, visit, state);
    }
}

/* To define a function runs none of it. */
static void add_running(Reach *reach, Items items) {
    guard_check(&reach->session->guard);
    for (uint32_t i = 0; i < items.count; i++) {
        add_running(reach, item_code(items.items[i]));
        if (!defines_only_functions(items.items[i]) && is_new(reach, items.items[i])) {
            VECTOR_PUSH(&reach->session->scratch, reach->waiting, items.items[i]);
        }
    }
}

bool writes_older_state(Session *session, Items items) {
    Reach reach = {session, items.count > 0 ? items.items[0]->source : NULL};
    add_running(&reach, items);
    while (reach.waiting.count > 0 && !(reach.has_write && reach.has_state)) {
        item_each_expr((Item *)reach.waiting.items[--reach.waiting.count], visit, &reach);
    }
    return reach.has_write && reach.has_state;
}
