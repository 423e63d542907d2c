/* The declarative derivation behind a run of W: its calls under the final substitution, with Gen and
 * Inst as steps of their own, and each Γ cut down to the names that are free in the term. */
#ifndef MILNER_EXPLAIN_DERIVE_DERIVATION_H
#define MILNER_EXPLAIN_DERIVE_DERIVATION_H

#include "../displays/display.h"

typedef struct {
    Types quantified;
    Type *type; /* NULL where W failed before it found one */
} Scheme;

typedef struct {
    Name name;
    Scheme scheme;
    const Local *local;         /* NULL for a name of the environment, a module or a pattern */
    const Judgement *needed_by; /* private: the latest judgement whose Γ was given it */
} Assumption;

typedef VECTOR(Assumption *) Assumptions;

/* One rule, with its conclusion Γ ⊢ subject : scheme.
 *
 * A pattern is an axiom whose Γ is what it binds. A definition concludes `defined`, not a scheme. */
typedef struct Derivation {
    const char *rule;
    const Judgement *subject;
    bool uses_environment; /* Γ starts with Proof.environment */
    Assumptions context;   /* the rest of Γ, outermost first */
    Scheme scheme;
    Assumptions defined;
    VECTOR(struct Derivation *) premises;
} Derivation;

typedef struct {
    const Run *run;
    Time time;                      /* read every type at this time */
    VECTOR(Derivation *) roots;     /* several only for a module */
    Assumptions environment;        /* the earlier definitions that are used */
    PointerMap assumptions;         /* from each Local or ValueDecl that is used */
    VECTOR(const Event *) withheld; /* generalisations that Milner's rule would take further */
    const Derivation *failed;       /* the rule that does not apply, or NULL */
    uint32_t size;                  /* rules in all */
} Proof;

Proof *derivation_build(const Run *run);

#endif
