/* The steps of a display number W's variables 't1, 't2, … (α₁, α₂, …). No last line uses such a
 * name, so a step is never misread as the answer. A `rename` line leads from one to the other. */
#ifndef MILNER_EXPLAIN_DISPLAYS_NUMBERING_H
#define MILNER_EXPLAIN_DISPLAYS_NUMBERING_H

#include "run.h"

const char *numbering_name(const Display *display, uint32_t number);

/* The variables that the annotations of a log name, as a set. */
PointerMap numbering_written(const Display *display, const InferenceLog *log);

/* Numbers the variables of a log in the order that W made them; those written in annotations keep
 * their names. Returns them all, followed by the weak variables that the log binds. */
Types numbering_assign(Display *display, const InferenceLog *log);

/* Adds to `pairs` the new name of each variable of `type` that has another in `answer`, the same
 * type as the last line will print it. `name` has that type, or is NULL for an expression. */
void numbering_rename(Display *display, Symbol *name, Type *type, Time time, Type *answer,
                      Pretty *pairs);
void numbering_show_pairs(Display *display, const Pretty *pairs);

/* Shows the pairs for the last lines of a well-typed run. */
void numbering_show_renaming(Display *display, const InferenceRun *run);

#endif
