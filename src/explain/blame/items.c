/* The items in which the mistake is looked for: the refused one, and earlier ones that it uses. */
#include "search.h"

#include "milner/support/embedded.h"

enum {
    BYTES_PER_COST = 16, /* the cost of patterns and annotations is estimated from their text */
    MAX_EARLIER_ITEMS = 12,
    MAX_EARLIER_COST = 4000, /* of all the items together */
};

typedef struct {
    Search *search;
    uint32_t subterms, definitions;
} Count;

static void count_expr(Expr **slot, void *state) {
    Count *count = state;
    guard_check(count->search->typing->guard);
    count->definitions += (*slot)->kind == EXPR_LET || (*slot)->kind == EXPR_MATCH;
    if (++count->subterms <= LIMIT_BLAME_SITES) {
        expr_each_child(*slot, count_expr, state);
    }
}

/* Adds an item in source order, unless the search would then cost more than `most`. */
static bool add_item(Search *search, const Item *item, Env env, uint32_t most) {
    SearchedItem added = {.original = item, .item = *item, .env = env};
    Count count = {search, 0, 0};
    item_each_expr(&added.item, count_expr, &count);
    /* The log lists the variables of Γ at each definition. */
    added.cost = count.subterms + count.definitions * count.definitions / 32 +
                 (item->span.end - item->span.start) / BYTES_PER_COST;
    uint64_t total = added.cost;
    for (uint32_t i = 0; i < search->items.count; i++) {
        total += search->items.items[i].cost;
    }
    if (count.subterms > LIMIT_BLAME_SITES || total > most) {
        return false;
    }
    VECTOR_PUSH(search->arena, search->items, added);
    SearchedItem *items = search->items.items;
    for (uint32_t i = search_last(search); i > 0 && items[i - 1].item.span.start > item->span.start;
         i--) {
        items[i] = items[i - 1];
        items[i - 1] = added;
    }
    return true;
}

/* A weak variable may have been fixed by any item since, so inferring its item again is no fair
 * trial. Links are not followed, to find those too. */
static bool has_weak_variable(Search *search, const Type *type, PointerMap *seen) {
    guard_check(search->typing->guard);
    search_spend(search, 1);
    if (type->kind == TYPE_VAR) {
        return type->level != LEVEL_GENERIC;
    }
    if (pointer_map_get(seen, type)) {
        return false;
    }
    pointer_map_put(search->arena, seen, type, seen);
    for (uint32_t i = 0; i < type->arity; i++) {
        if (has_weak_variable(search, type->args[i], seen)) {
            return true;
        }
    }
    return false;
}

typedef VECTOR(const ValueDecl *) Values;

/* A trial can give a new type only to a name that is in scope by its own definition. */
static void add_values_used(Search *search, Item item, Env env, Values *used) {
    InferenceLog log = {0};
    InferOptions options = search->explainer->rules;
    options.keep_going = true;
    options.log = &log;
    TypingMark mark = typing_mark(search->typing);
    infer_item(search->typing, env, &item, &options);
    typing_rollback(search->typing, mark);
    for (uint32_t i = 0; i < log.events.count; i++) {
        const Event *event = &log.events.items[i];
        const ValueDecl *value = event->kind == EVENT_ENTER ? event->judgement->value : NULL;
        const Entry *entry = value ? env_find(env, SPACE_VALUE, value->binder->name) : NULL;
        if (entry && !entry->opened && entry_value(entry) == value) {
            VECTOR_PUSH(search->arena, *used, value);
        }
    }
}

typedef struct {
    Search *search;
    PointerMap items; /* from a binder to the SearchedItem that defines it */
} UseCount;

static void count_uses(Expr **slot, void *state) {
    UseCount *count = state;
    const Expr *expr = *slot;
    guard_check(count->search->typing->guard);
    for (uint32_t i = 0; i < count->search->items.count; i++) {
        Span searched = count->search->items.items[i].item.span;
        if (searched.start <= expr->span.start && expr->span.end <= searched.end) {
            return;
        }
    }
    SearchedItem *item = expr->kind == EXPR_VAR && expr->var.binder
                             ? pointer_map_get(&count->items, expr->var.binder)
                             : NULL;
    if (item) {
        item->other_uses++;
    }
    expr_each_child(*slot, count_uses, state);
}

static void count_other_uses(Search *search, Items items, Values used) {
    UseCount count = {.search = search};
    for (uint32_t i = 0; i < used.count; i++) {
        for (uint32_t j = 0; j < search_last(search); j++) {
            if (search->items.items[j].original == used.items[i]->item) {
                pointer_map_put(search->arena, &count.items, used.items[i]->binder,
                                &search->items.items[j]);
            }
        }
    }
    for (uint32_t i = 0; i < items.count && count.items.count > 0; i++) {
        item_each_expr(items.items[i], count_uses, &count);
    }
}

/* Breadth first, so that the nearest definitions are the ones searched. */
static void add_earlier_items(Search *search, Items items) {
    const Item *first = items.items[0];
    PointerMap seen = {0};
    Values used = {0};
    add_values_used(search, search->items.items[0].item, search->items.items[0].env, &used);
    for (uint32_t i = 0; i < used.count && search->items.count <= MAX_EARLIER_ITEMS; i++) {
        const ValueDecl *value = used.items[i];
        const Item *item = value->item;
        if (!item || item->kind != ITEM_LET || item->source != first->source ||
            item->span.start < first->span.start || pointer_map_get(&seen, item)) {
            continue;
        }
        pointer_map_put(search->arena, &seen, item, &seen);
        if (!has_weak_variable(search, value->scheme, &(PointerMap){0}) &&
            add_item(search, item, value->scope, MAX_EARLIER_COST)) {
            add_values_used(search, *item, value->scope, &used);
        }
    }
    count_other_uses(search, items, used);
}

static Item *item_copy(Search *search, const Item *item) {
    Item *copy = ARENA_NEW(search->arena, Item);
    *copy = *item;
    return copy;
}

static const TypeError *error_of(Search *search, Item *item, Env env) {
    TypingMark mark = typing_mark(search->typing);
    const TypeError *error = infer_item(search->typing, env, item, &search->explainer->rules).error;
    typing_rollback(search->typing, mark);
    return error;
}

bool items_choose(Search *search, const Refusal *refusal) {
    const Item *refused = refusal->items.items[refusal->items.count - 1];
    Env env = search->explainer->env;
    Item *whole = item_copy(search, refused);
    const TypeError *error = search->error = error_of(search, whole, env);
    /* In a structure, the one item at fault is searched as if it stood at the top. */
    if (error && error->item && error->item != whole) {
        const TypeError *inner = error_of(search, item_copy(search, error->item), error->item_env);
        if (inner) {
            search->error = inner;
            refused = error->item;
            env = error->item_env;
        }
    }
    if (!error || !add_item(search, refused, env, UINT32_MAX)) {
        return false;
    }
    if (search->error->kind == TYPE_ERROR_EQUATION) {
        add_earlier_items(search, refusal->items);
    }
    return true;
}

bool value_is_from_library(const ValueDecl *value) {
    const char *path = value->item ? value->item->source->path : NULL;
    return path && embedded_find(path);
}
