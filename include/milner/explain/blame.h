/* Type errors that point at the likeliest mistake and explain it. The verdict is always W's. */
#ifndef MILNER_EXPLAIN_BLAME_H
#define MILNER_EXPLAIN_BLAME_H

#include "milner/explain/explain.h"

/* Past either limit an error is reported where W noticed it. */
enum {
    /* Subexpressions of the definition that is refused. A long homework function has a few hundred. */
    LIMIT_BLAME_SITES = 20000,
    /* Subexpressions inferred over all the trials of one search: a fraction of a second. */
    LIMIT_BLAME_WORK = 1500000,
};

/* An item that W refused, with the items before it in its file or phrase: the mistake may be in one
 * of those. */
typedef struct {
    Items items; /* the last is the one refused; explainer->env is the environment before it */
} Refusal;

/* The message for a refusal. Call it after the failed inference is rolled back; it leaves types and
 * trees as it found them. If `why` is not NULL it receives the display text for :why, the chain of
 * equations from one type to the other, or NULL if the error has none. */
Diagnostic *blame_explain(Explainer *explainer, const Refusal *refusal, const char **why);

/* For each of the first holes of a well-typed item, an error that gives the type wanted there and
 * the names in scope that fit. Call it before the rollback. */
Diagnostics blame_holes(Explainer *explainer, const Item *item, const Inferred *inferred);

/* "x z" for `xz`: two or more names in scope that spell `name`. NULL if there are none. */
const char *blame_spaced_name(Arena *arena, SymbolTable *symbols, const Symbol *name,
                              bool (*in_scope)(void *state, Symbol *name), void *state);

#endif
