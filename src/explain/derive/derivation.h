/* The derivation behind a run of W: a rule for each of its calls, with Gen and Inst as rules of their
 * own. */
#ifndef MILNER_EXPLAIN_DERIVE_DERIVATION_H
#define MILNER_EXPLAIN_DERIVE_DERIVATION_H

#include "../displays/run.h"
#include "milner/support/proof.h"

/* Adds the tree to the display, a step for each rule, with its types read at `time`. `failed` is the
 * judgement whose rule does not apply, or NULL. */
void derivation_add(Display *display, const InferenceRun *run, Time time, const Judgement *failed);

/* The same with the types as the rules build them, and in each conclusion the set of equations that
 * it depends on. */
void derivation_add_unsolved(Display *display, const InferenceRun *run, const Judgement *failed);

#endif
