/* Checks a derivation against the declarative rules of Damas and Milner, for the language of
 * random_term. It compares types and never unifies them, and uses nothing of src/typing. */
#ifndef MILNER_TEST_SUPPORT_PROOF_CHECKER_H
#define MILNER_TEST_SUPPORT_PROOF_CHECKER_H

#include "proof_reader.h"

typedef struct {
    bool mono;    /* `let rec` does not generalise */
    bool inlines; /* a name that `let` binds need not be assumed */
    bool trims;   /* each Γ has only the names that its term uses */
} ProofRules;

/* Why `proof` is no derivation for the closed expression `term`, or NULL if it is one. Each Γ must be
 * just what the rules make of the root's, in their order. The reason is in `arena`. */
const char *proof_check(Arena *arena, const char *term, const Sequent *proof, ProofRules rules);

#endif
