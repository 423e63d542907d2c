/* From terms back to text. Trees are made in the reducer's sheet, and text in its scratch. */
#ifndef MILNER_EXPLAIN_STEP_READBACK_H
#define MILNER_EXPLAIN_STEP_READBACK_H

#include "milner/syntax/printer.h"
#include "reducer.h"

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

/* ---- outcome.c ---- */

/* `ℓ1 ↦ 0, ℓ2 ↦ [1]`: all cells while they are few; then those that `term` can reach, those of globals, and the one last written; then the output.
 * NULL if there are none. */
const Pretty *outcome_store(Reducer *r, Term *term);

/* `output "…"`, with the last `most` bytes that have been printed. */
const Pretty *outcome_output(Reducer *r, uint32_t most);

/* `text` fills the lines that start with `label`. */
const Pretty *outcome_line(Reducer *r, const char *label, const Pretty *text);

/* `value: v` as the toplevel prints values, or `normal form: e`, for the term in focus. */
const Pretty *outcome_result(Reducer *r);

/* Why reduction ended in a MOVE_STUCK or a MOVE_RAISE. */
const Pretty *outcome_reason(Reducer *r, Move move);

#endif
