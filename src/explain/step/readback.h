/* From terms back to text. Everything here is allocated in the reducer's sheet. */
#ifndef MILNER_EXPLAIN_STEP_READBACK_H
#define MILNER_EXPLAIN_STEP_READBACK_H

#include "reducer.h"

typedef struct {
    Expr *whole;
    const Expr *focus;
    Expr **extras;
} Reading;

/* Reads `term`, in which the node `focus` occurs at most once, and `extras` in the scope of that
 * node. Its binders must have been through rename_apart. */
Reading readback_term(Reducer *r, const Term *term, const Term *focus, Term *const *extras,
                      uint32_t extra_count);

/* The name that a variable, definition or folded `let rec` has on display, if no binder round it
 * gives it one; otherwise its symbol is NULL. */
Name readback_free_name(const Term *term);

/* ---- rename.c ---- */

typedef struct {
    Symbol *from, *to;
} Renaming;

typedef VECTOR(Renaming) Renamings;

/* α-conversion: gives a new name to each binder that would seem to capture a variable, and lists
 * those in *done. False, with nothing done, if the term is over LIMIT_STEPPED_TERM. */
bool rename_apart(Reducer *r, Term *term, Renamings *done);

/* ---- outcome.c ---- */

/* `value: v`, as the toplevel prints values, wrapped to the sink. */
const char *outcome_value(Reducer *r, const Term *value);

/* Why reduction ended in a MOVE_STUCK or a MOVE_RAISE, in about `width` columns. */
const char *outcome_reason(Reducer *r, Move move, int width);

#endif
