/* Types, schemes, equations and substitutions as a display writes them. Each is read as it stood at
 * `time`, and is abridged beyond LIMIT_DISPLAY_TYPE_WIDTH. */
#ifndef MILNER_EXPLAIN_DISPLAYS_FORMULA_H
#define MILNER_EXPLAIN_DISPLAYS_FORMULA_H

#include "display.h"

const Pretty *formula_type(Display *display, Type *type, Time time);
const Pretty *formula_scheme(Display *display, Types quantified, Type *type, Time time);
const Pretty *formula_equation(Display *display, Type *left, Type *right, Time time);

/* A variable's own name, even once it is bound. */
const Pretty *formula_variable(Display *display, Type *variable);
/* 'a, 'b */
const Pretty *formula_variables(Display *display, Types variables);
/* Gives each its name now, before a binding can pass another's name on to it. */
void formula_name_variables(Display *display, Types variables);
/* 'a := int */
const Pretty *formula_binding(Display *display, Type *variable, Time time);
const Pretty *formula_bound_to(const Display *display, const Pretty *variable, const Pretty *type);
/* ['a := int, 'b := bool], fully applied and never abridged: those of `variables` that are bound. */
const Pretty *formula_substitution(Display *display, Types variables, Time time);

/* `subject : type`, with a break after the colon. */
const Pretty *formula_typing(const Display *display, const Pretty *subject, const Pretty *type);
const Pretty *formula_typed(const Display *display, const char *name, const Pretty *type);
/* `x : type`, or `x : scheme` once x has been generalised. */
const Pretty *formula_assumption(Display *display, const Local *local, Time time);

/* Of an EVENT_INSTANTIATE: the name, with the module that it was written with; and the scheme. */
const char *formula_instantiated_name(const Display *display, const Event *event);
const Pretty *formula_instantiated_scheme(Display *display, const Event *event, Time time);

/* `a = int, …`: what the case of a GADT's pattern may assume. NULL if nothing. */
const Pretty *formula_learnt(Display *display, const Judgement *pattern, Time time);

/* Why an EVENT_GENERALISE leaves some of FV(τ) − FV(Γ) unquantified, or NULL if it does not. */
const Pretty *formula_withheld(Display *display, const Event *event);

/* `formula` after a symbol such as ": ", from which no line break parts it. */
const Pretty *formula_after(const Display *display, const char *symbol, const Pretty *formula);

const Pretty *formula_abridged(const Display *display, const Pretty *text);

#endif
