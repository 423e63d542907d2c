/* Checks a derivation against the declarative rules of Damas and Milner, for the language of
 * random_term. It compares types and never unifies them, and uses nothing of src/typing. */
#ifndef MILNER_TEST_SUPPORT_PROOF_CHECKER_H
#define MILNER_TEST_SUPPORT_PROOF_CHECKER_H

#include "proof_reader.h"

/* Why `proof` is no derivation for the closed expression `term`, or NULL if it is one. Each Γ that is
 * written out must hold the term's free variables and no others. `let rec` generalises, or with
 * `mono` does not. The reason is in `arena`. */
const char *proof_check(Arena *arena, const char *term, const Sequent *proof, bool mono);

#endif
