/* Unification step by step, drawn from the UNIFY events of a log. */
#ifndef MILNER_EXPLAIN_DISPLAYS_SOLVING_H
#define MILNER_EXPLAIN_DISPLAYS_SOLVING_H

#include "display.h"

/* A step with its two sides in the order of the equation that it comes from. They are the nodes as
 * written there, not yet resolved. */
typedef struct Comparison {
    const Event *event;
    Type *left, *right;
    struct Comparison *outer; /* the step that gave this one, or NULL */
    uint32_t parts_seen;
} Comparison;

typedef VECTOR(Comparison *) Comparisons;

/* The steps that solve `left = right`, which start at event `first`. */
Comparisons solving_steps(Arena *arena, const InferenceLog *log, uint32_t first, Type *left,
                          Type *right);

/* Unifies the two types, adding to `log`, and returns the steps taken. */
Comparisons solving_unify(Display *display, InferenceLog *log, Type *left, Type *right);

/* The steps with each equation whose sides are already the same deleted whole. */
Comparisons solving_condense(Arena *arena, Comparisons steps);

/* The last step if it fails, else NULL. */
const Event *solving_failure(Comparisons steps);

/* The number of an equation, right-aligned among `count` of them, and marked if it fails. */
const Pretty *solving_label(const Display *display, uint32_t number, uint32_t count, bool fails);

/* How far a step is indented. */
uint32_t solving_depth(const Comparison *step);

/* The name of a step's rule, with the binding that it makes or the reason why it fails. */
const Pretty *solving_outcome(Display *display, const Event *event);

/* Why a step fails, as a clause for an error. */
const Pretty *solving_cause(Display *display, const Event *failure);

/* One numbered equation of a table of unification. */
typedef struct {
    const Columns *table; /* from solving_table */
    uint32_t number, count;
    Span span;
    bool as_written; /* show it so first, if earlier bindings change it */
} SolvingPlace;

const Columns *solving_table(Display *display);

/* A row for each step. The number gets its mark at the step that fails, and no sooner. */
void solving_rows(Display *display, SolvingPlace place, Comparisons steps);

/* Gives the unifier of a set of equations. If `type` is not NULL, it is
 * then shown as the rules built it and as it is at `time`. */
void solving_show_solution(Display *display, Types variables, Type *type, Time time);

#endif
