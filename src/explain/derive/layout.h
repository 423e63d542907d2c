/* Places a proof tree on a grid of columns, for the terminal and for pictures. */
#ifndef MILNER_EXPLAIN_DERIVE_LAYOUT_H
#define MILNER_EXPLAIN_DERIVE_LAYOUT_H

#include "wording.h"

/* Columns between a rule's name and the next tree. */
enum { LAYOUT_GAP = 2 };

/* A conclusion under its bar. The rule's name follows the bar after one space. */
typedef struct {
    const Statement *statement;
    int text_left, bar_left, bar_right;
} Placed;

/* Left to right. */
typedef VECTOR(Placed) Storey;

typedef struct {
    VECTOR(Storey) storeys; /* the root's first */
    int width;
} Layout;

/* The statements must have their text. Time and memory are the tree's size times its height. */
Layout layout_tree(const Page *page, const Statement *root);

/* The columns that a statement needs to the right of its bar. */
int layout_label_width(const Page *page, const Statement *statement);

#endif
