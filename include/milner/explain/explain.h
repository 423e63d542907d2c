/* The displays that show the theory. Each only looks: the caller rolls back unifications and
 * releases both arenas afterwards. A failure is thrown after the steps that led to it are shown. */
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
    /* Called between the steps of a display. Returns false when the rest is to be shown without
     * pauses. NULL when there are none. */
    bool (*pause)(void *state);
    void *pause_state;
    const char **why; /* if not NULL, receives the text for :why when the subject is refused */
} Explainer;

/* What a display has to show. The document comes first, and then the error if there is one. An error
 * that leaves nothing to show may be thrown instead. */
typedef struct {
    struct Document *document;
    Diagnostic *error; /* or NULL */
} Explanation;

/* What a typing display is asked about: Γ ⊢ item : goal. */
typedef struct {
    Item *item; /* an expression or a definition */
} Subject;

/* A subject is an expression or a definition. */
void explain_type(Explainer *explainer, Item *subject);
void explain_constraints(Explainer *explainer, Item *subject);
void explain_subterms(Explainer *explainer, Item *subject);
void explain_infer(Explainer *explainer, Item *subject);
void explain_annotate(Explainer *explainer, Item *subject);
void explain_church(Explainer *explainer, Item *subject);

void explain_unify(Explainer *explainer, const Source *source, EquationExprs equations);
void explain_instance(Explainer *explainer, const Source *source, const TypeExpr *type,
                      const SchemeExpr *scheme);

typedef enum { DERIVE_TERMINAL, DERIVE_LATEX, DERIVE_SVG } DeriveFormat;

/* Writes the derivation to explainer->out in the given format. */
void explain_derive(Explainer *explainer, Item *subject, DeriveFormat format);

typedef enum { STRATEGY_CBV, STRATEGY_CBN, STRATEGY_NORMAL, STRATEGY_APPLICATIVE } Strategy;

typedef struct {
    Strategy strategy;
    bool eta;
    uint32_t max_steps;
} StepOptions;

/* The subject of these two is an expression, which need not have a type. */
void explain_step(Explainer *explainer, Item *subject, StepOptions options);
void explain_untyped(Explainer *explainer, Item *subject);

#endif
