/* The system C(M): one type variable for each variable and each subterm of M, and for each subterm
 * the equations that tie its variable to those of its parts. `let` is monomorphic. */
#ifndef MILNER_EXPLAIN_DISPLAYS_SUBTERMS_H
#define MILNER_EXPLAIN_DISPLAYS_SUBTERMS_H

#include "run.h"

typedef struct {
    const Judgement *subterm; /* that gives it */
    Type *left, *right;
} SubtermEquation;

typedef struct {
    /* In the order of the table. A pattern that is only a variable has no row. */
    VECTOR(const Judgement *) subterms;
    VECTOR(SubtermEquation) equations;
    Types variables;     /* those of the binders, then of the subterms, then any others */
    PointerMap variable; /* of a judgement or a binder */
} System;

/* Builds the system from a monomorphic run of W that named its subterms, went through the whole term
 * and has been rolled back. The variables get their names in `display`. */
System subterms_system(Display *display, const InferenceRun *run);

#endif
