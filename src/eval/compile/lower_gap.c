/* Lowering a tree of any depth on a small C stack. Only its order of evaluation is fixed: the parts of
 * a function can be lowered in any order, once the variables round them exist. */
#include "lower.h"

typedef struct Gap {
    Node **place;
    Rest rest;
    struct Gap *next;
} Gap;

Node *lower_part(Compiler *c, Rest rest) {
    if (c->depth < DEEPEST_RECURSION) {
        c->depth++;
        Node *node = rest.lower(c, rest.state);
        c->depth--;
        return node;
    }
    /* `(); rest` has a place for a node of any size. */
    Node *node = NODE(c, NODE_SEQUENCE, node_constant(c, VALUE_UNIT), NULL);
    Gap *gap = ARENA_NEW(c->arena, Gap);
    *gap = (Gap){&node->parts[1], rest, c->gaps};
    c->gaps = gap;
    return node;
}

Node *lower_whole(Compiler *c, Rest rest) {
    uint32_t depth = c->depth;
    const Gap *outer = c->gaps;
    c->depth = 0;
    Node *node = rest.lower(c, rest.state);
    while (c->gaps != outer) {
        const Gap *gap = c->gaps;
        c->gaps = gap->next;
        *gap->place = gap->rest.lower(c, gap->rest.state);
    }
    c->depth = depth;
    return node;
}
