/* Typing derivations, and the rules that they and the other displays cite. */
#ifndef MILNER_EXPLAIN_DERIVE_H
#define MILNER_EXPLAIN_DERIVE_H

#include "milner/explain/explain.h"

/* Calls of W in one derivation. Inlining can make many of a small term. */
enum { LIMIT_DERIVATION_RULES = 10000 };

Explanation explain_derivation(Explainer *explainer, const Subject *subject);
/* The tree first has W's unknowns and equations, which are then solved. */
Explanation explain_unsolved(Explainer *explainer, const Subject *subject);

/* `names` has the names of rules or of groups of them, between spaces or commas. With none, all the
 * rules are shown. */
Explanation explain_rules(Explainer *explainer, const char *names);

/* Each name that explain_rules knows, and then NULL. */
const char *rules_name(uint32_t index);

#endif
