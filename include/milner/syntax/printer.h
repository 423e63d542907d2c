/* Tree to text that parses back to the same tree, with no more parentheses than it needs. Each
 * subterm is marked as a ROLE_TERM with its span. */
#ifndef MILNER_SYNTAX_PRINTER_H
#define MILNER_SYNTAX_PRINTER_H

#include "milner/support/pretty.h"
#include "milner/syntax/tree.h"

typedef struct {
    Arena *arena;
    /* ML keeps `λ` or `fun` as written; MATH uses λ, ×, ≤; ASCII uses \x. and `mu`. */
    Notation notation;
    const Expr *focus;      /* if not NULL, this node is marked as ROLE_FOCUS */
    bool encloses_operands; /* `2 * (if …)`: parentheses that only a reader needs */
} TreePrinter;

void print_expr(const TreePrinter *printer, Pretty *out, const Expr *expr);
void print_pattern(const TreePrinter *printer, Pretty *out, const Pattern *pattern);
void print_item(const TreePrinter *printer, Pretty *out, const Item *item);

/* One line of at most `width` columns: inner subterms give way to an ellipsis first. The cost
 * depends on `width`, not on the size of the tree. */
const Pretty *expr_abridged(const TreePrinter *printer, const Expr *expr, int width);
const Pretty *pattern_abridged(const TreePrinter *printer, const Pattern *pattern, int width);
const Pretty *item_abridged(const TreePrinter *printer, const Item *item, int width);
/* The same as bare text. */
const char *expr_to_line(const TreePrinter *printer, const Expr *expr, int width);
const char *pattern_to_line(const TreePrinter *printer, const Pattern *pattern, int width);

/* `M.x`, or `( + )` for an operator, as OCaml writes it after `val`. */
const char *name_to_string(Arena *arena, Name name, Notation notation);

/* A literal as OCaml's toplevel prints it, without parentheses round a negative number. */
void print_constant(Text *out, Constant constant, Notation notation);

#endif
