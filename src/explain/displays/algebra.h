/* Types, schemes, sets of variables and substitutions as they are written on a page. Each is read
 * as it stood at `time`. */
#ifndef MILNER_EXPLAIN_DISPLAYS_ALGEBRA_H
#define MILNER_EXPLAIN_DISPLAYS_ALGEBRA_H

#include "page.h"

const char *algebra_type(Page *page, Type *type, Time time);
const char *algebra_scheme(Page *page, Types quantified, Type *type, Time time);
const char *algebra_equation(Page *page, Type *left, Type *right, Time time);

/* A variable's own name, even once it is bound. */
const char *algebra_variable(Page *page, Type *variable);
/* 'a, 'b */
const char *algebra_list(Page *page, Types variables);
/* 'a := int */
const char *algebra_binding(Page *page, Type *variable, Time time);
/* ['a := int, 'b := bool], fully applied and never abridged: those of `variables` that are bound. */
const char *algebra_substitution(Page *page, Types variables, Time time);

/* The scheme of an EVENT_INSTANTIATE. One from the environment is written as :env writes it. */
const char *algebra_instantiated(Page *page, const Event *event, Time time);

/* 't1, or α₁: a name that no last line uses, so that a step is never misread as the answer. */
const char *algebra_numbered(const Page *page, uint32_t number);

/* Names written variables before a binding can pass a name on: `_` gets one that is not in use. */
void algebra_fix_names(Page *page, Types variables);

/* The variables that the annotations of a record name, as a set. */
PointerMap algebra_written(Page *page, const InferenceLog *record);

/* Numbers the variables of a record in the order that W made them; those written in annotations
 * keep their names. Returns them all, followed by the weak variables that the record binds. */
Types algebra_name_variables(Page *page, const InferenceLog *record);

/* A step that shows the type of the whole term as the rules built it, and as it is at `time`. */
void algebra_show_solved(Page *page, Type *type, Time time);

/* Adds to `pairs` the new name of each variable of `type` that has another in `answer`, the same
 * type as the last line will print it. `name` has that type, or is NULL for an expression. */
void algebra_renaming(Page *page, Symbol *name, Type *type, Time time, Type *answer, Text *pairs);
void algebra_show_pairs(Page *page, const Text *pairs);

/* The line that leads from the names in the steps of a well-typed run to those of its last line. */
void algebra_show_renaming(Page *page, const Run *run);

/* The time of a record's last event. */
Time algebra_end(const InferenceLog *record);

#endif
