/* A line of :step, as it is pasted back: a term, then its store, output and `where` clauses. */
#ifndef MILNER_SYNTAX_STEP_LINE_H
#define MILNER_SYNTAX_STEP_LINE_H

#include "milner/syntax/parser.h"

typedef enum {
    CLAUSE_PLACE,     /* ℓ1 ↦ value; or ℓ1 ↦ …, which has no value */
    CLAUSE_REC,       /* where rec f = value */
    CLAUSE_EXCEPTION, /* where exception E of _ * _ */
    CLAUSE_VARIANT,   /* where type t = A | B of _ */
    CLAUSE_RECORD,    /* where type t = {x; mutable y} */
    CLAUSE_FROM,      /* where M.helper, ℓ1 (2) from value */
} ClauseKind;

typedef struct {
    Name name;
    Span span;
    uint32_t ordinal; /* the 2 of `ℓ1 (2)`, or 1 */
    uint32_t arity;
    bool is_mutable;
} ClauseName;

typedef struct {
    ClauseKind kind;
    VECTOR(ClauseName) names; /* at least one */
    Expr *value;
} Clause;

typedef struct {
    Items term;
    VECTOR(Clause) clauses;
    Constant output;   /* a string, or all zeros */
    bool omits_labels; /* where labels are left out */
} StepLine;

/* A plain term is a line with no clause. */
ParseOutcome parse_step_line(const ParseOptions *options, const Source *source, Span range,
                             StepLine *out);

#endif
