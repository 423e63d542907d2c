/* The words beside an EVENT_EQUATION. */
#ifndef MILNER_EXPLAIN_DISPLAYS_EQUATION_LABELS_H
#define MILNER_EXPLAIN_DISPLAYS_EQUATION_LABELS_H

#include "milner/typing/log.h"

/* The name of the rule that makes it. */
const char *equation_rule(const Event *event);

/* What its two sides are the types of. One word names the left side, where the right is just what
 * the rule or a declaration wants there. */
const char *equation_compares(Arena *arena, const Event *event);

#endif
