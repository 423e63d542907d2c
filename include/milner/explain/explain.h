/* The displays that show the theory. Each only looks: the caller rolls back unifications and
 * releases both arenas afterwards. */
#ifndef MILNER_EXPLAIN_EXPLAIN_H
#define MILNER_EXPLAIN_EXPLAIN_H

#include "milner/syntax/parser.h"
#include "milner/typing/infer.h"

typedef struct {
    Typing *typing; /* work in typing->scratch */
    Env env;
    InferOptions rules; /* the session's `textbook` and `let_mode`; the rest is zero */
    Sink *out;
    Notation notation;
    bool trim_contexts; /* a derivation leaves out of Γ the names that a term does not use */
    const char **why;   /* if not NULL, receives the text for :why when the subject is refused */
} Explainer;

/* What a display has to show. The document comes first, and then the error if there is one. An error
 * that leaves nothing to show may be thrown instead. */
typedef struct {
    Document *document;
    Diagnostic *error; /* or NULL */
} Explanation;

/* What a typing display is asked about: Γ ⊢ item : goal. */
typedef struct {
    Item *item;              /* an expression or a definition; with a goal, an expression */
    JudgementExpr judgement; /* for its Γ and its goal */
    bool open;               /* Γ gets an assumption for each free variable */
} Subject;

Explanation explain_type(Explainer *explainer, const Subject *subject);
Explanation explain_constraints(Explainer *explainer, const Subject *subject);
Explanation explain_subterms(Explainer *explainer, const Subject *subject);
Explanation explain_infer(Explainer *explainer, const Subject *subject);
/* The same with each call returning (S, τ), as in Damas and Milner's paper. */
Explanation explain_infer_pairs(Explainer *explainer, const Subject *subject);
Explanation explain_annotate(Explainer *explainer, const Subject *subject);
Explanation explain_church(Explainer *explainer, const Subject *subject);

/* What :assume has added to `before` to give explainer->env. */
Document *explain_assumed(Explainer *explainer, Env before);

/* These two change the trees that they are given. */
Explanation explain_unify(Explainer *explainer, Location subject, EquationExprs equations);
Explanation explain_instance(Explainer *explainer, Location subject, TypeExpr *type,
                             SchemeExpr scheme);

#endif
