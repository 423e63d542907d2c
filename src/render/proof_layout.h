/* Proof trees arranged for a width. As on a blackboard, long contexts get the names Γ₁, Γ₂, …, and a
 * tree that is still too large is cut into parts D₁, D₂, …, each drawn before its use. */
#ifndef MILNER_RENDER_PROOF_LAYOUT_H
#define MILNER_RENDER_PROOF_LAYOUT_H

#include "grid.h"
#include "milner/support/proof.h"

enum {
    PREMISE_GAP = 2, /* columns after a rule's name, before the next premise */
    PART_GAP = 4,
    MOST_PREMISES = 5, /* side by side; bussproofs has no rule with more */
};

typedef struct {
    int width;
    int height; /* of a part, in lines and bars */
    /* For a typesetter, the columns that a line takes. Premises then stand in boxes, as TeX sets
     * them. NULL on a grid, where a wide premise may overhang a short neighbour. */
    int (*measure)(TextLine line);
} ProofStyle;

typedef struct {
    int left, right;
} Extent;

/* A conclusion, under a bar if it has a label. Columns count from an origin of its own. */
typedef struct PlacedRule {
    const ProofNode *node;
    TextLines lines;
    TextLine label;
    VECTOR(struct PlacedRule *) premises;
    VECTOR(struct PlacedRule *) cut; /* premises that are drawn apart, and only named here */
    uint32_t step;

    int offset; /* of its origin from that of the rule below */
    Extent text, bar, whole;
    VECTOR(Extent) contour; /* of each line of its tree, from the bottom up */
} PlacedRule;

typedef struct {
    TextLine heading; /* `D₁ =`; empty for a root */
    const PlacedRule *tree;
    int width; /* with the heading and a space */
} ProofPart;

/* Parts that stand side by side. */
typedef struct {
    VECTOR(const Pretty *) legend; /* of the contexts that they are the first to use */
    VECTOR(ProofPart) parts;
    VECTOR(const PlacedRule *) remarks; /* the rules that have one */
    bool has_roots;                     /* which stand apart from the named parts */
    int width;
    uint32_t height, step;
} ProofRow;

typedef VECTOR(ProofRow) ProofRows;

ProofRows proof_arrange(const Grid *grid, const ProofTree *tree, ProofStyle style);

/* Places a rule under its premises, which are placed already. */
void proof_place(Arena *arena, PlacedRule *rule, const ProofStyle *style);

/* ---- The names of contexts ---- */

typedef struct {
    const Document *document;
    Arena *arena;
    uint32_t *numbers; /* of each context; 0 if it is written out */
    bool *is_defined;
    uint32_t *places; /* of each name in the legend so far */
    uint32_t count, defined;
} ContextNames;

/* Names the contexts of rules that would take more than `longest` columns. */
ContextNames context_names(const Grid *grid, const ProofTree *tree, int longest);
/* Numbers the names in the order of their legend, which is empty again. False if they were so. */
bool context_renumber(ContextNames *names, const ProofTree *tree);
/* A context as a conclusion has it. Empty for NULL. */
const Pretty *context_text(const ContextNames *names, const ProofContext *context);
/* Adds to the row's legend the names in the context that no earlier row has defined. */
void context_define(ContextNames *names, const ProofContext *context, ProofRow *row);

#endif
