/* LIMIT_CHAIN. The parser reads chains in loops, so a tree can be far deeper than the parser's own
 * recursion ever was. Displays recurse along every edge. */
#include "parse.h"

#include "milner/syntax/chains.h"

void depth_link(Parser *p) {
    guard_check(p->arena->guard);
    if (++p->links > p->most_links) {
        p->most_links = p->links;
    }
    if (p->links > LIMIT_CHAIN) {
        syntax_too_deep(p, p->token.span, true);
    }
}

/* Walks the tree one level at a time. */
static void measure(Parser *p, Item *item) {
    ArenaMark mark = arena_mark(p->arena);
    Worklist level = {p->arena}, below = {p->arena};
    item_each_expr(item, worklist_add, &level);
    for (uint32_t depth = p->most_links + 1; level.exprs.count > 0; depth++) {
        if (depth > LIMIT_CHAIN) {
            syntax_too_deep(p, level.exprs.items[0]->span, true);
        }
        for (uint32_t i = 0; i < level.exprs.count; i++) {
            guard_check(p->arena->guard);
            expr_each_child(level.exprs.items[i], worklist_add, &below);
        }
        Worklist done = level;
        level = below;
        below = done;
        below.exprs.count = 0;
    }
    arena_release(p->arena, mark);
}

void depth_check_item(Parser *p, Item *item) {
    /* Every level takes a node, so only a huge item needs measuring. */
    if (p->expr_count + p->most_links > LIMIT_CHAIN) {
        measure(p, item);
    }
    p->most_links = p->expr_count = 0;
}
