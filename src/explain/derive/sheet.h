/* A derivation arranged for a slide or a page. A tree that is too large for one is cut, as in a
 * textbook, into parts D₁, D₂, … that are drawn apart. */
#ifndef MILNER_EXPLAIN_DERIVE_SHEET_H
#define MILNER_EXPLAIN_DERIVE_SHEET_H

#include "wording.h"

/* bussproofs has no rule with more. */
enum { SHEET_MOST_PREMISES = 5 };

typedef struct {
    const char *name; /* NULL for a root */
    Statement *tree;
} Part;

typedef struct {
    const Page *page;
    Lines legend, notes; /* wrapped, and without styles */
    VECTOR(Part) parts;  /* each after the part that names it */
} Sheet;

/* Aims at `width` columns. The wording's statements become the sheet's. */
Sheet sheet_arrange(const Wording *wording, int width);

#endif
