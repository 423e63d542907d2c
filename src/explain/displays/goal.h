/* Checking a goal against the principal type. */
#ifndef MILNER_EXPLAIN_DISPLAYS_GOAL_H
#define MILNER_EXPLAIN_DISPLAYS_GOAL_H

#include "sequent.h"

/* With neither member, the term has no type without the goal. */
typedef struct {
    const Pretty *right; /* says that the goal is the principal type, or which instance of it */
    Diagnostic *wrong;
} GoalVerdict;

/* Infers the subject's type without its goal, compares the two, and rolls back. */
GoalVerdict goal_check(Explainer *explainer, const Subject *subject, const Sequent *sequent);

#endif
