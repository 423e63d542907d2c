/* Questions that several displays ask of W's log. */
#ifndef MILNER_EXPLAIN_DISPLAYS_LOG_QUERY_H
#define MILNER_EXPLAIN_DISPLAYS_LOG_QUERY_H

#include "milner/typing/log.h"

/* The time of a log's last event. */
Time log_end(const InferenceLog *log);

/* Whether its last event is a step of unification that fails. */
bool log_ends_in_failure(const InferenceLog *log);

Span judgement_span(const Judgement *judgement);

/* Whether this is a variable under LET_INLINE, whose premises infer its definition again. */
bool judgement_is_inlined(const Judgement *judgement);

/* Whether this is the variable of an operator, like the + of `a + b`. */
bool judgement_is_operator(const Judgement *judgement);

/* Whether W did nothing between entering and leaving a judgement. */
bool judgement_is_immediate(const Judgement *judgement);

/* Whether this is an operator like +, built in and with one type, which goes without saying. */
bool judgement_is_obvious(const Judgement *judgement);

/* Whether this is a variable that is not in scope. */
bool judgement_is_unbound(const Judgement *judgement);

/* Whether an event binds a type variable, which is then event->step.left. */
bool event_binds(const Event *event);

/* Whether an event is a clash or the occurs check. */
bool event_fails(const Event *event);

/* Those of `all` that are not in `removed`. */
Types types_without(Arena *arena, Types all, Types removed);

#endif
