/* A derivation as display text, ready for any of the formats to lay out. */
#ifndef MILNER_EXPLAIN_DERIVE_WORDING_H
#define MILNER_EXPLAIN_DERIVE_WORDING_H

#include "derivation.h"

#include "../displays/page.h"
#include "../displays/wrap.h"

/* The two ways to write Γ: whole, or with the long ones named Γ₁, Γ₂, … in a legend. */
typedef enum { CONTEXTS_WHOLE, CONTEXTS_NAMED } Contexts;

typedef VECTOR(struct Statement *) Statements;

/* A rule with its conclusion, which reads: before, the subject, after. */
typedef struct Statement {
    const char *rule; /* NULL where a name stands for a tree that is drawn apart */
    bool failed;
    const char *before[2]; /* "Γ ⊢ ", for each of Contexts */
    const Judgement *subject;
    const char *after; /* " : τ" */
    Statements premises;
    const char *text; /* the whole conclusion, as wording_fit last wrote it */
} Statement;

typedef struct {
    Page *page;
    Statements roots;
    Lines legend[2]; /* "Γ₁ = x : τ", for each of Contexts */
    Lines notes;     /* sentences on a missing Gen, then on the failure */
} Wording;

Wording wording_new(Page *page, const Proof *proof);

/* One conclusion, with its subject shortened to `term_width`. */
const char *wording_conclusion(const Page *page, const Statement *statement, Contexts contexts,
                               int term_width);

/* Sets the text of every statement. A root's subject has `root_width` columns. */
void wording_fit(const Wording *wording, Contexts contexts, int root_width, int term_width);

/* The rule's name, marked if it fails; no style. */
const char *wording_label(const Page *page, const Statement *statement);

/* Γ₁, D₂; G1 and D2 in ASCII. */
const char *wording_indexed(const Page *page, const char *letter, uint32_t index);

#endif
