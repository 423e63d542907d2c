/* What the displays of W's record say in words. */
#ifndef MILNER_EXPLAIN_DISPLAYS_REMARKS_H
#define MILNER_EXPLAIN_DISPLAYS_REMARKS_H

#include "page.h"

/* `x : type`, or `x : scheme` once x has been generalised. */
const char *remarks_assumption(Page *page, const Local *local, Time time);

/* Of an EVENT_INSTANTIATE: the name, with the module that a variable was written with. */
const char *remarks_instantiated(const Page *page, const Event *event);

/* Of an EVENT_GENERALISE: FV(τ) − FV(Γ). */
Types remarks_difference(const Page *page, const Event *event);

/* Of an EVENT_GENERALISE: the variables of τ that it does not quantify. */
Types remarks_unquantified(const Page *page, const Event *event);

/* Why an EVENT_GENERALISE leaves some of FV(τ) − FV(Γ) unquantified, or NULL if it does not. */
const char *remarks_withheld(Page *page, const Event *event);

Span remarks_span(const Judgement *judgement);

/* Whether this is a variable under LET_INLINE, whose premises infer its definition again. */
bool remarks_is_inlined(const Judgement *judgement);

/* Whether this is the variable of an operator, like the + of `a + b`. */
bool remarks_is_operator(const Judgement *judgement);

/* Whether W did nothing between entering and leaving a judgement. */
bool remarks_is_immediate(const Judgement *judgement);

/* Whether this is an operator like +, built in and with one type, which goes without saying. */
bool remarks_is_obvious(const Judgement *judgement);

/* The judgement that W was in when it met an error other than a failed equation, or NULL. */
const Judgement *remarks_stopped_in(const Run *run);

/* Such an error in a few words, since the whole message follows the display. */
const char *remarks_error(const Page *page, const TypeError *error);

#endif
