/* From terms back to text. Trees are made in the reducer's sheet, and text in its scratch. */
#ifndef MILNER_EXPLAIN_STEP_READBACK_H
#define MILNER_EXPLAIN_STEP_READBACK_H

#include "milner/syntax/printer.h"
#include "naming.h"

typedef struct {
    Expr *whole;
    const Expr *focus;
    Expr **extras;
} Reading;

/* Reads `term`, in which the node `focus` occurs at most once, and `extras` in the scope of that
 * node. Its binders must have been through rename_apart. */
Reading readback_term(Reducer *r, Term *term, const Term *focus, Term *const *extras,
                      uint32_t extra_count);

/* `focus` may be NULL. */
const Pretty *readback_print(Reducer *r, const Expr *expr, const Expr *focus);
const Pretty *readback_line(Reducer *r, const Expr *expr, int width);

/* ---- rename.c ---- */

typedef struct {
    Symbol *from, *to;
} Renaming;

typedef VECTOR(Renaming) Renamings;

/* α-conversion: gives a new name to each binder that would seem to capture a variable, and lists
 * those in *done. False, with nothing done, if the term is over LIMIT_STEPPED_TERM. */
bool rename_apart(Reducer *r, Term *term, Renamings *done);

/* ---- mentions.c ---- */

typedef struct {
    Namespace space; /* SPACE_TYPE for a mutable inline record, by one of its fields */
    Name name;       /* on display */
    Meaning meaning; /* a term, which is a tag for an exception; a constructor; or a field */
    uint32_t arity;  /* of an exception */
} Mention;

/* It lives in the sheet. */
typedef struct {
    Reducer *r;
    bool
        is_deep; /* looks inside a folded `let rec`, and into a global's cells as they first were */
    VECTOR(Mention) found; /* in order, each once */
    PointerMap seen;
} Mentions;

/* `term` may be NULL. */
void mentions_add(Mentions *mentions, Term *term);

/* Its name without a path or a number; NULL for a place, whose name says nothing. */
const Symbol *mention_spelling(Reducer *r, const Mention *mention);

/* ---- legend.c ---- */

/* What a display has explained so far. All zeros is nothing. */
typedef struct {
    PointerMap explained, origins;
    uint32_t surveyed; /* of Globals.unfolded */
} Legend;

typedef struct {
    VECTOR(const Pretty *) lines;
    VECTOR(const void *) keys; /* of what they explain */
} Clauses;

/* The clauses that a line with this term and these cells needs, and that have not been shown. */
Clauses legend_draft(Reducer *r, Legend *legend, Term *term, Terms cells);
void legend_show(Reducer *r, Legend *legend, Clauses clauses, Document *document);

/* ---- outcome.c ---- */

/* The cells to show beside `term`: all while they are few; then those that it can reach, those of
 * globals, and the one last written. */
Terms outcome_cells(Reducer *r, Term *term);

/* `ℓ1 ↦ 0, ℓ2 ↦ [1]`, and then the output. NULL if there is neither. */
const Pretty *outcome_store(Reducer *r, Terms cells);

/* A closed term, whole unless it would fill a screen. */
const Pretty *outcome_term(Reducer *r, Term *term);

/* `output "…"`, with the last `most` bytes that have been printed. */
const Pretty *outcome_output(Reducer *r, uint32_t most);

/* `text` fills the lines that start with `label`. */
const Pretty *outcome_line(Reducer *r, const char *label, const Pretty *text);

/* `value: v` as the toplevel prints values, or `normal form: e`, for the term in focus. */
const Pretty *outcome_result(Reducer *r);

/* Why reduction ended in a MOVE_STUCK or a MOVE_RAISE. */
const Pretty *outcome_reason(Reducer *r, Move move);

#endif
