#include "milner/syntax/chains.h"

#include "milner/support/guard.h"

void worklist_add(Expr **child, void *worklist) {
    Worklist *list = worklist;
    if (*child) {
        VECTOR_PUSH(list->arena, list->exprs, *child);
    }
}

void worklist_add_children(Worklist *worklist, Expr *expr) {
    uint32_t first = worklist->exprs.count;
    expr_each_child(expr, worklist_add, worklist);
    Expr **exprs = worklist->exprs.items;
    for (uint32_t end = worklist->exprs.count; first + 1 < end; first++, end--) {
        Expr *swapped = exprs[first];
        exprs[first] = exprs[end - 1];
        exprs[end - 1] = swapped;
    }
}

Expr *worklist_take(Worklist *worklist) {
    guard_check(worklist->arena->guard);
    return worklist->exprs.count > 0 ? worklist->exprs.items[--worklist->exprs.count] : NULL;
}

Patterns pattern_alternatives(Arena *arena, const Pattern *pattern) {
    uint32_t count = 2;
    for (const Pattern *left = pattern->pair.left; left->kind == PATTERN_OR;
         left = left->pair.left) {
        count++;
    }
    Patterns alternatives = {ARENA_ARRAY(arena, Pattern *, count), count, count};
    for (; count > 1; pattern = pattern->pair.left) {
        alternatives.items[--count] = pattern->pair.right;
        alternatives.items[0] = pattern->pair.left;
    }
    return alternatives;
}
