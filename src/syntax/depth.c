/* LIMIT_CHAIN. The parser reads chains in loops, so a tree can be far deeper than the parser's own
 * recursion ever was; later passes recurse along every edge. */
#include "parse.h"

void depth_link(Parser *p) {
    guard_check(p->arena->guard);
    if (++p->links > p->most_links) {
        p->most_links = p->links;
    }
    if (p->links > LIMIT_CHAIN) {
        syntax_too_deep(p, p->token.span, true);
    }
}

typedef struct {
    Parser *parser;
    uint32_t depth;
} Descent;

static void descend(Expr **child, void *state) {
    Descent *descent = state;
    guard_check(descent->parser->arena->guard);
    if (++descent->depth > LIMIT_CHAIN) {
        syntax_too_deep(descent->parser, (*child)->span, true);
    }
    expr_each_child(*child, descend, descent);
    descent->depth--;
}

void depth_check_item(Parser *p, Item *item) {
    /* Every level takes a byte of text at least, so only a huge item needs measuring. */
    if (item->span.end - item->span.start > LIMIT_CHAIN) {
        Descent descent = {p, p->most_links};
        item_each_expr(item, descend, &descent);
    }
    p->most_links = 0;
}
