/* Unification on type graphs, undone by typing_rollback. */
#ifndef MILNER_TYPING_UNIFY_H
#define MILNER_TYPING_UNIFY_H

#include "milner/typing/log.h"
#include "milner/typing/typing.h"

/* Makes the two types equal. On failure the bindings made so far stay, and *failure holds the step
 * that failed. Of two variables the younger is bound, or the left if the user named both. Both `log` and `failure` may be NULL. */
bool unify(Typing *typing, Type *left, Type *right, InferenceLog *log, UnifyStep *failure);

/* The same, but of two variables of the phrase the left is bound, as in Robinson's rules. */
bool unify_as_written(Typing *typing, Type *left, Type *right, InferenceLog *log);

/* The time of the latest binding. */
static inline Time typing_now(const Typing *typing) {
    return typing->clock;
}

#endif
