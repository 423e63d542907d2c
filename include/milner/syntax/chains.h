/* Walking flat chains, such as `a + b + c` and `A | B | C`, without recursion. The tree of a chain is
 * as deep as the chain is long, and a browser's stack holds only about a thousand levels. */
#ifndef MILNER_SYNTAX_CHAINS_H
#define MILNER_SYNTAX_CHAINS_H

#include "milner/syntax/tree.h"

/* The expressions that a walk has still to visit. */
typedef struct {
    Arena *arena;
    VECTOR(Expr *) exprs;
} Worklist;

/* A visitor for expr_each_child and item_each_expr. It skips a child that is NULL. */
void worklist_add(Expr **child, void *worklist);
/* Adds them so that they are taken in source order. */
void worklist_add_children(Worklist *worklist, Expr *expr);
/* The one added last, or NULL if none is left. Throws for Ctrl-C. */
Expr *worklist_take(Worklist *worklist);

typedef VECTOR(Pattern *) Patterns;

/* The p1 to pn of `p1 | … | pn`. */
Patterns pattern_alternatives(Arena *arena, const Pattern *pattern);

#endif
