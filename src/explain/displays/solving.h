/* Unification step by step, drawn from the UNIFY events of a record. */
#ifndef MILNER_EXPLAIN_DISPLAYS_SOLVING_H
#define MILNER_EXPLAIN_DISPLAYS_SOLVING_H

#include "page.h"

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
Comparisons solving_steps(Arena *arena, const InferenceLog *record, uint32_t first, Type *left,
                          Type *right);

/* Unifies the two types, adding to `record`, and returns the steps taken. */
Comparisons solving_unify(Page *page, InferenceLog *record, Type *left, Type *right);

/* The steps with each equation whose sides are already the same deleted whole. */
Comparisons solving_condense(Arena *arena, Comparisons steps);

/* Whether an EVENT_UNIFY is a clash or the occurs check. */
bool solving_fails(const Event *event);

/* The last step if it fails, else NULL. */
const Event *solving_failure(Comparisons steps);

/* The label of an equation, right-aligned among `count` of them, and marked if it fails. */
const char *solving_label(const Page *page, uint32_t number, uint32_t count, bool fails);

const char *solving_indent(const Page *page, const Comparison *step);

/* One step's equation under the substitution so far, indented by its depth. */
const char *solving_equation(Page *page, const Comparison *step);

/* The name of a step's rule, with the binding that it makes or the reason why it fails. */
const char *solving_outcome(Page *page, const Event *event);

/* Why a step fails, as a clause for an error. */
const char *solving_reason(Page *page, const Event *failure);

/* A row of `table` for each step, the first under `label`. */
void solving_rows(Page *page, Table *table, const char *label, Comparisons steps);

#endif
