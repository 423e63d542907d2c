/* Where a part of a type came from: back through the equations that bound its variables, to the
 * rule that built it. */
#ifndef MILNER_EXPLAIN_BLAME_ORIGIN_H
#define MILNER_EXPLAIN_BLAME_ORIGIN_H

#include "search.h"

/* One step on the way. */
typedef struct {
    const Event *event;   /* an EQUATION or an INSTANTIATE; or NULL for */
    const Judgement *use; /* the step from a use of a name to its definition */
} Link;

typedef struct {
    VECTOR(Link) links; /* from the place to the origin */
    /* What built the part: an expression or a pattern by its own rule, or if `demand` is set the
     * rule that made that equation. NULL if the part is a variable or the trail is lost. */
    const Judgement *judgement;
    const Equation *demand;
} Origin;

/* The origins of the two parts that differ in a conflict found by conflict_at. */
void origins_of_conflict(Search *search, const Trial *trial, const Conflict *conflict, Origin *has,
                         Origin *wanted);

#endif
