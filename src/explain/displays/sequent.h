/* What stands round the term in `Γ ⊢ e : τ`, read into types. */
#ifndef MILNER_EXPLAIN_DISPLAYS_SEQUENT_H
#define MILNER_EXPLAIN_DISPLAYS_SEQUENT_H

#include "display.h"

typedef struct {
    bool is_written; /* there is a turnstile, a goal or --open */
    TypeNames names;
    Locals assumptions; /* those written, and under --open one for each free variable */
    Type *goal;         /* or NULL */
    Types quantified;   /* by the goal; they are rigid, like its other variables */
} Sequent;

/* Throws if a type is ill formed. */
Sequent sequent_read(const Explainer *explainer, const Subject *subject);

/* `rules` with Γ, and without the goal. */
InferOptions sequent_rules(const Sequent *sequent, Arena *arena, InferOptions rules);

/* A tuple of the types in Γ that have free variables, and then `type`. */
Type *sequent_with_type(const Sequent *sequent, Typing *typing, Type *type);

/* A printer that has named the variables of Γ and `type` as a last line does. */
TypePrinter sequent_printer(const Sequent *sequent, const Explainer *explainer, Type *type);

/* `Γ ⊢`, as Γ is now. */
const Pretty *sequent_print(Display *display, const Sequent *sequent, const Subject *subject,
                            TypePrinter printer);

/* Says that an unknown name was read as a base type, and how a variable is written. */
const Pretty *sequent_base_type_remark(const Display *display, const TypeDecl *base_type);

/* Adds notes to the error of a failed step of unification, if it comes from how a name was read: as
 * a rigid variable, or as a base type. */
void sequent_note_clash(Display *display, const Sequent *sequent, const Subject *subject,
                        Diagnostic *error, UnifyStep failure);

#endif
